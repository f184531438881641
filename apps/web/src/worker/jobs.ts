import { check } from './checking.js';
import * as opening from './opening.js';
import * as outbreak from './outbreak.js';
import { mendMonth, planMonth, type Progress } from './planning.js';
import * as saving from './saving.js';

/** All the work that could keep the page waiting. */
export const JOBS = { check, planMonth, mendMonth, ...opening, ...outbreak, ...saving };

export type Jobs = typeof JOBS;
export type Order =
  { readonly id: number; readonly name: keyof Jobs; readonly inputs: readonly unknown[] } | 'stop';
export type Reply =
  | { readonly id: number; readonly result?: unknown; readonly fault?: string }
  | { readonly progress: Progress };
