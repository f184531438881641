import { describeDay, range } from './calendar.js';
import { keyOf, type Span } from './clauses.js';
import { coverPoints, describeSlot, type Mismatch } from './cover.js';
import { describeQuota } from './quotas.js';
import { occupants, type Pattern, REST, type Roster, type RosterLine } from './roster.js';
import { dayPoints } from './rules/day.js';
import { type RuleFinder, ruleFinder } from './rules/finder.js';
import { roomTies, tiePoints } from './rules/index.js';
import { linesByPerson, placeBreach, placeDemand, placeRulesOf } from './rules/place.js';
import { BROKEN, type Rule } from './rules/rule.js';
import type { Person, Scenario } from './scenario.js';
import { counted } from './words.js';

/** A broken rule or an unmet wish. */
export interface Finding {
  /** The scenario's key for the rule, such as `maxDays` or `teamSize`. */
  readonly rule: string;
  readonly message: string;
  readonly person?: string;
  readonly room?: string;
  /** From 1. */
  readonly day?: number;
  /** What an unmet wish costs. A broken rule has none. */
  readonly points?: number;
}

export interface RosterCheck {
  /** Empty for a valid roster. */
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
  /** The points of all unmet wishes. */
  readonly penalty: number;
}

/** Holds a roster against every rule of its scenario. */
export function checkRoster(scenario: Scenario, roster: Roster): RosterCheck {
  const ruleFor = ruleFinder(scenario);
  const findings = [
    ...checkPresence(scenario, roster),
    ...roster.flatMap((line) => checkLine(scenario, line, ruleFor)),
    ...checkPlaces(scenario, roster),
    ...range(scenario.calendar.days).flatMap((day) =>
      checkCover(scenario, roster, day).map(({ finding }) => finding),
    ),
  ];
  return {
    brokenRules: findings.filter(({ points }) => points === undefined),
    unmetWishes: findings.filter(({ points }) => points),
    penalty: findings.reduce((total, { points = 0 }) => total + points, 0),
  };
}

function checkPresence({ staff }: Scenario, roster: Roster): Finding[] {
  const lines = new Int32Array(staff.length);
  for (const { person } of roster) lines[person]++;
  return staff.flatMap(({ name, optional }, person) => {
    if (lines[person] === 1 || (lines[person] === 0 && optional)) return [];
    const fault =
      lines[person] === 0 ? 'is not optional, but is missing from the roster' : 'has more than one line';
    return [{ rule: 'staff', person: name, message: `${name} ${fault}` }];
  });
}

function checkLine(scenario: Scenario, line: RosterLine, ruleFor: RuleFinder): Finding[] {
  const { calendar } = scenario;
  const { pattern, rooms } = line;
  const person = scenario.staff[line.person];
  const findings: Finding[] = [];
  let lastBroken: string | undefined;
  for (const clause of person.clauses) {
    // A replan has a clause for each person's every day, and nearly all are kept.
    if ('day' in clause && dayPoints(clause, pattern[clause.day]) === 0) continue;
    const days = 'day' in clause ? { from: clause.day, to: clause.day + 1 } : { from: 0, to: pattern.length };
    const found = checkRule(ruleFor(person, clause), person, pattern, days);
    // One stretch of too much work breaks a limit in each of several sliding windows, but is one breach.
    const slides =
      clause.kind === 'limits' && typeof clause.window?.per === 'number' && clause.weight === undefined;
    const broken =
      slides && found.length > 0 ? JSON.stringify({ ...clause, window: clause.window.per }) : undefined;
    if (!broken || broken !== lastBroken)
      findings.push(...found.map((each) => ({ rule: clause.kind, ...each })));
    lastBroken = broken;
  }
  const note = (rule: string, day: number, fault: string, points?: number): void => {
    findings.push({ rule, person: person.name, day: day + 1, message: `${person.name} ${fault}`, points });
  };
  pattern.forEach((duty, day) => {
    if (duty !== REST && !calendar.open[day])
      note('closed', day, `works on ${describeDay(calendar, day)}, which is closed`);
  });
  for (const tie of roomTies(person)) {
    const points = tiePoints(tie, pattern[tie.day], rooms[tie.day]);
    if (points === 0) continue;
    const [due, actual] = [tie.room, rooms[tie.day]].map((room) => scenario.rooms[room].name);
    note(
      'fixed',
      tie.day,
      `belongs in ${due} on ${describeDay(calendar, tie.day)}, but is in ${actual}`,
      points < Infinity ? points : undefined,
    );
  }
  return findings;
}

/** Steps on past a breach, so as to name each one. Those that read alike are one breach. */
function checkRule(
  rule: Rule,
  { name }: Person,
  pattern: Pattern,
  { from, to }: Span,
): Omit<Finding, 'rule'>[] {
  const found = new Map<string, Omit<Finding, 'rule'>>();
  function note(day: number, points?: number): void {
    const message = `${name} ${rule.demand}, but ${rule.breach(pattern, day)}`;
    const earlier = found.get(message);
    found.set(message, {
      message,
      person: name,
      day: earlier?.day ?? (day < pattern.length ? day + 1 : undefined),
      points: points && points + (earlier?.points ?? 0),
    });
  }

  let state = rule.start;
  for (let day = Math.max(0, from); day < Math.min(to, pattern.length); day++) {
    const points = rule.penalty?.(state, day, pattern[day]);
    if (points) note(day, points);
    state = rule.step(state, day, pattern[day]);
    if (state !== BROKEN) continue;
    note(day);
    state = Math.max(0, rule.step(0, day, pattern[day]));
  }
  if (rule.accepts && !rule.accepts(state)) note(pattern.length);
  return [...found.values()];
}

function checkPlaces(scenario: Scenario, roster: Roster): Finding[] {
  const lines = linesByPerson(roster);
  return placeRulesOf(scenario).flatMap((rule) => {
    const { person, clause } = rule;
    const { name } = scenario.staff[person];
    return [...(lines.at(person)?.rooms ?? [])].flatMap((room, day): Finding[] => {
      const points = rule.points(lines, day);
      if (points === 0) return [];
      const message = `${name} ${placeDemand(scenario, clause)}, but ${placeBreach(scenario, clause, room, day)}`;
      return [
        {
          rule: keyOf(clause),
          person: name,
          day: day + 1,
          message,
          points: points < Infinity ? points : undefined,
        },
      ];
    });
  });
}

/** Each head count of one day that is not what its room needs, in figures and in words. */
export function checkCover(
  scenario: Scenario,
  roster: Roster,
  day: number,
): (Mismatch & { readonly room: number; readonly finding: Finding })[] {
  const found: ReturnType<typeof checkCover> = [];
  if (!scenario.calendar.open[day]) return found;
  occupants(scenario, roster, day).forEach((lines, room) => {
    const { name } = scenario.rooms[room];
    coverPoints(scenario, roster, day, room, lines, (mismatch) => {
      const { period, quota, have, need, points } = mismatch;
      const who = quota ? describeQuota(quota, have) : counted(have, 'person', 'people');
      const wanted = quota?.rule === 'minTeamSize' ? `at least ${need}` : need;
      const finding = {
        rule: quota?.rule ?? 'teamSize',
        message: `${name} has ${who} instead of ${wanted} ${describeSlot(scenario, day, period)}`,
        room: name,
        day: day + 1,
        points: points === Infinity ? undefined : points,
      };
      found.push({ ...mismatch, room, finding });
    });
  });
  return found;
}
