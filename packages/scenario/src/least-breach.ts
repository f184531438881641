// A search of one person's patterns, for the one that misses their rules by least.
import { unbookedCells } from './booked.js';
import { range } from './calendar.js';
import { type Pattern, REST } from './roster.js';
import { stepsFinder } from './rule.js';
import { type GeneralClause, kindOf } from './rules/index.js';
import { BROKEN, type Steps } from './rules/steps.js';
import type { Person, Scenario } from './scenario.js';

/** A clause's steps, which go on past a breach and charge its size. */
export const softly = (scenario: Scenario, person: Person, clause: GeneralClause): Steps =>
  stepsFinder(scenario)(person, clause.type === 'custom' ? clause : { ...clause, weight: 1 });

/** What a breach weighs. A run that is too short tires nobody, and nobody can work on a day of leave. */
function weightOf(clause: GeneralClause): number {
  if (clause.kind === 'fixed') return 3;
  if (kindOf(clause).isBinding?.(clause)) return 1000;
  return ('side' in clause && clause.side === 'min') || clause.kind === 'completeWeekends' ? 1 : 10;
}

/** Beyond this, the search gives up, and nothing is excused. */
const MOST_STATES = 100_000;

/** The pattern that misses some clauses by least, among those that keep others and have the days that are fixed. */
export function leastBreach(
  scenario: Scenario,
  person: Person,
  soft: readonly GeneralClause[],
  hard: readonly GeneralClause[],
  fixed: ReadonlyMap<number, number>,
): { cost: number; pattern: Pattern } | undefined {
  const { days, open } = scenario.calendar;
  const rules = [
    ...soft.map((clause) => ({ steps: softly(scenario, person, clause), weight: weightOf(clause) })),
    ...hard.map((clause) => ({ steps: stepsFinder(scenario)(person, clause), weight: Infinity })),
  ];
  // The first try is the likeliest to do: as much work as can be for a least total, and otherwise none.
  const wantsWork = [...soft, ...hard].some((clause) => clause.type === 'limit' && clause.side === 'min');
  const duties = wantsWork ? range(scenario.shifts.length + 1).reverse() : range(scenario.shifts.length + 1);
  const unbooked = new Set(unbookedCells(scenario, person).map(String));

  interface Way {
    readonly cost: number;
    readonly duty?: number;
    readonly rest?: Way;
  }
  const known = new Map<string, Way>();

  function from(day: number, states: readonly number[]): Way {
    if (day === days)
      return {
        cost: rules.reduce(
          (sum, { steps, weight }, at) => sum + (steps.accepts?.(states[at]) === false ? weight : 0),
          0,
        ),
      };
    const key = `${day} ${states.join()}`;
    let best = known.get(key);
    if (best) return best;
    best = { cost: Infinity };
    const only = fixed.get(day) ?? (open[day] ? undefined : REST);
    const moves = (
      only === undefined ? duties.filter((duty) => !unbooked.has(`${day},${duty}`)) : [only]
    ).map((duty) => {
      let cost = 0;
      const next = rules.map(({ steps, weight }, at) => {
        const state = steps.step(states[at], day, duty);
        const missed = state === BROKEN ? 1 : steps.penalty?.(states[at], day, duty);
        if (missed) cost += weight * missed;
        return Math.max(0, state);
      });
      return { duty, cost, next };
    });
    for (const { duty, cost, next } of moves.sort((a, b) => a.cost - b.cost)) {
      if (cost >= best.cost || known.size > MOST_STATES) break;
      const rest = from(day + 1, next);
      if (cost + rest.cost < best.cost) best = { cost: cost + rest.cost, duty, rest };
    }
    known.set(key, best);
    return best;
  }

  const best = from(
    0,
    rules.map(({ steps }) => steps.start),
  );
  if (best.cost === Infinity || (best.cost > 0 && known.size > MOST_STATES)) return undefined;
  const pattern = new Uint8Array(days);
  for (let [way, day] = [best, 0]; way.rest; [way, day] = [way.rest, day + 1])
    pattern[day] = way.duty ?? REST;
  return { cost: best.cost, pattern };
}
