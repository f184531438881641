import { type Call, peopleToPhone } from '@rotaguard/planner';
import { coversPeriod, everyLine } from '@rotaguard/scenario';
import { checkCover, ownShifts } from '@rotaguard/scenario/internal';
import { periodAt } from '@rotaguard/ward';
import { addDays, earliest, latest } from '@rotaguard/ward/internal';
import { refuseFile } from '../../exit.js';
import type { Program } from '../../options.js';
import { subjectOf } from '../../subject.js';
import { answer } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { dateIn, rosteredUntil } from '../../ward/dates.js';
import type { WardFile } from '../../ward/file.js';
import { placeOfName } from '../../ward/names.js';
import { wardCommand, type WardFlags } from './command.js';

interface Flags extends WardFlags {
  readonly shift?: string;
  readonly room?: string;
}

/** A call is held against the rules as far as the end of its period, and at least so many days ahead. */
const DAYS_AHEAD = 14;

/** Of the soft rules that a call misses, so many are spelled out. */
const MOST_WISHES = 1;

export function addPhone(program: Program): void {
  wardCommand(program, 'phone', "list whom to phone for a day's open shifts in a ward, best first", run)
    .argument('[date]', 'the day (default: today)')
    .option('--shift <name>', 'only this shift')
    .option('--room <name>', 'only this room');
}

function run(file: WardFile, given: string | undefined, flags: Flags): void {
  const date = dateIn('the date', given) ?? file.today;
  if (date < file.today) refuseFile(file.name, 'ward.past', { date, today: file.today });
  const last = rosteredUntil(file.ward, date);
  if (last < date) refuseFile(file.name, 'ward.noRoster', { dates: date });
  const until = earliest(last, latest(periodAt(file.ward, date).until, addDays(date, DAYS_AHEAD)));
  const { scenario, record } = subjectOf(file, { from: date, until }, 'mend');
  const [{ rooms, staff }, shifts, { policy }] = [scenario, ownShifts(scenario), record.view];
  const onlyShift = flags.shift === undefined ? undefined : placeOfName('shift', shifts, flags.shift);
  const onlyRoom = flags.room === undefined ? undefined : placeOfName('room', rooms, flags.room);

  const gaps = checkCover(scenario, everyLine(scenario, policy.roster), 0).filter(
    ({ have, need }) => have < need,
  );
  const open = rooms.flatMap((_, room) =>
    shifts.flatMap((shift, place) => {
      const isAsked = room === (onlyRoom ?? room) && place === (onlyShift ?? place);
      if (!isAsked || !gaps.some((gap) => gap.room === room && coversPeriod(shift, gap.period))) return [];
      const calls = peopleToPhone(scenario, policy, { day: 0, duty: place + 1, room });
      return {
        shift: shift.name,
        room: rooms[room].name,
        calls: calls.map(({ person, ...call }) => ({
          name: staff[person].name,
          ...call,
          shift: scenario.shifts[call.duty - 1].name,
        })),
      };
    }),
  );
  answer(flags, { date, openShifts: open }, () => [
    open.length === 0 && `No ${(flags.shift ?? flags.room) ? 'such ' : ''}shift is open on ${date}.`,
    ...open.map(({ shift, room, calls }) => {
      const title = `${shift} in ${room} on ${date}`;
      return (
        listText(
          title,
          calls.map((call) =>
            callText({
              ...call,
              name: call.shift === shift ? call.name : `${call.name}, as "${call.shift}"`,
            }),
          ),
        ) ?? `${title}: nobody is free to take it.`
      );
    }),
  ]);
}

function callText({
  name,
  lacks,
  brokenRules,
  bentRules,
  unmetWishes,
  fromCase,
  isOnCall,
}: Omit<Call, 'person'> & { name: string }): string {
  const drawbacks = [
    ...lacks.map(({ message }) => message),
    ...brokenRules.map(({ message }) => `breaks a rule: ${message}`),
  ];
  drawbacks.push(...bentRules.map(({ message }) => `bent for cover: ${message}`));
  drawbacks.push(...unmetWishes.map(({ message }) => `not ideal: ${message}`).slice(0, MOST_WISHES));
  if (unmetWishes.length > MOST_WISHES)
    drawbacks.push(`and ${unmetWishes.length - MOST_WISHES} more like that`);
  if (fromCase >= 0.005)
    drawbacks.push(`${Math.round(100 * fromCase)}% likely to have caught it from a known case`);
  return `${name}${isOnCall ? ', who is on call then and would give that up' : ''}: ${drawbacks.join('; ') || 'keeps every rule'}`;
}
