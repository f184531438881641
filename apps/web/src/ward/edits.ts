// What can be done to the days of a roster.
import { coversPeriod, REST } from '@rotaguard/scenario';
import { checkCover, dutyOf, groupBy, partsOf } from '@rotaguard/scenario/internal';
import {
  assign,
  type Dates,
  dutiesIn,
  type Duty,
  type Edit,
  type Fact,
  factsOf,
  type NewFact,
  record,
  type Spot,
  type Ward,
} from '@rotaguard/ward';
import {
  dutiesFor,
  includes,
  pin,
  spansOf,
  spellsOf,
  takeBackDays,
  tenuresOf,
  together,
} from '@rotaguard/ward/internal';
import type { Board } from './board.js';
import type { Meaning } from './codes.js';

/** More than the few points for a lone day or a change of shift, and far less than a shift short. */
export const WISH_POINTS = 10;

const FACT_OF = { sick: 'sick', paidLeave: 'leave', leave: 'unpaidLeave' } as const;

/** Edits that do not rest on one another, as one. */
const joined = (name: string, edits: readonly Edit[]): Edit => ({
  name,
  rows: edits.flatMap(({ rows = [] }) => rows),
  days: edits.flatMap(({ days = [] }) => days),
});

/** Each person's days as the fewest spans. */
const spellsAmong = (spots: readonly Spot[]): (Dates & { person: string })[] =>
  [...groupBy(spots, ({ person }) => person)].flatMap(([person, own]) =>
    spansOf(own.map(({ date }) => date)).map((span) => ({ person, ...span })),
  );

/** Those from the first of some days to the last. */
function factsAround(ward: Ward, spots: readonly Spot[]): Fact[] {
  const dates = spots.map(({ date }) => date).sort();
  return dates.length > 0 ? factsOf(ward, { from: dates[0], until: dates[dates.length - 1] }) : [];
}

/** Tells whether no shift can be put on a day, since its person is away or not on the staff. */
export function blockedIn(ward: Ward): (spot: Spot) => boolean {
  const [spells, tenures] = [groupBy(spellsOf(ward), ({ person }) => person), tenuresOf(ward)];
  return ({ person, date }) =>
    (spells.get(person) ?? []).some((spell) => includes(spell, date)) ||
    !includes(tenures.get(person) ?? { from: date, until: date }, date);
}

/** Records the same of some days, but for those that have it already. */
export function note(ward: Ward, spots: readonly Spot[], fact: Omit<NewFact, 'person' | 'from'>): Edit {
  const same = factsAround(ward, spots).filter(
    ({ kind, shift, want }) => kind === fact.kind && shift === fact.shift && want === fact.want,
  );
  const fresh = spots.filter(
    ({ person, date }) => !same.some((each) => each.person === person && includes(each, date)),
  );
  return record(ward, ...spellsAmong(fresh).map((spell) => ({ ...fact, ...spell })));
}

/** Takes back just these days of some kinds of fact. */
function clear(ward: Ward, spots: readonly Spot[], kinds: readonly Fact['kind'][]): Edit {
  const [all, spells] = [
    factsAround(ward, spots).filter(({ kind }) => kinds.includes(kind)),
    spellsAmong(spots),
  ];
  const isHit = ({ person, from, until }: (typeof spells)[number]): boolean =>
    all.some((fact) => fact.person === person && fact.from <= until && from <= fact.until);
  const steps = spells.filter(isHit).map((spell) => (each: Ward) => {
    const own = factsOf(each, spell).filter(
      ({ kind, person }) => person === spell.person && kinds.includes(kind),
    );
    return takeBackDays(each, own, spell);
  });
  return together(ward, 'clear', ...steps);
}

export const clearAbsence = (ward: Ward, spots: readonly Spot[]): Edit =>
  clear(ward, spots, ['leave', 'unpaidLeave', 'sick']);

export const clearWishes = (ward: Ward, spots: readonly Spot[]): Edit =>
  joined('clear', [clear(ward, spots, ['wish', 'declined']), pin(ward, spots, false)]);

/** Without a room, a shift goes to the one that needs it most. */
function dutiesOn(board: Board, { person, date }: Spot, meaning: Exclude<Meaning, string>): Duty[] {
  const { frame, ids, lines, dates } = board;
  const [day, line] = [dates.indexOf(date), lines[ids.staff.indexOf(person)]];
  const held = line.pattern[day];
  const onTop =
    meaning.isAdded && held !== REST ? dutyOf(frame, [partsOf(frame, held)[0], meaning.duty]) : undefined;
  if (onTop !== undefined) return dutiesFor(frame, ids, onTop, line.rooms[day]);
  function neediest(): number {
    const short = checkCover(frame, lines, day).find(
      ({ have, need, period }) => have < need && coversPeriod(frame.shifts[meaning.duty - 1], period),
    );
    return short?.room ?? (held === REST ? 0 : line.rooms[day]);
  }
  return dutiesFor(frame, ids, meaning.duty, meaning.room ?? (frame.rooms.length === 1 ? 0 : neediest()));
}

export type Entry = readonly [meaning: Meaning, spots: readonly Spot[]];

export const isAbsence = (meaning: Meaning): meaning is keyof typeof FACT_OF =>
  typeof meaning === 'string' && meaning !== 'off';

/** What typing codes into some days does. A shift or a day off leaves leave and sickness as they are. */
export function enter(ward: Ward, board: Board, entries: readonly Entry[]): Edit {
  const isBlocked = blockedIn(ward);
  const steps = entries.map(([meaning, spots]) => (each: Ward): Edit => {
    if (isAbsence(meaning)) {
      const other = ({ sick: [], paidLeave: ['unpaidLeave'], leave: ['leave'] } as const)[meaning];
      return joined('record', [clear(each, spots, other), note(each, spots, { kind: FACT_OF[meaning] })]);
    }
    const free = spots.filter((spot) => !isBlocked(spot));
    return assign(
      each,
      free.map((spot) => ({ ...spot, duties: meaning === 'off' ? [] : dutiesOn(board, spot, meaning) })),
    );
  });
  return steps.length === 1 ? steps[0](ward) : together(ward, 'assign', ...steps);
}

/** Swaps some days of one person with another's. A day on which either is away stays as it is. */
export function swap(ward: Ward, spots: readonly Spot[], other: string): Edit {
  const isBlocked = blockedIn(ward);
  const cells = spots.flatMap(({ person, date }) => {
    const duties = dutiesIn(ward, { from: date, until: date });
    const both = [
      { person, date, duties: duties.get(other)?.[0] ?? [] },
      { person: other, date, duties: duties.get(person)?.[0] ?? [] },
    ];
    return both.some(isBlocked) ? [] : both;
  });
  return { ...assign(ward, cells), name: 'swap' };
}
