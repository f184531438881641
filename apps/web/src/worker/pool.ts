import type { Pool, runTask } from '@rotaguard/planner';
import type { Scenario } from '@rotaguard/scenario';
import { Caller } from './calls.js';

/** With more days of people than this, an edit is slow to show unless the page has a core to itself. */
const MOST_CELLS_FOR_EVERY_CORE = 2000;

/** Workers on the other cores, each started when it is first needed. They end with the worker that made them. */
export function helperPool({ staff, calendar }: Scenario): Pool | undefined {
  const spared = staff.length * calendar.days > MOST_CELLS_FOR_EVERY_CORE ? 1 : 0;
  // A few browsers cannot start a worker from a worker.
  const width = typeof Worker === 'undefined' ? 0 : navigator.hardwareConcurrency - 1 - spared;
  if (!(width > 0)) return undefined;
  const idle: Caller<{ runTask: typeof runTask }>[] = [];
  return {
    width,
    run(order) {
      const helper =
        idle.pop() ?? new Caller(new Worker(new URL('./helper.ts', import.meta.url), { type: 'module' }));
      return helper.call('runTask', order).finally(() => idle.push(helper));
    },
  };
}
