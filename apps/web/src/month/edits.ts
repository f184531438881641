// What can be done to the days of a roster. Each edit gives a new month.
import { coversPeriod, range, type Scenario } from '@rotaguard/scenario';
import { checkCover, groupBy, isolationOf } from '@rotaguard/scenario/internal';
import type { Meaning } from './codes.js';
import { type DayList, daysIn, itemOf, periodOf, withDays, withoutDays } from './days.js';
import { frameOf } from './frame.js';
import {
  type Cell,
  cellAt,
  isAmong,
  isSameName,
  type Month,
  type NamedPolicy,
  NO_ROSTER,
  type PersonInput,
  type Spot,
  without,
} from './month.js';
import { finderOf, fromNamed } from './policy.js';

type Placed = Spot & { readonly cell: Cell };

const emptied = (spots: readonly Spot[]): Placed[] => spots.map((spot) => ({ ...spot, cell: null }));

function withCells(named: NamedPolicy, length: number, cells: readonly Placed[]): NamedPolicy {
  const [roster, find] = [[...named.roster], finderOf(named.roster)];
  for (const [name, own] of groupBy(cells, (each) => each.name)) {
    const place = find(name) ?? roster.push({ name, days: [] }) - 1;
    const days = range(Math.max(length, roster[place].days.length)).map(
      (day) => roster[place].days.at(day) ?? null,
    );
    for (const { day, cell } of own) days[day - 1] = cell;
    roster[place] = { ...roster[place], days };
  }
  return { ...named, roster };
}

function place(month: Month, cells: readonly Placed[]): Month {
  return { ...month, roster: withCells(month.roster ?? NO_ROSTER, periodOf(month.input).days, cells) };
}

/** Changes the entry of each person who has some of the spots. Their days count from 0. */
function withPeople(
  month: Month,
  spots: readonly Spot[],
  change: (entry: PersonInput, days: number[]) => Partial<PersonInput>,
): Month {
  const staff = [...month.input.staff];
  const find = finderOf(staff.map(({ name }) => ({ name: String(name) })));
  for (const [name, own] of groupBy(spots, (each) => each.name)) {
    const [person, days] = [find(name), own.map(({ day }) => day - 1)];
    if (person !== undefined) staff[person] = { ...staff[person], ...change(staff[person], days) };
  }
  return { ...month, input: { ...month.input, staff } };
}

export function pin(month: Month, spots: readonly Spot[], isPinned: boolean): Month {
  const added = isPinned ? spots.map(({ name, day }) => ({ name, day })) : [];
  return { ...month, pins: [...without(month.pins, spots), ...added] };
}

/** Takes back leave and sickness. Someone who is well after all has their shift again. */
function present(month: Month, spots: readonly Spot[]): Month {
  const period = periodOf(month.input);
  const { absences } = month.roster ?? NO_ROSTER;
  const kept = without(absences, spots);
  const back = without(absences, kept).map((each) => ({ ...each, cell: each.was ?? null }));
  return withPeople(
    place({ ...month, roster: { ...(month.roster ?? NO_ROSTER), absences: kept } }, back),
    spots,
    (entry, days) => ({
      leave: withoutDays(period, entry.leave, days),
      paidLeave: withoutDays(period, entry.paidLeave, days),
    }),
  );
}

/** What is set by hand is pinned, or Mend would simply put it back. */
export function assign(month: Month, cells: readonly Placed[]): Month {
  return pin(place(present(month, cells), cells), cells, true);
}

function vacate(month: Month, spots: readonly Spot[]): Month {
  return pin(place(month, emptied(spots)), spots, false);
}

export function bookLeave(month: Month, spots: readonly Spot[], kind: 'paidLeave' | 'leave'): Month {
  return withPeople(vacate(present(month, spots), spots), spots, (entry, days) => ({
    [kind]: withDays(periodOf(month.input), entry[kind], days),
  }));
}

export function recordSickness(month: Month, spots: readonly Spot[]): Month {
  const named = month.roster ?? NO_ROSTER;
  const added = without(spots, named.absences).map(({ name, day }) => ({
    name,
    day,
    was: cellAt(named, { name, day }),
  }));
  return vacate({ ...month, roster: { ...named, absences: [...named.absences, ...added] } }, spots);
}

/** Without a wish, it only takes back those that there are. */
export function wish(
  month: Month,
  spots: readonly Spot[],
  wanted?: { shift?: string; want: boolean },
): Month {
  const period = periodOf(month.input);
  return withPeople(month, spots, ({ wishes = [] }, days) => {
    const kept = wishes.flatMap((each) => {
      const left: DayList = withoutDays(period, each.days, days);
      return left ? [{ ...each, days: left }] : [];
    });
    if (wanted) kept.push({ days: withDays(period, [], days), ...wanted, weight: WISH_POINTS });
    return { wishes: kept.length > 0 ? kept : undefined };
  });
}

/** More than the few points for a lone day or a change of shift, and far less than a shift short. */
export const WISH_POINTS = 10;

/** Takes back leave, sickness, wishes and pins. The shifts stay. */
export function clearMarks(month: Month, spots: readonly Spot[]): Month {
  const cleared = pin(wish(present(month, spots), spots), spots, false);
  return { ...cleared, declined: month.declined && without(month.declined, spots) };
}

/** A day on which either of the two is on leave or sick stays as it is. */
export function swap(month: Month, spots: readonly Spot[], other: string): Month {
  const away = awayDays(month);
  const pairs = spots
    .map((own) => [own, { name: other, day: own.day }])
    .filter((both) => !both.some((spot) => isAmong(away, spot)));
  return assign(
    month,
    pairs.flatMap(([a, b]) => [
      { ...a, cell: cellAt(month.roster, b) },
      { ...b, cell: cellAt(month.roster, a) },
    ]),
  );
}

/** What typing a code into some days does. */
export function enter(month: Month, frame: Scenario, spots: readonly Spot[], meaning: Meaning): Month {
  if (meaning === 'sick') return recordSickness(month, spots);
  if (meaning === 'paidLeave' || meaning === 'leave') return bookLeave(month, spots, meaning);
  if (meaning === 'off') return assign(month, emptied(spots));
  const shift = frame.shifts[meaning.duty - 1];
  const known = meaning.room ?? (frame.rooms.length === 1 ? 0 : undefined);
  const roster = known === undefined ? fromNamed(frame, month.roster ?? NO_ROSTER).roster : [];
  const roomOn = (spot: Spot): string => {
    if (known !== undefined) return frame.rooms[known].name;
    const short = checkCover(frame, roster, spot.day - 1).find(
      ({ have, need, period }) => have < need && coversPeriod(shift, period),
    );
    return short ? frame.rooms[short.room].name : (cellAt(month.roster, spot)?.room ?? frame.rooms[0].name);
  };
  return assign(
    month,
    spots.map((spot) => ({ ...spot, cell: { shift: shift.name, room: roomOn(spot) } })),
  );
}

/** Records a known case, or with no day takes it back. The days of isolation become sickness. */
export function recordCase(
  month: Month,
  name: string,
  kind: 'testedPositive' | 'fellIll',
  day?: number,
): Month {
  const isolation = ({ input }: Month): Spot[] => {
    const frame = frameOf(input);
    return (frame ? isolationOf(frame) : [])
      .filter(({ person }) => isSameName(input.staff[person].name, name))
      .map((each) => ({ name, day: each.day + 1 }));
  };
  const old = isolation(month);
  const recorded = withPeople(month, [{ name, day: 1 }], () => ({
    testedPositive: undefined,
    fellIll: undefined,
    [kind]: day === undefined ? day : itemOf(periodOf(month.input), [day, day]),
  }));
  // Leave that lay under the isolation is still leave.
  const back = { ...present(recorded, old), input: recorded.input };
  return recordSickness(back, isolation(recorded));
}

/** Gives people further tests of their own. */
export function addTests(month: Month, spots: readonly Spot[]): Month {
  return withPeople(month, spots, ({ testDays }, days) => ({
    testDays: withDays(periodOf(month.input), testDays, days),
  }));
}

/** Someone has agreed to work a shift. */
export function cover(month: Month, spot: Spot, cell: Cell): Month {
  const change = { ...spot, before: cellAt(month.roster, spot), after: cell, isAbsence: false };
  return { ...assign(month, [{ ...spot, cell }]), changes: [...(month.changes ?? []), change] };
}

function awayDays({ input, roster }: Month): Spot[] {
  const period = periodOf(input);
  return [
    ...(roster?.absences ?? []),
    ...input.staff.flatMap(({ name, leave, paidLeave }) =>
      [...daysIn(period, leave), ...daysIn(period, paidLeave)].map((day) => ({
        name: String(name),
        day: day + 1,
      })),
    ),
  ];
}

/** A roster from the planner takes the place of the month's, but for the days that were pinned or given up meanwhile. */
export function withPlanned(month: Month, planned: NamedPolicy): Month {
  const kept = [
    ...[...month.pins, ...(month.declined ?? [])].map((spot) => ({
      ...spot,
      cell: cellAt(month.roster, spot),
    })),
    ...emptied(awayDays(month)),
  ];
  const roster = {
    ...withCells(planned, periodOf(month.input).days, kept),
    absences: month.roster?.absences ?? [],
  };
  return { ...month, roster, settled: planned };
}
