import { parseScenario, type ScenarioInput } from '@rotaguard/scenario';
import { accountsOf, FULL_TIME_HOURS, groupBy } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { medianOf } from '../grid/census.js';
import type { Worker } from './cells.js';
import { type Duty, longestOf, type Shift } from './shifts.js';

/** Someone who worked none of this many nights that would have been their share is taken to work none. */
const NIGHTS_TO_TELL = 3;
/** Someone who was there on a smaller share of their days has shown nothing of their contract. */
const PRESENCE_TO_TELL = 0.4;
/** Hours that miss a contract by a greater share of it suggest that something was misread. */
const FAR = 0.25;

/** Someone with their duties, on each open day of the horizon for which they are on the staff. */
export interface Stint {
  readonly worker: Worker;
  readonly duties: readonly Duty[];
  /** What they would have had to work at full time, and the same without the days on which they were sick. */
  readonly fullTime: { readonly owed: number; readonly whileWell: number };
  /** The hours a week that the user has given. */
  readonly answer?: number;
}

export interface Work {
  readonly shifts: readonly Shift[];
  readonly arePosts: boolean;
  readonly mayHold: (person: number, shift: Shift) => boolean;
}

export interface Load {
  readonly fte: number;
  readonly basis: 'answer' | 'sheet' | 'worked' | 'unknown';
  readonly rules: Pick<ScenarioInput['staff'][number], 'hoursTolerance' | 'maxShifts'>;
}

/** The hours that each person would owe at full time, less their leave, as the scenario's own account counts them. */
export function fullTimeHours(input: ScenarioInput): number[] {
  const scenario = parseScenario({ ...input, everyone: { fte: 1, paidLeaveHours: 'pro-rata' } });
  return accountsOf(scenario, { roster: [] })[0].entries.map(({ due = 0, excused }) =>
    Math.max(0, due - excused),
  );
}

/** Each person's contract: what the user or a list says, or else what they worked while they were not away. */
export function loadsOf(
  stints: readonly Stint[],
  { shifts, arePosts, mayHold }: Work,
  say: (...remark: Remark) => void,
): Load[] {
  const count = ({ duties }: Stint, test: (duty: Duty) => unknown): number => duties.filter(test).length;
  const hoursOf = ({ duties }: Stint): number =>
    duties.reduce((total, { shift }) => total + (shift?.hours ?? 0), 0);
  const shareOf = (stint: Stint): number => Math.min(2, hoursOf(stint) / stint.fullTime.whileWell);
  const own = stints.map((stint): { fte?: number; basis: Load['basis'] } => {
    const { worker, duties, answer } = stint;
    const { fte, weeklyHours } =
      answer === undefined ? worker.details : { fte: undefined, weeklyHours: answer };
    const stated = fte ?? (weeklyHours === undefined ? undefined : weeklyHours / FULL_TIME_HOURS);
    if (stated !== undefined)
      return {
        fte: Number(Math.min(2, stated).toFixed(4)),
        basis: answer === undefined ? 'sheet' : 'answer',
      };
    const present = count(stint, ({ absence }) => !absence);
    if (hoursOf(stint) === 0 || present < PRESENCE_TO_TELL * duties.length || stint.fullTime.whileWell < 1)
      return { basis: 'unknown' };
    return {
      fte: Number(shareOf(stint).toFixed(duties.length > 100 ? 3 : 2)),
      basis: 'worked',
    };
  });
  // A rota of posts may show only part of people's work, which those who hold the same posts share by their contracts.
  const stated = [...own.keys()].filter((person) => arePosts && own[person].basis === 'sheet');
  for (const alike of groupBy(stated, (person) =>
    shifts.map((shift) => mayHold(person, shift)).join(),
  ).values()) {
    const sum = (of: (stint: Stint, fte: number) => number): number =>
      alike.reduce((total, person) => total + of(stints[person], own[person].fte ?? 0), 0);
    const part = sum(hoursOf) / sum((stint, fte) => fte * stint.fullTime.whileWell);
    for (const person of part < 1 ? alike : [])
      own[person] = { fte: Number((part * (own[person].fte ?? 0)).toFixed(3)), basis: 'worked' };
  }
  // No answer changes what is proposed for someone else.
  const usual =
    medianOf(stints.flatMap((stint) => (hoursOf(stint) > 0 ? Number(shareOf(stint).toFixed(2)) : []))) || 1;
  const namesOf = (test: (person: number) => boolean): string[] =>
    stints.flatMap(({ worker }, person) => (test(person) ? worker.name : []));
  const unknown = stints.filter((_, person) => own[person].basis === 'unknown').map(({ worker }) => worker);
  const { sheet, row, column } = unknown.at(0)?.place ?? {};
  sheet?.warn(row ?? 0, column, 'import.contract', {
    people: unknown.map(({ name }) => name),
    hours: Number((usual * FULL_TIME_HOURS).toFixed(1)),
  });
  const shares = own.flatMap(({ fte = usual, basis }, person) =>
    basis === 'worked' ? { person: stints[person].worker.name, share: fte } : [],
  );
  if (shares.length > 0) say('guess.shares', { hours: FULL_TIME_HOURS, shares });

  const nights = stints.map((stint) => count(stint, ({ shift }) => shift?.isNight));
  const all = stints.map((stint) => count(stint, ({ shift }) => shift));
  const nightShare = nights.reduce((a, b) => a + b, 0) / all.reduce((a, b) => a + b, 0);
  const worksNoNights = (person: number): boolean =>
    nights[person] === 0 && all[person] * nightShare >= NIGHTS_TO_TELL;
  if (namesOf(worksNoNights).length > 0) say('guess.noNights', { people: namesOf(worksNoNights) });

  const longest = longestOf(shifts);
  const far: string[] = [];
  const loads = own.map(({ fte = usual, basis }, person): Load => {
    const stint = stints[person];
    const apart = hoursOf(stint) - fte * stint.fullTime.owed;
    // Sickness excuses too few hours, and a row with no work says nothing of how far hours may differ.
    const isExcused = all[person] === 0 || count(stint, ({ absence }) => absence === 'sick') > 0;
    const tolerance = Math.ceil(isExcused ? apart : Math.abs(apart));
    if (tolerance > longest)
      say('import.hoursApart', {
        person: stint.worker.name,
        hours: Math.sign(apart) * Math.round(Math.abs(apart)),
      });
    if (basis === 'sheet' && tolerance > Math.max(2 * longest, FAR * (hoursOf(stint) - apart)))
      far.push(stint.worker.name);
    const barred = shifts.filter(
      (shift) =>
        !shift.isJoined &&
        ((shift.isNight && worksNoNights(person)) ||
          (shift.parts ?? [shift]).some((part) => !mayHold(person, part))),
    );
    return {
      fte,
      basis,
      rules: {
        hoursTolerance: tolerance > longest ? tolerance : undefined,
        maxShifts: barred.length > 0 ? Object.fromEntries(barred.map(({ name }) => [name, 0])) : undefined,
      },
    };
  });
  if (far.length > 0) say('import.hoursFar', { people: far, hours: FULL_TIME_HOURS });
  return loads;
}
