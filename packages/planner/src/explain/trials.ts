import type { Budget } from '@rotaguard/ir';
import type { Demand, Easing } from './demands.js';

export type Test = (easings: readonly Easing[]) => Promise<boolean>;

export const setAside = (demands: Iterable<Demand>): Easing[] => [...demands].map((demand) => ({ demand }));

/** Drops all the items that it can while `holds` stays true, trying halves before single items. */
export async function whittle<T>(
  items: readonly T[],
  holds: (kept: ReadonlySet<T>) => Promise<boolean>,
  budget: Budget,
): Promise<T[]> {
  let kept = new Set(items);
  async function drop(part: readonly T[]): Promise<void> {
    if (part.length === 0 || budget.reached()) return;
    const rest = new Set(kept);
    for (const item of part) rest.delete(item);
    if (await holds(rest)) {
      kept = rest;
    } else if (part.length > 1) {
      await drop(part.slice(0, part.length >> 1));
      await drop(part.slice(part.length >> 1));
    }
  }
  await drop(items);
  return [...kept];
}

/** The least whole number up to `most` for which a test was seen to hold, by doubling and then halving. */
export async function leastThatHolds(
  most: number,
  holds: (amount: number) => Promise<boolean>,
  budget: Budget,
): Promise<number | undefined> {
  let failed = 0;
  let held: number | undefined;
  while (failed + 1 < (held ?? most + 1) && !budget.reached()) {
    const amount = held === undefined ? Math.min(most, 2 * failed + 1) : (failed + held) >> 1;
    if (await holds(amount)) held = amount;
    else failed = amount;
  }
  return held;
}
