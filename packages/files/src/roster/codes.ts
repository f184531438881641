import { foldName, nameFinder, REST, type Scenario, type Shift } from '@rotaguard/scenario';
import { dutyOf, endOf, isRoomless, ownShifts, partsOf } from '@rotaguard/scenario/internal';
import type { Taken } from '../catalogue/rosters.js';
import { answerOf } from '../grid/answers.js';
import { type Layout, lookUp } from '../grid/layout.js';
import { type Legend, nameIn } from '../grid/legend.js';
import { minutesOf, timesIn } from '../grid/times.js';
import { type Absence, absenceNamed, isUnpaid } from '../grid/vocabulary.js';

/** What a cell of a grid says. */
export interface Meaning {
  readonly duty: number;
  /** Missing where the cell names none of several rooms. */
  readonly room?: number;
  readonly absence?: Absence;
  readonly isUnpaid?: boolean;
  /** What it was taken for, if the scenario does not say. */
  readonly guess?: Taken;
}

/** A day missed at short notice, for which `replan` has found cover. */
export const ABSENT = 'absent';
export const UNPAID_LEAVE = 'unpaid leave';
/** The words that need no explaining. All that a sheet is given for want of a code are among them. */
const PLAIN = ['', '-', '–', '—', '.', '·', 'off', 'rest', 'leave', UNPAID_LEAVE, 'closed', ABSENT];

/** The duty of someone who has two on one day: on-call on top of a shift, or else the shift that covers both. */
export function combined(scenario: Scenario, first: number, second: number): number | undefined {
  const { shifts } = scenario;
  const parts = [...new Set([first, second].flatMap((duty) => partsOf(scenario, duty)))];
  const [calls, others] = [true, false].map((kind) =>
    parts.filter((duty) => !shifts[duty - 1].onCall !== kind),
  );
  if (others.length < 2) return dutyOf(scenario, [...others, ...calls]);
  if (others.some((duty) => shifts[duty - 1].booked)) return undefined;
  const periods = others.reduce((bits, duty) => bits | shifts[duty - 1].periods, 0);
  const both = shifts.findIndex((shift) => shift.periods === periods) + 1;
  return both === REST ? undefined : dutyOf(scenario, [both, ...calls]);
}

/** The room, the shift, or both: whichever there is a choice of. */
export function cellFor({ shifts, rooms }: Scenario, duty: number, room: number): string {
  if (duty === REST) return '';
  if (isRoomless(shifts[duty - 1])) return shifts[duty - 1].name;
  if (shifts.length === 1) return rooms[room].name;
  return rooms.length === 1 ? shifts[duty - 1].name : `${shifts[duty - 1].name} @ ${rooms[room].name}`;
}

/**
 * Gives a function that reads a cell: by a layout's answers, by the scenario's codes and names, by a key in the sheet, by a shift's times, by
 * a common word for a day without work, or as the initials of one shift. A code that is merely like one is not read.
 */
export function codeReader(
  scenario: Scenario,
  answers?: Layout['codes'],
  legend: Legend = new Map(),
): (text: string) => Meaning | undefined {
  const { shifts, rooms, codes = [] } = scenario;
  const [findShift, findRoom] = [shifts, rooms].map((list) => nameFinder(list.map(({ name }) => name)));
  const findCode = nameFinder(codes.map(({ code }) => code));
  const onlyRoom = rooms.length === 1 ? 0 : undefined;
  const usualRoom = (duty: number): number | undefined =>
    duty !== REST && isRoomless(shifts[duty - 1]) ? 0 : onlyRoom;
  const working = (shift: number | undefined, guess?: Taken): Meaning | undefined =>
    shift === undefined ? undefined : { duty: shift + 1, room: usualRoom(shift + 1), guess };
  const own = ownShifts(scenario);
  const theOne = (test: (shift: Shift) => boolean): number | undefined =>
    own.filter(test).length === 1 ? own.findIndex(test) : undefined;

  function stated(text: string): Meaning | undefined {
    const code = codes.at(findCode(text) ?? codes.length);
    if (code)
      return {
        duty: code.duty,
        room: code.room ?? usualRoom(code.duty),
        absence: code.duty === REST ? (code.absence ?? 'off') : undefined,
        isUnpaid: code.isUnpaid,
      };
    const room = shifts.length === 1 ? findRoom(text) : undefined;
    return room === undefined ? working(findShift(text)) : { duty: 1, room };
  }

  function byTimes(text: string): number | undefined {
    const times = timesIn(text);
    const [start, end] = [times?.start, times?.end].map((time) =>
      time === undefined ? time : minutesOf(time),
    );
    // Without an end of its own, a shift's paid hours may leave out a break.
    const fits = (shift: Scenario['shifts'][0]): boolean => {
      const late = ((end ?? NaN) - (endOf(shift) ?? NaN) + 2880) % 1440;
      return shift.start === start && (late === 0 || (shift.end === undefined && late <= 60));
    };
    return theOne(fits);
  }

  function guessed(text: string): Meaning | undefined {
    const meaning = legend.get(foldName(text))?.meaning;
    const words = nameIn(meaning ?? text);
    const absence = absenceNamed(meaning === undefined ? text : words || meaning);
    if (PLAIN.includes(foldName(text)))
      return { duty: REST, absence: absenceNamed(text), isUnpaid: isUnpaid(text) };
    const initials = (name: string): string[] => [
      foldName(name)[0],
      foldName(name).replace(/(\S)\S*\s*/g, '$1'),
    ];
    const named =
      meaning === undefined
        ? theOne(
            ({ name }) =>
              shifts.length > 1 && /^\p{L}/u.test(name) && initials(name).includes(foldName(text)),
          )
        : findShift(words.replace(/ (shift|duty)$/i, ''));
    const shift = named ?? byTimes(meaning ?? text);
    if (shift !== undefined)
      return absence && meaning === undefined ? undefined : working(shift, { shift: shifts[shift].name });
    return absence && { duty: REST, absence, isUnpaid: isUnpaid(meaning ?? text), guess: { absence } };
  }

  /** Such as "D+C", of which one part is on-call. */
  function onTop(text: string): Meaning | undefined {
    const texts = text.split(/\s*\+\s*/);
    const [first, second] = texts.length === 2 ? texts.map(read) : [];
    if (!first?.duty || !second?.duty) return undefined;
    const duty = combined(scenario, first.duty, second.duty);
    const places = [first, second].flatMap((each) =>
      isRoomless(shifts[each.duty - 1]) ? [] : (each.room ?? []),
    );
    if (duty === undefined || !shifts[duty - 1].parts || new Set(places).size > 1) return undefined;
    return {
      duty,
      room: places.at(0),
      guess: (first.guess ?? second.guess) && { shift: shifts[duty - 1].name },
    };
  }

  function inRoom(text: string): Meaning | undefined {
    for (const { 0: gap, index } of text.slice(0, 410).matchAll(/\s*[@/:,-]\s*|\s+/g)) {
      const parts = [text.slice(0, index), text.slice(index + gap.length)];
      for (const [what, where] of [parts, parts.toReversed()]) {
        const room = findRoom(where);
        const meaning =
          room === undefined
            ? undefined
            : (working(findShift(what)) ?? stated(what) ?? onTop(what) ?? guessed(what));
        if (meaning?.duty) return { ...meaning, room };
      }
    }
    return undefined;
  }

  const answerFor = lookUp(answers);
  /** A shift that the scenario has a code for is that one, since the ward may have renamed it. */
  function answered(text: string, steps = 0): Meaning | undefined {
    const given = answerFor(text);
    if (given === undefined || steps > 10) return undefined;
    const {
      meaning = 'shift',
      name,
      start,
      end,
      as,
    } = answerOf(text, given, (other) => findCode(other) !== undefined);
    if (as !== undefined) return answered(as, steps + 1) ?? stated(as);
    if (meaning !== 'shift')
      return meaning === 'unpaid leave'
        ? { duty: REST, absence: 'leave', isUnpaid: true }
        : { duty: REST, absence: meaning };
    const coded = stated(text);
    return coded?.duty ? coded : working(findShift(name ?? '') ?? byTimes(`${start}-${end}`));
  }

  function read(text: string): Meaning | undefined {
    const meaning = answered(text) ?? stated(text) ?? inRoom(text) ?? onTop(text) ?? guessed(text);
    const bare = text.replace(/\s*(\*+|\(.*\))$/, '');
    const plain = meaning || bare === text || bare === '' ? undefined : read(bare);
    return meaning ?? (plain && { ...plain, guess: plain.guess ?? { bare } });
  }

  const known = new Map<string, Meaning | undefined>();
  return (text) => (known.has(text) ? known : known.set(text, read(text))).get(text);
}
