import type { Solver } from '@rotaguard/ir';
import { type Drawing, type Html, section, table } from '@rotaguard/report';

export interface Study {
  readonly solver: Solver;
  readonly drawing: Drawing;
}

/** One figure or group of figures: its numbers, and its part of the page. */
export interface Part {
  readonly title: string;
  readonly rows: readonly (readonly string[])[];
  readonly markup: Html;
}

export function part(title: string, rows: Part['rows'], ...pictures: Html[]): Part {
  return { title, rows, markup: section(title, table(title, rows), pictures) };
}

export const RISK_LABELS = { high: 'work risk', home: 'home risk' } as const;
