import { range, type Roster, type Scenario } from '@rotaguard/scenario';
import { meetingsByDuty } from '@rotaguard/scenario/internal';
import type { Layout } from './layout.js';

/**
 * A lower bound on the new interactions of any choice of rooms for these patterns.
 *
 * Someone who has not worked among colleagues for τ days is new to all their teammates. So each day has at least the pairs that
 * touch such newcomers when they are packed together as tightly as the rooms allow.
 */
export function interactionBound(
  scenario: Scenario,
  roster: Roster,
  { headCounts, meetingPeriods }: Layout,
): number {
  const periods = meetingsByDuty(scenario);
  // A pair that shares two periods counts once.
  const canSpan = periods.some((bits) => (bits & (bits - 1)) !== 0);
  let bound = 0;
  for (const day of range(scenario.calendar.days)) {
    const from = Math.max(0, day - scenario.disease.incubationDays);
    const newcomers = roster.filter(({ pattern }) =>
      pattern.subarray(from, day).every((duty) => periods[duty] === 0),
    );
    const byPeriod = scenario.periods.map((_, period) =>
      fewestPairs(
        newcomers.filter(({ pattern }) => periods[pattern[day]] & meetingPeriods & (1 << period)).length,
        headCounts[day].map((counts) => counts[period]),
      ),
    );
    bound += canSpan ? Math.max(...byPeriod) : byPeriod.reduce((sum, pairs) => sum + pairs);
  }
  return bound;
}

/** The fewest pairs that touch a newcomer, over all ways to spread them among teams of these sizes. */
function fewestPairs(newcomers: number, sizes: readonly number[]): number {
  const pairs = (people: number): number => (people * (people - 1)) / 2;
  const fewest = new Float64Array(newcomers + 1).fill(Infinity, 1);
  for (const size of sizes) {
    for (let placed = newcomers; placed > 0; placed--) {
      for (let here = 1; here <= Math.min(size, placed); here++) {
        fewest[placed] = Math.min(fewest[placed], fewest[placed - here] + pairs(size) - pairs(size - here));
      }
    }
  }
  return fewest[newcomers];
}
