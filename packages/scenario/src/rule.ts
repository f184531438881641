// A clause as the steps that planning takes through a pattern.
import { SCENARIO_WORDS } from './catalogue.js';
import type { Frame } from './frame.js';
import { cache, onceFor } from './once.js';
import { NO_ROOM, type Pattern } from './roster.js';
import { type GeneralClause, isOfRooms, kindOf } from './rules/index.js';
import type { RuleContext } from './rules/kind.js';
import { type Clause, generalForm } from './rules/released.js';
import { dailySteps, type Steps } from './rules/steps.js';
import { clausesOf, gistOf, type Person, type Scenario } from './scenario.js';

/** A rule's steps, with its words. */
export interface Rule extends Steps {
  /** What the rule asks, to follow a name: "may work at most 8 days". */
  readonly demand: string;
  /** What a pattern does instead, given the day on which it broke the rule or paid for it: "works 9 days". */
  breach(pattern: Pattern, day: number): string;
}

/** What a clause asks of a pattern. One about rooms or pairs asks nothing of it, and only `checkRoster` holds to it. */
export function ruleOf(scenario: Scenario, person: Person, given: Clause): Rule {
  const clause = generalForm(scenario, given);
  const [kind, voice] = [kindOf(clause), SCENARIO_WORDS.voice('command')];
  const asks = kind.asks(clause, scenario);
  return {
    ...stepsFinder(scenario)(person, clause),
    demand: kind.demand(asks, voice),
    breach(pattern, day) {
      if (isOfRooms(clause)) return '';
      const line = { pattern, rooms: new Int16Array(pattern.length).fill(NO_ROOM) };
      return kind.breach(
        { ...asks, ...kind.found(clause, { frame: scenario, history: person.history }, line, day) },
        voice,
      );
    },
  };
}

export function rulesOf(scenario: Scenario, person: Person): Rule[] {
  return person.clauses.map((clause) => ruleOf(scenario, person, clause));
}

/** Whether any rule costs points instead of being broken. */
export function hasSoftRules(scenario: Scenario): boolean {
  const { staff, rooms } = scenario;
  return (
    staff.some((person) => clausesOf(scenario, person).some(({ weight }) => weight !== undefined)) ||
    rooms.some(({ needs }) =>
      needs.some((day) => day.some((need) => (need.underCover ?? need.overCover) !== undefined)),
    )
  );
}

/**
 * Makes something once for all the scenarios in which a clause has the same steps. Planning derives many from one, with
 * other clauses, needs or risks. They all keep its `periods`, so what is made is forgotten when those are gone.
 */
export function onceForRules<Value>(make: (frame: Frame) => Value): (frame: Frame) => Value {
  const derivedFrom = onceFor<Frame['periods'], ReturnType<typeof cache<Value>>>(cache);
  return onceFor((frame: Frame) => {
    const key = JSON.stringify([frame.calendar, frame.shifts.map((shift) => ({ ...shift, risk: 0 }))]);
    return derivedFrom(frame.periods)(key, () => make(frame));
  });
}

/** Enough for a large ward. Beyond it, the steps are made again instead of filling the memory. */
const MOST_REMEMBERED = 10_000;

/** Gives a clause's steps. Making them takes longer than checking them, so people with equal rules share theirs. */
export const stepsFinder = onceForRules((frame) => {
  const known = new Map<string, Steps>();
  return ({ history }: Pick<Person, 'history'>, clause: GeneralClause): Steps => {
    const key = gistOf(clause) + history.join();
    const steps = known.get(key) ?? stepsOfClause(clause, { frame, history });
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(key, steps);
    return steps;
  };
});

/** On a day that is excepted, a rule goes on as it would if it were soft, and costs nothing. */
function stepsOfClause(clause: GeneralClause, context: RuleContext): Steps {
  const stepsAt = (weight?: number): Steps =>
    (isOfRooms(clause)
      ? undefined
      : kindOf(clause).steps?.({ ...clause, weight } as GeneralClause, context)) ?? dailySteps(() => false);
  const own = stepsAt(clause.weight);
  if (!clause.except) return own;
  const [soft, except] = [stepsAt(1), new Set(clause.except)];
  return {
    ...own,
    step: (state, day, duty) => (except.has(day) ? soft : own).step(state, day, duty),
    ...(own.penalty && {
      penalty: (state, day, duty) => (except.has(day) ? 0 : (own.penalty?.(state, day, duty) ?? 0)),
    }),
  };
}
