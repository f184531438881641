import { countBits, spansOf } from '@rotaguard/risk';
import { range } from '@rotaguard/scenario';
import type { PairCost, RosterState } from '@rotaguard/search/internal';

/** The most days either side that a pair's meetings are known for. */
const REACH = 30;
/** Up to this reach, each day's costs fit in a small table. */
const TABLED_REACH = 6;

/**
 * The square root of the days together between two tests. Meeting an old teammate again costs less than meeting a new
 * one, which gathers people into closed crews, where the exact score can take over.
 */
export function familiarity(state: RosterState): PairCost {
  // For each day, the days before and after it that lie in its span, as bits. A long span is cut into months.
  const [earlier, later] = [new Int32Array(state.days), new Int32Array(state.days)];
  let reach = 0;
  for (const { from, to } of spansOf(state.exposure())) {
    for (let day = from; day < to; day++) {
      const before = (day - from) % (REACH + 1);
      earlier[day] = 2 ** before - 1;
      later[day] = 2 ** Math.min(to - 1 - day, REACH - before) - 1;
      reach = Math.max(reach, before);
    }
  }
  const steps = Float64Array.from(range(REACH + 1), (days) => Math.sqrt(days + 1) - Math.sqrt(days));
  return {
    reach,
    ofMeeting: (day, before, after) =>
      steps[countBits(before & earlier[day]) + countBits(after & later[day])],
  };
}

/** The first generation of spread: the chance that one of the two is infected outside, and passes it to the other. */
export function contagion(state: RosterState): PairCost {
  const { risk, duties, lastDay } = state.exposure();
  const { incubationDays: reach, teammateRisk: [perMeeting] = [0] } = state.scenario.disease;
  const firstTime = Float64Array.from(range(reach), (meetings) => perMeeting * (1 - perMeeting) ** meetings);
  const outside = Float64Array.from(lastDay, (_, day) =>
    state.lines.reduce((sum, { pattern }) => sum + risk[day * duties + pattern[day]], 0),
  );

  /** For each day on which one may have been infected, this meeting passes it on unless another does. */
  function ofMeeting(day: number, before: number, after: number): number {
    let cost = 0;
    for (let infected = day - 1; infected >= 0 && lastDay[infected] >= day; infected--) {
      const since = countBits(before & ((1 << (day - 1 - infected)) - 1));
      cost +=
        outside[infected] * firstTime[since + countBits(after & ((1 << (lastDay[infected] - day)) - 1))];
    }
    return cost;
  }
  // The day of infection itself is no day of spread.
  const near = reach - 1;
  if (near > TABLED_REACH) return { reach: near, ofMeeting };
  const table = new Float64Array(state.days << (2 * near));
  return {
    reach: near,
    ofMeeting: (day, before, after) =>
      (table[(((day << near) | before) << near) | after] ||= ofMeeting(day, before, after)),
  };
}
