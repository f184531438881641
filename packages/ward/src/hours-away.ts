// What a plan aims for in the hours of those who are away, beyond what the rules demand.
import type { Scenario } from '@rotaguard/scenario';
import { clausesOf, withClauses } from '@rotaguard/scenario/internal';
import { addDays } from './dates.js';
import { awayIn } from './duties.js';
import { type Cast, inputOf } from './input.js';
import type { Ward } from './record.js';
import { parseCast } from './scenario.js';

const POINTS_AN_HOUR = 2;

/** The rules let someone work back their unpaid leave, but a plan avoids that. */
export function sparingLeave(scenario: Scenario): Scenario {
  return withClauses(scenario, (clauses) => {
    const caps = clauses.flatMap((clause) =>
      clause.type === 'limit' && clause.unpaidHours && clause.weight === undefined
        ? {
            ...clause,
            limit: Math.max(0, clause.limit - clause.unpaidHours),
            weight: POINTS_AN_HOUR,
          }
        : [],
    );
    return caps.length > 0 ? [...clauses, ...caps] : clauses;
  });
}

/** The rules excuse someone who is sick all their least hours, but a plan still gives them those of their other days. */
export function despiteSickness(ward: Ward, cast: Cast, scenario: Scenario): Scenario {
  const { span, ids } = cast;
  const first = Math.min(0, scenario.calendar.periods?.[0].from ?? 0);
  const sick = awayIn(ward, { from: addDays(span.from, first), until: span.until }, ['sick']);
  if (!ids.staff.some((id) => sick.get(id)?.size)) return scenario;
  const input = inputOf(ward, cast);
  const staff = input.staff.map((each) => ({
    ...each,
    sick: undefined,
    testedPositive: undefined,
    fellIll: undefined,
  }));
  const well = parseCast(ward, cast, { ...input, staff });
  return withClauses(scenario, (clauses, person) => [
    ...clauses,
    ...clausesOf(well, well.staff[person]).flatMap((clause) => {
      if (clause.type !== 'limit' || clause.kind !== 'minHours' || clause.weight !== undefined) return [];
      const { from, to } = clause.window ?? { from: 0, to: scenario.calendar.days };
      const missed = [...(sick.get(ids.staff[person]) ?? [])].filter(
        (day) => day + first >= from && day + first < to,
      );
      const limit = Math.floor(clause.limit * (1 - missed.length / (to - from)));
      return missed.length > 0 && limit > clause.credit ? { ...clause, limit, weight: POINTS_AN_HOUR } : [];
    }),
  ]);
}
