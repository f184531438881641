// How each person stands with their contract and with each share, after a roster.
import { isHoliday, range } from '../calendar.js';
import { hoursOn, longestShift } from '../clock.js';
import { HOURS } from '../input/shares.js';
import { amend, type Policy } from '../policy.js';
import { everyLine, type Roster, type RosterLine } from '../roster.js';
import { hoursOff } from '../rules/kind.js';
import { amountWorked, type Measure, ownMeasure } from '../rules/measure.js';
import type { Share } from '../rules/share.js';
import { shortMeasure } from '../rules/share.js';
import { clausesOf, type Scenario } from '../scenario.js';
import { foldName } from '../words.js';
import { circlesOf } from './expected.js';
import { divide } from './share.js';
import { amountMissed } from './sickness.js';
import { plainTerms, sumOf } from './terms.js';

/** One person's line of an account. `balance` is `carried + done + excused - due`. */
export interface AccountEntry {
  readonly carried: number;
  readonly done: number;
  /** The hours of paid leave, and whatever sickness took. */
  readonly excused: number;
  /** Their contract, or their fair share. These two are missing for someone who has none. */
  readonly due?: number;
  readonly balance?: number;
}

export interface Account {
  /** `hours` for the contracts, and otherwise a share's name. */
  readonly name: string;
  readonly count: Measure['count'];
  /** Whether the scenario has it as a share. If not, it is only counted. */
  readonly isShared: boolean;
  /** For each of the staff. */
  readonly entries: readonly AccountEntry[];
}

/** An account before anything is carried into it. */
export interface Tally extends Omit<Account, 'entries'> {
  /** For each of the staff. `missed` is the least and the most that sickness can have taken. */
  readonly lines: readonly (Omit<AccountEntry, 'carried' | 'balance'> & {
    readonly missed: readonly [number, number];
  })[];
  /** Those who divide it among them. */
  readonly circles: readonly (readonly number[])[];
}

/**
 * The account of hours, then one for each share, and then the nights, weekend days, holidays and refusals that no share of
 * that name stands for.
 */
export function accountsOf(scenario: Scenario, policy: Policy): Account[] {
  return talliesOf(scenario, policy).map((tally) =>
    settle(
      tally,
      scenario.staff.map(({ terms }) => terms?.carried[tally.name] ?? 0),
    ),
  );
}

export function talliesOf(given: Scenario, policy: Policy): Tally[] {
  const scenario = policy.absences?.length ? amend(given, policy) : given;
  const { shares = [] } = scenario;
  const lines = everyLine(scenario, policy.roster);
  const usual = usualShares(scenario).filter(({ name }) =>
    shares.every((share) => foldName(share.name) !== name),
  );
  return [
    hoursTally(scenario, lines),
    ...[...shares, ...usual].map((share) => ({
      ...shareTally(scenario, share, lines),
      isShared: shares.includes(share),
    })),
  ];
}

function usualShares(scenario: Scenario): Share[] {
  const { calendar, shifts } = scenario;
  const holidays = range(calendar.days).filter((day) => isHoliday(calendar, day));
  const all: Omit<Share, 'points'>[] = [
    { name: 'nights', kind: 'fairNights', measure: shortMeasure(scenario, 'fairNights') },
    { name: 'weekends', kind: 'fairWeekends', measure: shortMeasure(scenario, 'fairWeekends') },
    {
      name: 'holidays',
      kind: 'fairTotal',
      measure: { ...shortMeasure(scenario, 'fairTotal'), onDays: holidays },
    },
    { name: 'refusals', kind: 'shares', measure: { count: 'missedWishes' } },
  ];
  return all.slice(shifts.some(({ night }) => night) ? 0 : 1).map((share) => ({ ...share, points: 0 }));
}

function hoursTally(scenario: Scenario, lines: Roster): Tally {
  const whole = { from: 0, to: scenario.calendar.days };
  const hoursOf = ({ pattern }: RosterLine): number =>
    pattern.reduce((sum, duty, day) => sum + (duty && hoursOn(scenario, day, duty)), 0);
  return {
    name: HOURS,
    count: 'hours',
    isShared: false,
    circles: [],
    lines: scenario.staff.map(({ terms = plainTerms(scenario), optional }, person) => {
      const done = hoursOf(lines[person]);
      const owed = optional && done === 0 ? undefined : sumOf(terms, 'owed');
      const known = amountMissed(scenario, terms, { count: 'hours' });
      return {
        done,
        excused: hoursOff(terms.daysOff, whole, 'paid'),
        due: owed && owed.all - hoursOff(terms.daysOff, whole, 'unpaid', 'holiday'),
        missed: [
          known,
          terms.planned ? Math.max(known, owed?.sick ?? 0) : terms.sick.length * longestShift(scenario),
        ],
      };
    }),
  };
}

function shareTally(scenario: Scenario, share: Share, lines: Roster): Omit<Tally, 'isShared'> {
  const { parts, circles } = circlesOf(scenario, share);
  const amountOf = (line: RosterLine): number =>
    amountWorked(
      { frame: scenario, history: [] },
      ownMeasure(share.measure, clausesOf(scenario, scenario.staff[line.person])),
      line,
    );
  const done = lines.map(amountOf);
  function missedBy(person: number): number {
    const planned =
      share.measure.count === 'missedWishes' ? undefined : scenario.staff[person].terms?.planned;
    // A mend may also take the rest of a run from them.
    return planned
      ? Math.max(0, ...planned.map((line) => amountOf(line) - done[person]))
      : parts[person].missable;
  }
  const dues = new Map(
    circles.flatMap(({ people }) =>
      // Whoever has done more than their rules seemed to allow could do it after all.
      divide(
        people.reduce((sum, person) => sum + done[person], 0),
        people.map((person) => ({
          size: parts[person].size,
          most: Math.max(parts[person].most, done[person]),
        })),
      ).map((due, place) => [people[place], due] as const),
    ),
  );
  return {
    name: share.name,
    count: share.measure.count,
    circles: circles.map(({ people }) => people),
    lines: done.map((amount, person) => ({
      done: amount,
      excused: 0,
      due: dues.get(person),
      missed: [0, missedBy(person)],
    })),
  };
}

/** Sickness leaves nobody in debt. What it excuses of a share was done by the others, so it is added to their shares. */
export function settle({ lines, circles, ...tally }: Tally, carried: readonly number[]): Account {
  const sickness = lines.map(({ done, excused, due = 0, missed: [least, most] }, person) => {
    const credit = tally.name === HOURS ? Math.min(0, carried[person]) : carried[person];
    return Math.max(least, Math.min(most, due - done - excused - credit));
  });
  const dues = lines.map(({ due }) => due);
  for (const people of circles) {
    const others = people.filter((person) => lines[person].missed[1] === 0);
    const [excused, whole] = [
      people.reduce((sum, person) => sum + sickness[person], 0),
      others.reduce((sum, person) => sum + (dues[person] ?? 0), 0),
    ];
    for (const person of whole > 0 ? others : []) dues[person] = (dues[person] ?? 0) * (1 + excused / whole);
  }
  const entries = lines.map(({ done, excused }, person): AccountEntry => {
    const [due, entry] = [
      dues[person],
      { carried: carried[person], done, excused: excused + sickness[person] },
    ];
    return due === undefined
      ? { ...entry, excused }
      : { ...entry, due, balance: entry.carried + done + entry.excused - due };
  });
  return { ...tally, entries };
}
