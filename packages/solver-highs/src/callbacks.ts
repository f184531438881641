import type { SolveOptions } from '@rotaguard/ir';
import type { HighsCallbackMap, InterruptCallbackEvent } from 'highs';

const SIMPLEX_INTERRUPT = 1;
const MIP_IMPROVING_SOLUTION = 4;
const MIP_INTERRUPT = 6;

const MILLISECONDS_BETWEEN_REPORTS = 100;

/** Each callback crosses from WebAssembly to JavaScript, so a solve gets only those that it needs. */
export function callbacksFor(
  { signal, onProgress }: SolveOptions,
  isInteger: boolean,
): HighsCallbackMap | undefined {
  const heedSignal = (event: InterruptCallbackEvent): undefined => {
    if (signal?.aborted) event.interrupt();
  };
  if (!isInteger) return signal && { [SIMPLEX_INTERRUPT]: heedSignal };
  if (!onProgress) return signal && { [MIP_INTERRUPT]: heedSignal };

  let lastReport = performance.now();
  return {
    [MIP_IMPROVING_SOLUTION]({ data }) {
      onProgress({ bound: data.mip_dual_bound ?? NaN, values: data.mip_solution });
    },
    [MIP_INTERRUPT](event) {
      if (performance.now() - lastReport > MILLISECONDS_BETWEEN_REPORTS) {
        lastReport = performance.now();
        const { mip_dual_bound: bound = NaN, mip_primal_bound: objective } = event.data;
        onProgress({ bound, objective: Number.isFinite(objective) ? objective : undefined });
      }
      heedSignal(event);
    },
  };
}
