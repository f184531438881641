import { range } from './calendar.js';
import { type Remark, SCENARIO_WORDS } from './catalogue.js';
import { coverPoints, type Mismatch, needPath, slotOf } from './cover.js';
import { dayOf, type Notice, type Path } from './notices.js';
import { linesByPerson, placeRulesOf, tieOf, tiePoints } from './places.js';
import { occupants, REST, type Roster, type RosterLine } from './roster.js';
import { stepsFinder } from './rule.js';
import { dayPoints } from './rules/day.js';
import { type GeneralClause, keyOf, kindOf } from './rules/index.js';
import { BROKEN } from './rules/steps.js';
import { clausesOf, type Scenario } from './scenario.js';
import { wagesOf } from './wages.js';

/** A broken rule or an unmet wish. */
export interface Finding extends Notice {
  /** The scenario's key for the rule, such as `maxDays` or `teamSize`. */
  readonly rule: string;
  /** The entry of the scenario that it is of, such as `['everyone', 'limits', 0]`. */
  readonly path?: Path;
  readonly person?: string;
  readonly room?: string;
  /** From 1. */
  readonly day?: number;
  /** What an unmet wish costs. A broken rule has none. */
  readonly points?: number;
  /** Set on an exception whose rule may bend, to cover an absence. */
  readonly isBent?: boolean;
}

export interface RosterCheck {
  /** Empty for a valid roster. */
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
  /** The points of all unmet wishes. */
  readonly penalty: number;
  /** The breaches that are excused, if there are any. They are not among the broken rules. */
  readonly exceptions?: readonly Finding[];
}

/** Holds a roster against every rule of its scenario. */
export function checkRoster(scenario: Scenario, roster: Roster): RosterCheck {
  const findings = [
    ...checkPresence(scenario, roster),
    ...checkPeople(scenario, roster).map(({ finding }) => finding),
    ...range(scenario.calendar.days).flatMap((day) =>
      checkCover(scenario, roster, day).map(({ finding }) => finding),
    ),
    ...checkBudget(scenario, roster),
  ];
  const brokenRules = findings.filter(({ points }) => points === undefined);
  const exceptions = checkExcused(scenario, roster, brokenRules);
  return {
    brokenRules,
    ...(exceptions.length > 0 && { exceptions }),
    unmetWishes: findings.filter(({ points }) => points),
    penalty: findings.reduce((total, { points = 0 }) => total + points, 0),
  };
}

function checkExcused(scenario: Scenario, roster: Roster, broken: readonly Finding[]): Finding[] {
  if (!scenario.staff.some(({ excused }) => excused)) return [];
  const staff = scenario.staff.map((person) => ({ ...person, clauses: person.excused ?? [] }));
  // A rule that is broken beyond its exception is listed once, and so is one that was eased twice.
  const keyOfBreach = ({ person, rule, path, day, params }: Finding): string =>
    JSON.stringify([person, rule, path, params?.worked ?? day, params?.window]);
  const isAnyAbsent = staff.some(({ terms }) => terms?.sick.length);
  const seen = new Set(broken.map(keyOfBreach));
  return checkPeople({ ...scenario, staff }, roster).flatMap(({ clause, finding }) =>
    clause && seen.size < seen.add(keyOfBreach(finding)).size
      ? { ...finding, ...(clause.bends && isAnyAbsent && { isBent: true }) }
      : [],
  );
}

/** @param points `Infinity` for a broken rule. */
function findingOf(
  about: Omit<Finding, keyof Notice | 'points'>,
  points: number,
  ...remark: Remark
): Finding {
  return { ...about, ...SCENARIO_WORDS.notice(...remark), points: points < Infinity ? points : undefined };
}

export function checkBudget(scenario: Scenario, roster: Roster): Finding[] {
  const max = scenario.budget?.max ?? Infinity;
  const wages = max < Infinity ? wagesOf(scenario, roster) : 0;
  return wages > max
    ? [findingOf({ rule: 'budget', path: ['budget', 'max'] }, Infinity, 'breach.budget', { wages, max })]
    : [];
}

function checkPresence({ staff }: Scenario, roster: Roster): Finding[] {
  const lines = new Int32Array(staff.length);
  for (const { person } of roster) lines[person]++;
  return staff.flatMap(({ name, optional, path }, person) => {
    if (lines[person] === 1 || (lines[person] === 0 && optional)) return [];
    const code = lines[person] === 0 ? 'breach.missing' : 'breach.repeated';
    return findingOf({ rule: 'staff', path, person: name }, Infinity, code, { person: name });
  });
}

/** A finding, with the clause that it is of. */
export interface Breach {
  readonly clause?: GeneralClause;
  readonly finding: Finding;
}

/** Each breach of someone's own rules, and of those about their rooms and teammates. With `hasRepeats`, one of several windows counts for each. */
export function checkPeople(scenario: Scenario, roster: Roster, hasRepeats = false): Breach[] {
  const lines = linesByPerson(roster);
  const ofPlaces = placeRulesOf(scenario).flatMap((rule) => {
    const line = lines.at(rule.person) as RosterLine | undefined;
    const { days } = scenario.calendar;
    const misses = range(line ? days : 0).map((day) => ({
      day: rule.isTotal ? days : day,
      points: rule.points(lines, day),
    }));
    return line ? breachesOf(scenario, line, rule.clause, misses) : [];
  });
  return [...roster.flatMap((line) => checkLine(scenario, line, hasRepeats)), ...ofPlaces];
}

function checkLine(scenario: Scenario, line: RosterLine, hasRepeats: boolean): Breach[] {
  const { calendar } = scenario;
  const { pattern, rooms } = line;
  const own = scenario.staff[line.person];
  const person = own.name;
  const breaches: Breach[] = [];
  let before: GeneralClause | undefined;
  for (const clause of clausesOf(scenario, own)) {
    const found = breachesOf(scenario, line, clause, missesOf(scenario, line, clause));
    if (!(before?.type === clause.type && kindOf(clause).repeats?.(clause, before))) breaches.push(...found);
    before = found.length > 0 && !hasRepeats ? clause : undefined;

    const tie = tieOf(clause);
    const points = tie && tiePoints(tie, pattern[tie.day], rooms[tie.day]);
    if (!points) continue;
    const [due, room] = [tie.room, rooms[tie.day]].map((each) => scenario.rooms[each].name);
    const about = { rule: 'fixed', path: clause.path, person, day: tie.day + 1 };
    const params = { person, due, room, day: dayOf(calendar, tie.day) };
    breaches.push({ clause, finding: findingOf(about, points, 'breach.room', params) });
  }
  pattern.forEach((duty, day) => {
    if (duty === REST || calendar.open[day]) return;
    const about = { rule: 'closed', path: ['horizon', 'closed'], person, day: day + 1 };
    breaches.push({
      finding: findingOf(about, Infinity, 'breach.closed', { person, day: dayOf(calendar, day) }),
    });
  });
  return breaches;
}

interface Miss {
  readonly day: number;
  readonly points: number;
}

/** Steps on past a breach, so as to name each one. A rule that is judged at the end is missed on the day after the last. */
function missesOf(scenario: Scenario, { person, pattern }: RosterLine, clause: GeneralClause): Miss[] {
  // A replan has a clause for each person's every day.
  if (clause.type === 'day')
    return clause.day in pattern ? [{ day: clause.day, points: dayPoints(clause, pattern[clause.day]) }] : [];
  const rule = stepsFinder(scenario)(scenario.staff[person], clause);
  const misses: Miss[] = [];
  let state = rule.start;
  for (let day = 0; day < pattern.length; day++) {
    const points = rule.penalty?.(state, day, pattern[day]);
    if (points) misses.push({ day, points });
    state = rule.step(state, day, pattern[day]);
    if (state !== BROKEN) continue;
    misses.push({ day, points: Infinity });
    state = Math.max(0, rule.step(0, day, pattern[day]));
  }
  return rule.accepts?.(state) === false ? [...misses, { day: pattern.length, points: Infinity }] : misses;
}

/** Misses in which the same is found, such as the days of one long run, are one breach. */
function breachesOf(
  scenario: Scenario,
  line: RosterLine,
  clause: GeneralClause,
  misses: readonly Miss[],
): Breach[] {
  const { name: person, history, historyRooms } = scenario.staff[line.person];
  const kind = kindOf(clause);
  const alike = new Map<string, Miss & { found: object }>();
  for (const { day, points } of misses.filter((miss) => miss.points > 0)) {
    const found = kind.found(clause, { frame: scenario, history, historyRooms }, line, day);
    const earlier = alike.get(JSON.stringify(found));
    alike.set(JSON.stringify(found), {
      found,
      day: earlier?.day ?? day,
      points: points + (earlier?.points ?? 0),
    });
  }
  return [...alike.values()].map(({ found, day, points }) => {
    const about = {
      rule: keyOf(clause),
      path: clause.path,
      person,
      day: day < line.pattern.length ? day + 1 : undefined,
    };
    const params = {
      person,
      ...kind.asks(clause.bends ? ({ ...clause, weight: undefined } as GeneralClause) : clause, scenario),
      ...found,
    };
    return { clause, finding: findingOf(about, points, `breach.${clause.type}`, params) };
  });
}

/** Each head count of one day that is not what its room needs, in figures and in words. */
export function checkCover(
  given: Scenario,
  roster: Roster,
  day: number,
): (Mismatch & { readonly room: number; readonly finding: Finding })[] {
  const found: ReturnType<typeof checkCover> = [];
  if (!given.calendar.open[day]) return found;
  const scenario = given.staff.some(({ skillsByDay }) => skillsByDay)
    ? {
        ...given,
        staff: given.staff.map((person) => ({
          ...person,
          skills: person.skillsByDay?.at(day) ?? person.skills,
        })),
      }
    : given;
  occupants(scenario, roster, day).forEach((lines, room) => {
    const { name } = scenario.rooms[room];
    coverPoints(scenario, roster, day, room, lines, (mismatch) => {
      const { period, quota, have, need, points } = mismatch;
      const { rule, skills } = quota ?? { rule: 'teamSize' as const, skills: [] };
      const about = {
        rule,
        path: needPath(scenario.rooms[room], day, period, rule),
        room: name,
        day: day + 1,
      };
      const params = { room: name, ...slotOf(scenario, day, period), rule, skills, have, need };
      found.push({ ...mismatch, room, finding: findingOf(about, points, 'breach.cover', params) });
    });
  });
  return found;
}
