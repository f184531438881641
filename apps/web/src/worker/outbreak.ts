// Whom to phone, who was exposed, and what helps.
import { peopleToPhone } from '@rotaguard/planner';
import type { Call } from '@rotaguard/planner';
import { type WhatHelps, whatHelps } from '@rotaguard/planner/internal';
import { exnr, type OutbreakScore, outbreakScores } from '@rotaguard/risk';
import { type Contact, trace } from '@rotaguard/risk/internal';
import type { Policy, Scenario } from '@rotaguard/scenario';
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
  const rivals = [
    { name: 'Your own roster', rival: rivalOf(scenario, policy, month.current) },
    { name: 'A roster planned without regard to spread', rival: rivalOf(scenario, policy, month.twoStage) },
  ].flatMap(({ name, rival }) => (rival ? [{ name, policy: rival }] : []));
  const all = [{ name: 'This roster', policy }, ...rivals];
  const scores = hasSpread(scenario)
    ? outbreakScores(
        scenario,
        all.map((each) => each.policy),
      )
    : all.map((each) => {
        const value = exnr(scenario, each.policy.roster);
        return {
          value,
          standardError: 0,
          difference: { value: value - exnr(scenario, policy.roster), standardError: 0 },
        };
      });
  return scores.map((score, index) => ({ ...score, name: all[index].name }));
}

export async function measures(month: Month): Promise<WhatHelps | undefined> {
  const { scenario, policy } = read(month);
  const { course } = scenario.disease;
  return (
    course &&
    whatHelps(scenario, course, policy, undefined, {
      testsEach: Math.ceil(scenario.calendar.days / 7),
      maskCut: 0.5,
      isolationDays: Math.max(0, course.isolationDays - 2),
      runs: runsFor(scenario),
    })
  );
}
