import { Budget, type Model, type RawResult, type SolveOptions } from '@rotaguard/ir';

/** Each slice starts its search anew, so the earlier ones together must be short beside it. */
const SLICES = { firstSeconds: 0.25, growth: 4 };

/**
 * OR-Tools says nothing until a solve is over, and can be stopped only by ending it. So where progress or an abort is
 * wanted, it solves in ever longer slices of time, each from the best solution of the last.
 */
export async function inSlices(
  run: (options: SolveOptions) => Promise<RawResult>,
  { sense, columns: { cost } }: Model,
  options: SolveOptions,
): Promise<RawResult> {
  const { signal, onProgress } = options;
  if (!signal && !onProgress) return run(options);
  const budget = new Budget(options);
  const sign = sense === 'minimize' ? 1 : -1;
  const costOf = (values: ArrayLike<number> | undefined): number =>
    values ? sign * cost.reduce((sum, each, column) => sum + each * values[column], 0) : Infinity;

  let [values, bound, nodes, iterations] = [options.start, -sign * Infinity, 0, 0];
  for (let seconds = SLICES.firstSeconds; ; seconds *= SLICES.growth) {
    const { timeLimit: left } = budget.remaining();
    const isLast = left < (SLICES.growth * seconds) / 2;
    const raw = await run({ ...options, start: values, timeLimit: isLast ? left : seconds });
    const isBetter = costOf(raw.values) < costOf(values);
    if (isBetter) values = raw.values;
    bound = sign * Math.max(sign * bound, sign * (raw.bound ?? -sign * Infinity));
    nodes += raw.nodes ?? 0;
    iterations += raw.iterations ?? 0;
    const counts = raw.nodes === undefined ? {} : { nodes, iterations };
    if (raw.status !== 'feasible' && raw.status !== 'unknown' && raw.status !== 'optimal')
      return { ...raw, ...counts };
    onProgress?.({ bound, values: isBetter && values ? Float64Array.from(values) : undefined });
    if (raw.limit !== 'time' || isLast) return { ...raw, ...counts, values, bound };
    if (await budget.poll()) return { ...raw, ...counts, values, bound, limit: budget.reached() };
  }
}
