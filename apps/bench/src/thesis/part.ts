import type { Solver } from '@rotaguard/ir';
import { type Drawing, type Html, section, table } from '@rotaguard/report';
import type { Table } from '../table.js';

export interface Study {
  readonly solver: Solver;
  readonly drawing: Drawing;
}

/** One figure or group of figures: its numbers, and its part of the page. */
export interface Part {
  readonly title: string;
  readonly rows: Table;
  readonly markup: Html;
}

export function part(title: string, rows: Table, ...pictures: Html[]): Part {
  return { title, rows, markup: section(title, table(title, rows), pictures) };
}

export const RISK_LABELS = { high: 'work risk', home: 'home risk' } as const;
