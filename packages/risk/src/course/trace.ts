import { amend, type Course, type Policy, range, type Scenario } from '@rotaguard/scenario';
import { compileCourse, type CompiledCourse, LEAST_RISK, leadOf, outsideRisk } from './compile.js';
import { NEVER, OUTSIDE, Outbreak } from './outbreak.js';
import { bestTestDays, detectionChance, teammatesByDay } from './shedding.js';
import { keyOfRun } from './tally.js';

/** Someone who worked with a known case. Days count from 0. */
export interface Contact {
  readonly person: number;
  /** The days on which they shared a room with a case who may well have been infectious. */
  readonly meetings: readonly { readonly day: number; readonly with: number }[];
  /** The chance that a known case infects them. */
  readonly fromCase: number;
  /** The chance that they have an infection from any source, caught lately enough to matter on the last known day. */
  readonly infected: number;
  /** For each day from `-leadOf(course)`, the chance that a known case infects them on it. */
  readonly byDay: readonly number[];
  /** The best days for further tests, which may lie past the horizon, and the chance that they find an infection from a case. */
  readonly testDays: readonly number[];
  readonly found: number;
}

/** A meeting is listed if the case was at work and infectious with at least this chance. */
const LEAST_INFECTIOUS = 0.02;
/** How much a day's shedding counts beside its teammates, so that someone with few shifts is still tested in good time. */
const WEIGHT_OF_ANY_DAY = 0.5;

/**
 * The contacts of a scenario's known cases, likeliest first.
 *
 * Each run is made to fit the cases, by drawing their days of infection as if from outside. It is then weighted by how
 * likely those days are among the infections of that run, so a colleague may also have been a case's source.
 */
export function trace(
  scenario: Scenario,
  course: Course,
  policy: Policy,
  { runs = 100_000, seed = 1, tests = 2, testsFrom = 0 } = {},
): Contact[] {
  const roster = compileCourse(amend(scenario, policy), course, policy.roster);
  const { lines, horizon, person, firstContact, contacts } = roster;
  const [outbreak, lead] = [new Outbreak(roster, horizon), leadOf(course)];
  const cases = range(lines).filter((line) => course.cases.some((known) => known.person === person[line]));
  const today = Math.max(...course.cases.map(({ day }) => day));
  const [byDay, infectious] = range(2).map(() => range(lines).map(() => range(lead + horizon).map(() => 0)));
  const infected = new Float64Array(lines);
  let total = 0;
  for (let run = 0; run < runs && cases.length > 0; run++) {
    outbreak.run(keyOfRun(seed, run));
    const weight = cases.reduce((product, line) => product * weightOf(outbreak, roster, line), 1);
    total += weight;
    for (const line of outbreak.affected) {
      const [day, source] = [outbreak.infectedOn[line], outbreak.source[line]];
      if (day >= today - lead && day <= today) infected[line] += weight;
      if (day !== NEVER && source !== OUTSIDE && cases.includes(source)) byDay[line][day + lead] += weight;
    }
    for (const line of cases) {
      const first = outbreak.infectedOn[line] + 1;
      for (let day = Math.max(0, first); day < Math.min(horizon, first + lead); day++)
        if (strengthOf(outbreak, roster, line, day) > 0) infectious[line][day] += weight;
    }
  }

  const found = range(lines).flatMap((line): Contact | [] => {
    const meetings = range(horizon).flatMap((day) =>
      Array.from(contacts.subarray(firstContact[day * lines + line], firstContact[day * lines + line + 1]))
        .filter((other) => infectious[other][day] >= LEAST_INFECTIOUS * total)
        .map((other) => ({ day, with: person[other] })),
    );
    if (total === 0 || meetings.length === 0 || cases.includes(line)) return [];
    const chances = byDay[line].map((weight) => weight / total);
    const fromCase = chances.reduce((a, b) => a + b);
    const teammates = teammatesByDay(roster, line);
    const weights = range(horizon + lead).map((day) => WEIGHT_OF_ANY_DAY + (teammates.at(day) ?? 0));
    const days = range(horizon + lead).filter((day) => day > today && day >= testsFrom);
    const testDays = bestTestDays(roster, line, { chances, weights, days }, tests);
    const detected = chances.reduce((sum, chance, place) => {
      const daysSince = testDays.map((day) => day + lead - place);
      return sum + chance * detectionChance(course.testing, daysSince);
    }, 0);
    return {
      person: person[line],
      meetings,
      fromCase,
      infected: infected[line] / total,
      byDay: chances,
      testDays,
      found: fromCase && detected / fromCase,
    };
  });
  return found.sort((a, b) => b.fromCase - a.fromCase);
}

function strengthOf(
  { infectedOn, isAway }: Outbreak,
  { course, horizon }: CompiledCourse,
  line: number,
  day: number,
): number {
  const since = day - infectedOn[line];
  return since >= 1 && since <= course.infectiousness.length && isAway[line * horizon + day] === 0
    ? course.infectiousness[since - 1]
    : 0;
}

/** The chance of a case's day of infection in this run, over the chance with which it was drawn. */
function weightOf(outbreak: Outbreak, roster: CompiledCourse, line: number): number {
  const { course, lines, firstContact, contacts } = roster;
  const infected = outbreak.infectedOn[line];
  let [before, onTheDay] = [1, 1];
  for (let day = 0; day <= infected; day++) {
    before *= onTheDay;
    onTheDay = 1;
    for (let at = firstContact[day * lines + line]; at < firstContact[day * lines + line + 1]; at++)
      onTheDay *= 1 - course.contactRisk * strengthOf(outbreak, roster, contacts[at], day);
  }
  const risk = outsideRisk(roster, line, infected);
  // With no risk at all the case would be impossible, so it keeps the least.
  return (before * (1 - (1 - risk) * onTheDay + LEAST_RISK)) / (risk + LEAST_RISK);
}
