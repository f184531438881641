import { range, type Scenario } from '@rotaguard/scenario';
import type { Move, Picker } from './move.js';

/** The days on which one more test could be held. */
export function freeTestDays({ calendar, testDays }: Scenario): number[] {
  return range(calendar.days - 1).filter((day) => !testDays.includes(day));
}

/** One of the chosen tests moves to another day. */
export function moveTest({ state: { now, scenario }, random }: Picker): Move {
  const free = freeTestDays(scenario);
  return () => {
    const day = random.pick(free);
    if (now.tests.length > 0 && !now.tests.includes(day))
      now.tests = now.tests.with(random.below(now.tests.length), day);
  };
}
