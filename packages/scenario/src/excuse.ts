// Exceptions: the breaches that the past forces, and those that a manager has accepted. They block no plan.
import { range } from './calendar.js';
import { checkPeople, type Finding } from './check.js';
import { groupBy } from './group.js';
import { leastBreach, softly } from './least-breach.js';
import { cache } from './once.js';
import { isWithin } from './periods.js';
import { linesByPerson, placeRuleOf, placeRulesOf } from './places.js';
import { lineOfRest, NO_ROOM, type Pattern, type Roster, type RosterLine } from './roster.js';
import { stepsFinder } from './rule.js';
import { type GeneralClause, isOfRooms, keyOf, kindOf } from './rules/index.js';
import type { Line } from './rules/kind.js';
import { exceptOn } from './rules/kind.js';
import { bendOf } from './rules/limit.js';
import { amountWorked } from './rules/measure.js';
import type { Clause } from './rules/released.js';
import { BROKEN, penaltyOf, type Steps } from './rules/steps.js';
import { clausesOf, gistFinder, type Person, type Scenario, withClauses } from './scenario.js';

/** A breach that is allowed. */
export interface Exception {
  readonly person: number;
  /** The scenario's key for the rule. */
  readonly rule: string;
  /** For a total, any day that it counts. */
  readonly day: number;
  /** The total or the length of the run. A worse one is not allowed. */
  readonly amount?: number;
}

/** A day that is settled, because it is past or pinned. It has no entry in the scenario. */
export function givenDay(day: number, duty: number, room = NO_ROOM): GeneralClause {
  return { type: 'day', kind: 'fixed', day, duty, ...(room !== NO_ROOM && { room }) };
}

type Given = Extract<GeneralClause, { kind: 'fixed' }> & { readonly duty: number };
const isGiven = (clause: GeneralClause): clause is Given =>
  clause.kind === 'fixed' && !clause.path && clause.duty !== undefined;

const amountOf = ({ params }: Finding): number | undefined =>
  (params?.worked ?? params?.length) as number | undefined;

/** A roster's breaches of people's own rules, and its exceptions, in the form in which they can be accepted. */
export function exceptionsIn(
  scenario: Scenario,
  roster: Roster,
): (Exception & { readonly finding: Finding })[] {
  const strict = withClauses(scenario, (own, person) => {
    const { excused } = scenario.staff[person];
    return excused ? [...own, ...clausesOf(scenario, { clauses: excused })] : own;
  });
  return checkPeople(strict, roster, true).flatMap(({ clause, finding }) => {
    if (!clause || finding.points !== undefined) return [];
    const person = scenario.staff.findIndex(({ name }) => name === finding.person);
    const day =
      clause.type === 'limit'
        ? (clause.window?.to ?? scenario.calendar.days) - 1
        : (finding.day ?? scenario.calendar.days) - 1;
    return { person, rule: finding.rule, day, amount: amountOf(finding), finding };
  });
}

/** The scenario in which some of a roster's breaches are allowed. */
export function accept(scenario: Scenario, roster: Roster, exceptions: readonly Exception[]): Scenario {
  const [byPerson, lines] = [groupBy(exceptions, ({ person }) => person), linesByPerson(roster)];
  return forgiving(scenario, (clause, person) => {
    const [own, line] = [byPerson.get(person)?.filter(({ rule }) => rule === keyOf(clause)), lines[person]];
    if (!own?.length || !line || clause.weight !== undefined) return clause;
    const isNoWorse = ({ amount }: Exception, found = amount ?? 0): boolean =>
      amount === undefined || (found - amount) * ('side' in clause && clause.side === 'min' ? -1 : 1) < 1e-6;
    if (clause.type === 'limit') {
      const window = clause.window ?? { from: 0, to: scenario.calendar.days };
      const worked = amountWorked({ frame: scenario, ...scenario.staff[person] }, clause, line, window);
      const isAccepted = own.some((each) => isWithin(window, each.day) && isNoWorse(each, worked));
      return isAccepted ? allowing(scenario, scenario.staff[person], clause, line) : clause;
    }
    const context = { frame: scenario, history: scenario.staff[person].history };
    const found = (day: number): Readonly<Record<string, unknown>> =>
      kindOf(clause).found(clause, context, line, day);
    const misses = missedDays(scenario, person, clause, roster);
    // The days of one long run are one breach.
    const accepted = own.filter(
      (each) => misses.includes(each.day) && isNoWorse(each, found(each.day).length as number | undefined),
    );
    const breaches = accepted.map(({ day }) => JSON.stringify(found(day)));
    return without(
      clause,
      misses.filter((day) => breaches.includes(JSON.stringify(found(day)))),
    );
  });
}

/**
 * The scenario in which each breach is allowed that someone's history, or a day that is given, leaves no way around.
 * Where one of several rules must give, it is the one that guards least. Rules that clash by themselves stay.
 */
export function excuseForced(scenario: Scenario): Scenario {
  const [gistOf, known] = [gistFinder(scenario), cache<Map<number, GeneralClause | undefined>>()];
  const eased = scenario.staff.map((person) => known(gistOf(person), () => forcedOf(scenario, person)));
  const ofPatterns = forgiving(scenario, (clause, person, place) =>
    eased[person].has(place) ? eased[person].get(place) : clause,
  );
  return placeRulesOf(scenario).length > 0 ? excusePlaces(ofPatterns) : ofPatterns;
}

/** Changes clauses, and notes those that were changed so that their breaches can still be listed. */
export function forgiving(
  scenario: Scenario,
  change: (clause: GeneralClause, person: number, place: number) => GeneralClause | undefined,
): Scenario {
  const staff = scenario.staff.map((person, index) => {
    const own = clausesOf(scenario, person);
    const changed = own.map((clause, place) => change(clause, index, place));
    const old = own.filter((clause, place) => changed[place] !== clause) as Clause[];
    if (old.length === 0) return person;
    return {
      ...person,
      clauses: changed.filter(Boolean) as Clause[],
      excused: [...(person.excused ?? []), ...old],
    };
  });
  return staff.every((person, index) => person === scenario.staff[index]) ? scenario : { ...scenario, staff };
}

function without(clause: GeneralClause, days: readonly number[]): GeneralClause | undefined {
  if (days.length === 0) return clause;
  return clause.type === 'day' || clause.type === 'custom' ? undefined : exceptOn(clause, days);
}

function missedDays(scenario: Scenario, person: number, clause: GeneralClause, roster: Roster): number[] {
  const lines = linesByPerson(roster);
  const line = lines[person] ?? lineOfRest(scenario, person);
  const rule = placeRuleOf(scenario, person, clause);
  if (!rule) return missesIn(softly(scenario, scenario.staff[person], clause), line.pattern);
  return range(scenario.calendar.days).filter((day) => rule.points(lines, day) > 0);
}

function missesIn(rule: Steps, pattern: Pattern): number[] {
  let state = rule.start;
  const days = range(pattern.length).filter((day) => {
    const [points, next] = [rule.penalty?.(state, day, pattern[day]), rule.step(state, day, pattern[day])];
    state = Math.max(0, next);
    return next === BROKEN || Boolean(points);
  });
  return rule.accepts?.(state) === false ? [...days, pattern.length - 1] : days;
}

/** The clause, eased just so far that a line keeps it. */
function allowing(
  scenario: Scenario,
  person: Person,
  clause: GeneralClause,
  line: Pick<Line, 'pattern'> & Partial<Line>,
): GeneralClause | undefined {
  const isKept = penaltyOf([stepsFinder(scenario)(person, clause)], line.pattern) < Infinity;
  if (isKept && !isOfRooms(clause)) return clause;
  if (clause.type !== 'limit')
    return without(clause, missesIn(softly(scenario, person, clause), line.pattern));
  const limit = clause.credit + amountWorked({ frame: scenario, ...person }, clause, line, clause.window);
  if (isKept && (limit - clause.limit) * (clause.side === 'max' ? 1 : -1) <= 0) return clause;
  // What has been allowed is part of any bend.
  const bendsBy =
    clause.bends && clause.side === 'max' && Math.max(0, bendOf(scenario, clause) + clause.limit - limit);
  return { ...clause, limit, ...(typeof bendsBy === 'number' && { bendsBy }) };
}

const isLong = (clause: GeneralClause): boolean =>
  clause.type === 'custom' || (clause.type === 'limit' && (clause.window?.per ?? 'period') === 'period');

/** For the places of someone's clauses, what is left of those that must give. */
function forcedOf(scenario: Scenario, person: Person): Map<number, GeneralClause | undefined> {
  const all = clausesOf(scenario, person);
  const [given, eased] = [all.filter(isGiven), new Map<number, GeneralClause | undefined>()];
  if (given.length + person.history.length === 0 || person.optional) return eased;
  const hard = all.filter((clause) => clause.weight === undefined && !isOfRooms(clause) && !isGiven(clause));
  const fixed = new Map(given.map(({ day, duty }) => [day, duty]));
  const reachesBack = (clause: GeneralClause): boolean =>
    clause.type === 'limit' && (clause.window?.from ?? 0) < 0;

  /** Eases some clauses as little as can be, while others hold. */
  function ease(soft: readonly GeneralClause[], held: readonly GeneralClause[]): GeneralClause[] {
    const best = leastBreach(scenario, person, soft, held, fixed);
    if (!best?.cost) return [...soft];
    const own = [...new Set([...soft, ...short])].filter((clause) => !reachesBack(clause));
    if (!leastBreach(scenario, { ...person, history: [] }, [], own, new Map())) return [...soft];
    return soft.flatMap((clause) => {
      const left = allowing(scenario, person, clause, best);
      // To come as near to a least total as can be might take more changes, or more shifts, than there are.
      const result =
        left !== clause && isLong(clause) && 'side' in clause && clause.side === 'min' ? undefined : left;
      if (result !== clause) eased.set(all.indexOf(clause), result);
      return result ?? [];
    });
  }
  const short = hard.filter((clause) => !isLong(clause));
  const held = ease(short, []);
  for (const clause of hard.filter(isLong)) if (given.length > 0 || reachesBack(clause)) ease([clause], held);
  return eased;
}

/** A rule on rooms or pairs is forced on a day on which everyone whom it is about is given, or away. */
function excusePlaces(scenario: Scenario): Scenario {
  const settled = scenario.staff.map(() => new Set<number>());
  const roster = scenario.staff.map((person, index): RosterLine => {
    const line = lineOfRest(scenario, index);
    for (const clause of clausesOf(scenario, person)) {
      if (clause.type !== 'day' || clause.weight !== undefined) continue;
      if (isGiven(clause) && clause.room !== undefined)
        [line.pattern[clause.day], line.rooms[clause.day]] = [clause.duty, clause.room];
      if (isGiven(clause) || (clause.kind !== 'fixed' && clause.duty === undefined))
        settled[index].add(clause.day);
    }
    return line;
  });
  return forgiving(scenario, (clause, person) => {
    const { place } = kindOf(clause);
    if (!isOfRooms(clause) || clause.weight !== undefined || settled[person].size === 0) return clause;
    if (!place)
      return 'side' in clause && clause.side === 'max'
        ? allowing(scenario, scenario.staff[person], clause, roster[person])
        : clause;
    const isForced = (day: number): boolean =>
      !clause.except?.includes(day) &&
      [person, ...(place.others?.(clause) ?? [])].every((other) => settled[other].has(day));
    return without(clause, missedDays(scenario, person, clause, roster).filter(isForced));
  });
}
