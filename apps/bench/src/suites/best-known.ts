// What the suites of public instances share.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CellFigures } from '../cells/index.js';
import type { Measured } from '../measure.js';
import { formatSeconds } from '../suite.js';
import type { Columns } from '../table.js';

/** The rows of a folder's `best-known.csv`. */
export function readBestKnown(folder: string): string[][] {
  const [, ...lines] = readFileSync(join(folder, 'best-known.csv'), 'utf8').trim().split(/\r?\n/);
  return lines.map((line) => line.split(','));
}

export const formatExcess = (excess: number): string =>
  `${excess < 0 ? '−' : '+'}${Math.abs(100 * excess).toFixed(1)}%`;

export function againstBest(best: number, points = NaN): string {
  if (!Number.isFinite(points)) return 'none';
  const whole = Math.max(0, Math.ceil(points - 1e-4));
  return `${whole} (${formatExcess(whole / best - 1)})`;
}

export const PLAN_COLUMNS: Columns<{ best: number }, { best: number } & Measured<CellFigures<'planFile'>>> = {
  'Best known': 'best',
  Rotaguard: ({ best, figures }) => againstBest(best, figures.penalty?.value),
  Bound: ({ best, figures }) => againstBest(best, figures.penalty?.bound),
  'First roster (s)': ({ figures }) => figures.firstRosterSeconds.toFixed(2),
  Seconds: formatSeconds,
};
