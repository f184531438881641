import { sheddingTable, type Suspicions, untestedShedding } from '@rotaguard/risk/internal';
import { amend, type Course, everyLine, type Policy, range, type Scenario } from '@rotaguard/scenario';
import type { PairCost, RosterState } from '@rotaguard/search/internal';
import { TUNING } from '../tuning.js';

/** At `person * days + day`, for everyone on the staff. */
export function sheddingOf(
  scenario: Scenario,
  course: Course,
  policy: Policy,
  suspicions?: Suspicions,
): Float64Array {
  return sheddingTable(amend(scenario, policy), course, everyLine(scenario, policy.roster), suspicions);
}

/**
 * The first generation of spread under a disease with a course. A meeting costs what the two shed on that day, less the
 * chance that a meeting of theirs on a day nearby has passed on the same infection.
 */
export function transmission({ scenario }: RosterState, shedding: Float64Array): PairCost {
  const { course } = scenario.disease;
  const curve = course ? untestedShedding(course) : [];
  const reach = TUNING.course.reach;
  const total = curve.reduce((a, b) => a + b, 0) || 1;
  const shared = range(reach).map(
    (gap) => curve.reduce((sum, each, day) => sum + each * (curve.at(day + gap + 1) ?? 0), 0) / total,
  );
  const usual = (2 * shedding.reduce((a, b) => a + b, 0)) / shedding.length;
  // However high the risk, many meetings must not come to cost less than none.
  const scale = usual / (1 + 2 * shared.reduce((a, b) => a + b));
  const saved = Float64Array.from(
    range(2 ** reach),
    (bits) => scale * shared.reduce((sum, each, gap) => sum + each * ((bits >> gap) & 1), 0),
  );
  return {
    reach,
    ofMeeting: (_day, before, after, a, b) => shedding[a] + shedding[b] - saved[before] - saved[after],
  };
}
