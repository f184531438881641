import {
  foldName,
  LIMITS,
  NO_ROOM,
  range,
  REST,
  type Roster,
  type ScenarioInput,
  WEEKDAYS,
} from '@rotaguard/scenario';
import type { Remark } from '../catalogue/index.js';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';
import { type Grid, refuseGrid, silent, warnOf } from '../grid/grid.js';
import { legendOf } from '../grid/legend.js';
import { bodyOf, personFinder } from '../grid/rows.js';
import type { Sheet } from '../table.js';
import { type Cells, cellsOf } from './cells.js';
import { readStaffSheet } from './details.js';
import { usualCover, usualRules } from './habits.js';
import { loadsOf } from './loads.js';
import type { Period } from './period.js';
import { type Guess, guessCodes, isNightShift } from './shifts.js';

type Person = ScenarioInput['staff'][number];
/** Codes with their meanings, worded as in a sheet: "Early 07:00-15:00", or "unpaid leave". */
export type Key = readonly { readonly code: string; readonly meaning: string }[];

/** Made-up figures of a usual size, since no roster says anything of them. */
const DISEASE = { incubationDays: 5, risk: { work: 0.004, rest: 0.002 }, teammateRisk: [0.1, 0.18] };
const ONLY_ROOM = 'Ward';

/**
 * A scenario that a ward's own roster keeps, with that roster. Each guess is a warning on the sheet.
 *
 * @param first The day of the sheet on which the horizon starts. Those before it, and the `earlier` sheet's, are `previous`.
 * @param others The sheets that may list the staff or the codes.
 */
export function inputFromSheet(
  period: Period,
  first: number,
  earlier: Period | undefined,
  others: readonly Sheet[],
  key: Key,
): { input: ScenarioInput; roster: Roster } {
  const { grid } = period;
  const say = (...remark: Remark): void => warnOf(grid, ...remark);
  if (period.guess) say(...period.guess);
  const cells = cellsOf(period);
  const before = earlier && cellsOf({ ...earlier, grid: silent(earlier.grid) });
  const guesses = codesOf(grid, cells, before, others, key);
  const shifts = [...new Set([...guesses.values()].flatMap(({ shift }) => shift ?? []))].sort(
    (a, b) =>
      Number(isNightShift(a)) - Number(isNightShift(b)) || (a.start ?? '').localeCompare(b.start ?? ''),
  );
  if (shifts.length === 0) refuseGrid(grid, undefined, 'import.noShifts');
  if (shifts.length > LIMITS.periods)
    refuseGrid(grid, undefined, 'import.tooManyShifts', { count: shifts.length, most: LIMITS.periods });

  const start = period.start && dateAfter(period.start, first);
  const days = range(period.length - first);
  const weekdayOn = (day: number): number => ((start ? weekdayOfDate(start) : 0) + day) % 7;
  const nameOf = (day: number): string | number => (start ? dateAfter(start, day) : day + 1);
  const duties = cells.texts.map((texts) => texts.slice(first).map((text) => guesses.get(text)));
  const open = days.filter((day) => period.days.includes(first + day));
  const isWeekly = (day: number): boolean =>
    days.length > 7 && !open.some((other) => weekdayOn(other) === weekdayOn(day));
  const closed = [
    ...new Set(
      days
        .filter((day) => !open.includes(day))
        .map((day) => (isWeekly(day) ? WEEKDAYS[weekdayOn(day)].slice(0, 3).toLowerCase() : nameOf(day))),
    ),
  ];
  if (closed.length > 0) say('import.closed', { days: closed.map(String) });

  const roomNames = [
    ...new Set([...guesses.values()].flatMap(({ shift, room = ONLY_ROOM }) => (shift ? [room] : []))),
  ];
  const roles = cells.names.map(
    (_, person) =>
      cells.sections[person]?.slice(0, 200).replace(/:$/, '') ?? cells.details[person].skills?.[0],
  );
  const rooms = roomNames.map((name) => {
    const ofDays = open.map((day) => ({ weekday: weekdayOn(day), duties: duties.map((own) => own[day]) }));
    const room = usualCover(name, shifts, ofDays, (guess) => (guess.room ?? ONLY_ROOM) === name, roles);
    say('guess.cover', { room: name, needs: room.demand });
    return room;
  });

  const findBefore = personFinder(before?.names ?? []);
  const staff = loadsOf(cells, duties, open, days.length, shifts, say).map((load, person): Person => {
    const leave = (isUnpaid: boolean): (string | number)[] | undefined =>
      asRanges(
        days.filter(
          (day) =>
            duties[person][day]?.absence === 'leave' && Boolean(duties[person][day].isUnpaid) === isUnpaid,
        ),
        nameOf,
      );
    const past = [
      ...(before?.texts.at(findBefore(cells.names[person]) ?? Infinity) ?? []),
      ...cells.texts[person].slice(0, first),
    ];
    return {
      name: cells.names[person],
      ...load,
      skills:
        roles[person] === undefined
          ? undefined
          : [...new Set([roles[person], ...(cells.details[person].skills ?? [])])],
      paidLeave: leave(false),
      leave: leave(true),
      previous:
        past.length > 0 ? past.slice(-14).map((text) => guesses.get(text)?.shift?.name ?? 'off') : undefined,
    };
  });
  const codes = [...guesses.values()].map(({ code, shift, room, absence = 'off' }): [string, string] => [
    code,
    shift ? shift.name + (roomNames.length > 1 ? ` @ ${room ?? ONLY_ROOM}` : '') : absence,
  ]);
  const bare: ScenarioInput = {
    version: 1,
    horizon: { days: days.length, start, closed: closed.length > 0 ? closed : undefined },
    disease: DISEASE,
    pointsPerReplacement: 100,
    shifts,
    codes: Object.fromEntries(codes),
    rooms,
    everyone: { paidLeaveHours: 'pro-rata', hoursTolerance: Math.max(...shifts.map(({ hours }) => hours)) },
    fairShare: { nights: shifts.some(isNightShift) ? 2 : undefined, weekends: 2 },
    staff,
  };
  const roster = duties.map((own, person) => ({
    person,
    pattern: Uint8Array.from(own, (guess) => (guess?.shift ? shifts.indexOf(guess.shift) + 1 : REST)),
    rooms: Int16Array.from(own, (guess) =>
      guess?.shift ? roomNames.indexOf(guess.room ?? ONLY_ROOM) : NO_ROOM,
    ),
  }));
  const { rules, assumed } = usualRules(bare, roster);
  say('guess.rules', { rules: assumed });
  say('guess.risks');
  return { input: { ...bare, everyone: { ...bare.everyone, ...rules } }, roster };
}

/** What each code means, from the other sheets where they say. It also reads their lists of staff. */
function codesOf(
  grid: Grid,
  cells: Cells,
  before: Cells | undefined,
  others: readonly Sheet[],
  key: Key,
): Map<string, Guess> {
  const lists = others.filter((sheet) => readStaffSheet(sheet, cells.names, cells.details));
  const rest = others.filter((sheet) => !lists.includes(sheet));
  const firsts = new Map([...(before?.firsts ?? []), ...cells.firsts]);
  const peopleRows = new Set(bodyOf(silent(grid)).people.map(({ row }) => row));
  const legend = legendOf(grid, peopleRows, rest, (code) => firsts.has(code));
  for (const sheet of rest)
    if (![...legend.values()].some((entry) => entry.sheet === sheet))
      sheet.warn(0, undefined, 'import.otherSheet');

  for (const entry of key)
    legend.set(foldName(entry.code), { ...entry, sheet: grid.sheet, row: grid.labels[0].row });
  const guesses = guessCodes(
    new Map([...firsts.values()].map(({ code, uses }) => [code, uses])),
    legend,
    cells.texts.every((texts) => !texts.includes('')),
  );
  for (const [folded, guess] of guesses) {
    const [entry, cell] = [legend.get(folded), cells.firsts.get(folded)];
    if (guess.reason)
      (entry?.sheet ?? grid.sheet).warn(
        entry?.row ?? cell?.row ?? grid.labels[0].row,
        entry ? undefined : cell?.column,
        'import.code',
        { ...guess },
      );
  }
  return guesses;
}

/** Days running become one range, such as 3..7. */
function asRanges(
  days: readonly number[],
  nameOf: (day: number) => string | number,
): (string | number)[] | undefined {
  const [firsts, lasts] = [-1, 1].map((side) => days.filter((day) => !days.includes(day + side)));
  return days.length > 0
    ? firsts.map((day, run) => (day === lasts[run] ? nameOf(day) : `${nameOf(day)}..${nameOf(lasts[run])}`))
    : undefined;
}
