import { describeDay, range } from './calendar.js';
import { occupants, type Pattern, REST, type Roster, type RosterLine } from './roster.js';
import { fixedRooms, ruleOf } from './rules/index.js';
import { BROKEN, type Rule } from './rules/rule.js';
import { coversPeriod, type Need, type Person, type Scenario } from './scenario.js';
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
  const findings = [
    ...checkPresence(scenario, roster),
    ...roster.flatMap((line) => checkLine(scenario, line)),
    ...range(scenario.calendar.days).flatMap((day) => checkCover(scenario, roster, day)),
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

function checkLine(scenario: Scenario, { person: index, pattern, rooms }: RosterLine): Finding[] {
  const { calendar } = scenario;
  const person = scenario.staff[index];
  const findings: Finding[] = person.clauses.flatMap((clause) =>
    checkRule(ruleOf(scenario, person, clause), person, pattern).map((found) => ({
      rule: clause.kind,
      ...found,
    })),
  );
  const note = (rule: string, day: number, fault: string): void => {
    findings.push({ rule, person: person.name, day: day + 1, message: `${person.name} ${fault}` });
  };
  pattern.forEach((duty, day) => {
    if (duty !== REST && !calendar.open[day])
      note('closed', day, `works on ${describeDay(calendar, day)}, which is closed`);
  });
  for (const [day, room] of fixedRooms(person)) {
    if (pattern[day] === REST || rooms[day] === room) continue;
    const [due, actual] = [scenario.rooms[room].name, scenario.rooms[rooms[day]].name];
    note('fixed', day, `is fixed to ${due} on ${describeDay(calendar, day)}, but is in ${actual}`);
  }
  return findings;
}

/** Steps on past a breach, so as to name each one. Those that read alike are one breach. */
function checkRule(rule: Rule, { name }: Person, pattern: Pattern): Omit<Finding, 'rule'>[] {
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
  pattern.forEach((duty, day) => {
    const points = rule.penalty?.(state, day, duty);
    if (points) note(day, points);
    state = rule.step(state, day, duty);
    if (state !== BROKEN) return;
    note(day);
    state = Math.max(0, rule.step(0, day, duty));
  });
  if (rule.accepts && !rule.accepts(state)) note(pattern.length);
  return [...found.values()];
}

function checkCover(scenario: Scenario, roster: Roster, day: number): Finding[] {
  if (!scenario.calendar.open[day]) return [];
  return occupants(scenario, roster, day).flatMap((lines, room) =>
    scenario.rooms[room].needs[day].flatMap((need, period) => {
      const team = lines
        .filter((line) => coversPeriod(scenario.shifts[roster[line].pattern[day] - 1], period))
        .map((line) => scenario.staff[roster[line].person]);
      return checkTeam(need, team).map(({ rule, message, points }) => {
        const { name } = scenario.rooms[room];
        return {
          rule,
          room: name,
          day: day + 1,
          points,
          message: `${name} ${message} ${describeSlot(scenario, day, period)}`,
        };
      });
    }),
  );
}

function checkTeam({ teamSize, skills, underCover, overCover }: Need, team: readonly Person[]): Finding[] {
  const findings: Finding[] = [];
  if (team.length !== teamSize) {
    const weight = team.length < teamSize ? underCover : overCover;
    const message = `has ${counted(team.length, 'person', 'people')} instead of ${teamSize}`;
    findings.push({ rule: 'teamSize', message, points: weight && weight * Math.abs(team.length - teamSize) });
  }
  for (const { skill, count } of skills) {
    const able = team.filter((person) => person.skills.includes(skill)).length;
    if (able < count)
      findings.push({ rule: 'skills', message: `has ${able} with the skill "${skill}" instead of ${count}` });
  }
  return findings;
}

/** "on day 3 (Wed)", or "for Night on day 3 (Wed)" where a day has several periods. */
export function describeSlot({ calendar, periods }: Scenario, day: number, period: number): string {
  return `${periods.length > 1 ? `for ${periods[period]} ` : ''}on ${describeDay(calendar, day)}`;
}
