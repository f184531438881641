import type { CellFigures, CellInput, CellName } from './cells/index.js';
import type { Caps, Measured, Measurement } from './measure.js';
import type { SolverName } from './solvers.js';
import type { Table } from './table.js';

/** What lies outside the repository, with the word that stands for it in a page of results. */
export const PATH_FLAGS = { data: 'FOLDER', baseline: 'SCRIPT' };
export type PathFlag = keyof typeof PATH_FLAGS;

export interface SuiteOptions {
  readonly solvers: readonly SolverName[];
  /** In the suite's own unit: open days, staff or an instance's number. Without them, all of its sizes. */
  readonly sizes?: readonly number[];
  /** The cap on one cell. */
  readonly seconds: number;
  readonly repeats: number;
  /** Measures one cell under the caps, and tells the user how it went. */
  readonly measure: <Name extends CellName>(
    label: string,
    name: Name,
    input: CellInput<Name>,
    caps?: Partial<Caps>,
  ) => Promise<Measurement<CellFigures<Name>>>;
  /** What the flags of these names point to. */
  readonly paths: Readonly<Partial<Record<PathFlag, string>>>;
}

export interface SuiteResult {
  readonly tables: readonly Table[];
  /** Every measurement, for the JSON file. */
  readonly cells: readonly object[];
  readonly chart?: string;
}

export interface Suite {
  readonly title: string;
  /** What is measured, in a sentence or two. */
  readonly method: string;
  /** The default cap on one cell. */
  readonly seconds: number;
  /** How often a cell runs by default. Without it, once. */
  readonly repeats?: number;
  /** Its solvers by default. Without them, all. */
  readonly solvers?: readonly SolverName[];
  readonly needs?: PathFlag;
  run(options: SuiteOptions): Promise<SuiteResult>;
}

export function formatSeconds({ seconds: { mean, deviation } }: Pick<Measured<unknown>, 'seconds'>): string {
  const digits = mean < 1 ? 3 : mean < 10 ? 2 : 1;
  return mean.toFixed(digits) + (deviation === undefined ? '' : ` ± ${deviation.toFixed(digits)}`);
}

export function formatGap(objective: number | undefined, bound: number): string {
  if (objective === undefined || !Number.isFinite(bound)) return '–';
  const gap = Math.max(0, objective - bound) / (objective || 1);
  return gap < 1e-12 ? '0' : gap.toExponential(1);
}
