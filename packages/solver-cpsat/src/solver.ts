import { defineSolver, type Solver } from '@rotaguard/ir';
import type { Engine } from './engine.js';
import { solveLinear } from './glop.js';
import { solveInteger } from './sat.js';

export interface CpSatOptions {
  /** CP-SAT's own parameters, by their names in camel case. They override the adapter's choices. */
  readonly parameters?: Readonly<Record<string, number | boolean>>;
}

/** Eight workers run eight different strategies, which pays even on two cores. */
const DEFAULT_PARAMETERS = { numWorkers: 8 };

export async function solverOn(engine: Engine, { parameters }: CpSatOptions): Promise<Solver> {
  // An empty problem loads each runtime, so that the first real solve is not charged for it.
  await Promise.all([
    engine.call('sat', { model: { variables: [{ domain: [0, 1] }] }, parameters: DEFAULT_PARAMETERS }),
    engine.call('glop', { model: {} }),
  ]);
  return defineSolver({
    name: 'CP-SAT',
    capabilities: {
      mixedInteger: false,
      warmStart: true,
      relativeGap: true,
      absoluteGap: true,
      interrupt: engine.canInterrupt,
      progress: false,
      unfinishedBound: true,
    },
    solve: (model, options) =>
      model.columns.integer.includes(1)
        ? solveInteger(engine, model, options, { ...DEFAULT_PARAMETERS, ...parameters })
        : solveLinear(engine, model, options),
  });
}
