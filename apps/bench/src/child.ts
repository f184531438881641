// The process in which one cell runs, once for each order.
import type { Solver } from '@rotaguard/ir';
import { type CellName, CELLS } from './cells/index.js';
import { loadSolver, type SolverName } from './solvers.js';

export interface Order {
  readonly name: CellName;
  readonly input: { readonly solver?: SolverName };
  readonly timeLimit: number;
}

export interface Run {
  readonly figures: unknown;
  readonly seconds: number;
  readonly loadSeconds: number;
  readonly megabytes: number;
}

/** A refusal goes in the table. A fault ends the benchmark. */
export type Reply = Run | { readonly refusal: string } | { readonly fault: string };

let loaded: Solver | undefined;

async function run({ name, input, timeLimit }: Order): Promise<Reply> {
  const loading = performance.now();
  const solver = (loaded ??= input.solver && (await loadSolver(input.solver))) as Solver;
  let started = performance.now();
  const loadSeconds = (started - loading) / 1000;
  try {
    const figures = await CELLS[name](input as never, {
      solver,
      timeLimit,
      restart: () => (started = performance.now()),
    });
    return {
      figures,
      seconds: (performance.now() - started) / 1000,
      loadSeconds,
      megabytes: process.resourceUsage().maxRSS / 1024,
    };
  } catch (error) {
    const refusal = {
      TooLargeError: 'too many columns',
      UnsupportedError: 'unsupported',
      SolverError: 'solver failed',
    }[(error as Error).name];
    return refusal ? { refusal } : { fault: (error as Error).message };
  }
}

process.on('message', (order: Order) => void run(order).then((reply) => process.send?.(reply)));
