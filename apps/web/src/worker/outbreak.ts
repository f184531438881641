// Whom to phone, who was exposed, and what helps.
import { peopleToPhone } from '@rotaguard/planner';
import type { Call } from '@rotaguard/planner';
import { type WhatHelps, whatHelps } from '@rotaguard/planner/internal';
import { type Estimate, exnr, type OutbreakScore, outbreakScores } from '@rotaguard/risk';
import { type Contact, trace } from '@rotaguard/risk/internal';
import { counted, type Policy, type Scenario } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import type { Cell, Month, NamedPolicy } from '../month/month.js';
import { finderOf, fromNamed } from '../month/policy.js';
import { read, readPinned } from './read.js';

/** Enough for figures that are steady to the digits shown, within a few seconds. */
const PERSON_DAYS_SIMULATED = 2.5e7;

const runsFor = ({ staff, calendar }: Scenario): number =>
  Math.round(Math.max(2000, Math.min(50_000, PERSON_DAYS_SIMULATED / staff.length / calendar.days)));

export function phoneList(month: Month, day: number, { shift, room }: NonNullable<Cell>): Call[] {
  const { scenario, policy } = readPinned(month);
  const [index, place] = [finderOf(scenario.shifts)(shift), finderOf(scenario.rooms)(room)];
  return index === undefined || place === undefined
    ? []
    : peopleToPhone(scenario, policy, { day, duty: index + 1, room: place });
}

export function contacts(month: Month): Contact[] {
  const { scenario, policy } = read(month);
  const { course } = scenario.disease;
  return course ? trace(scenario, course, policy, { runs: 4 * runsFor(scenario) }) : [];
}

/** Two rosters are compared only if the shifts in them differ in number by less than this share. */
const LIKE_WORK = 0.1;

/** A roster of other people, other days or far less work would win or lose by that alone. */
function rivalOf(scenario: Scenario, own: Policy, named: NamedPolicy | undefined): Policy | undefined {
  if (!named) return undefined;
  const [rival, find] = [fromNamed(scenario, named), finderOf(scenario.staff)];
  const [ours, theirs] = [own, rival].map(({ roster }) =>
    roster.reduce((total, { pattern }) => total + pattern.filter(Boolean).length, 0),
  );
  const fits = named.roster.every(
    ({ name, days }) => find(name) !== undefined && days.length === scenario.calendar.days,
  );
  const isSame = own.roster.every(
    ({ pattern, rooms }, line) =>
      [pattern, rooms].join() === [rival.roster.at(line)?.pattern, rival.roster.at(line)?.rooms].join(),
  );
  return fits && !isSame && Math.abs(ours - theirs) <= LIKE_WORK * ours ? rival : undefined;
}

/** The expected infections of the roster, and of those that it can fairly be compared with. */
export function risks(month: Month): (OutbreakScore & { readonly name: string })[] {
  const { scenario, policy } = read(month);
  const all = Object.entries({
    'This roster': policy,
    'Your own roster': rivalOf(scenario, policy, month.current),
    'A roster planned without regard to spread': rivalOf(scenario, policy, month.twoStage),
  }).filter((entry): entry is [string, Policy] => entry[1] !== undefined);
  const policies = all.map(([, each]) => each);
  const exact = (value: number): Estimate => ({ value, standardError: 0 });
  const values = policies.map(({ roster }) => exnr(scenario, roster));
  const scores = hasSpread(scenario)
    ? outbreakScores(scenario, policies)
    : values.map((value) => ({ ...exact(value), difference: exact(value - values[0]) }));
  return scores.map((score, index) => ({ ...score, name: all[index][0] }));
}

type Measure = WhatHelps['risks'][number]['measures'][number];

export async function measures(month: Month): Promise<WhatHelps | undefined> {
  const { scenario, policy } = read(month);
  const { course } = scenario.disease;
  if (!course) return undefined;
  const [testsEach, isolationDays] = [
    Math.ceil(scenario.calendar.days / 7),
    Math.max(0, course.isolationDays - 2),
  ];
  const options = { testsEach, maskCut: 0.5, isolationDays, runs: runsFor(scenario) };
  const result = await whatHelps(scenario, course, policy, undefined, options);
  const names: Partial<Record<Measure['code'], string>> = {
    current: 'The roster as it is',
    fixedTests: `${counted(testsEach, 'test')} each, on fixed days`,
    timedTests: `${counted(testsEach, 'test')} each, timed to their shifts`,
    masks: `Masks, if they cut spread by ${100 * options.maskCut}%`,
    isolation: `Only ${counted(isolationDays, 'day')} at home`,
  };
  const named = (list: readonly Measure[]): Measure[] =>
    list.map((each) => ({ ...each, name: names[each.code] ?? each.name }));
  return { ...result, risks: result.risks.map((each) => ({ ...each, measures: named(each.measures) })) };
}
