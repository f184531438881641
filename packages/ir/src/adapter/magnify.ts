import type { Model } from '../model.js';
import type { SolveOptions } from '../solver.js';
import type { Backend, RawResult } from './backend.js';

/** Solvers take costs under about 1e-7 for zero. So an objective that is tiny throughout is solved in larger units. */
export async function solveMagnified(
  backend: Backend,
  model: Model,
  options: SolveOptions,
): Promise<RawResult> {
  const largest = model.columns.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  if (largest < 1e-200 || largest >= 0.01) return backend.solve(model, options);

  const factor = 10 ** -Math.floor(Math.log10(largest));
  const { absoluteGap, onProgress } = options;
  const raw = await backend.solve(
    {
      ...model,
      offset: factor * model.offset,
      columns: { ...model.columns, cost: model.columns.cost.map((cost) => factor * cost) },
    },
    {
      ...options,
      absoluteGap: absoluteGap && factor * absoluteGap,
      onProgress:
        onProgress &&
        (({ bound, objective, values }) =>
          onProgress({ bound: bound / factor, objective: objective && objective / factor, values })),
    },
  );
  return { ...raw, bound: raw.bound && raw.bound / factor, duals: raw.duals?.map((dual) => dual / factor) };
}
