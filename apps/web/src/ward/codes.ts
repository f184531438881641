import { plainLeaveAmong } from '@rotaguard/files/internal';
import { foldName, range, REST, type Scenario, shiftLetters } from '@rotaguard/scenario';
import { dutyOf, ownShifts, partsOf } from '@rotaguard/scenario/internal';

/** What a day can be besides a shift. */
export type Away = 'off' | 'paidLeave' | 'leave' | 'sick';
/** Without `room`, the room that needs it most. On-call that `isAdded` goes on top of whatever shift the day has. */
export type Meaning = Away | { readonly duty: number; readonly room?: number; readonly isAdded?: boolean };

export const AWAY_NAMES: Record<Away, string> = {
  off: 'Day off',
  paidLeave: 'Paid leave',
  leave: 'Unpaid leave',
  sick: 'Sick',
};

/** What is shown in the cells of a roster, and typed into them. */
export interface Codes {
  readonly away: Record<Away, string>;
  /** For each of the ward's own shifts, without its room. */
  readonly shifts: readonly string[];
  of(duty: number, room: number): string;
  read(text: string): Meaning | undefined;
}

/** A ward's own code is shown if it fits in a cell. */
const LONGEST_CODE = 5;

export function codesOf(frame: Scenario): Codes {
  const [{ rooms, codes = [] }, shifts] = [frame, ownShifts(frame)];
  const meanings = new Map<string, Meaning>();
  const learn = (text: string, meaning: Meaning): void =>
    void meanings.set(foldName(text), meanings.get(foldName(text)) ?? meaning);
  for (const { code, duty, room, absence, isUnpaid } of codes)
    learn(
      code,
      duty !== REST ? { duty, room } : absence === 'leave' && !isUnpaid ? 'paidLeave' : (absence ?? 'off'),
    );

  const leaves = codes.flatMap(({ code }) => (meanings.get(foldName(code)) === 'paidLeave' ? code : []));
  const isPlainLeave = plainLeaveAmong(leaves);
  const shown = codes.filter(({ code }) => !leaves.includes(code) || isPlainLeave(code));

  /** The ward's own code for a meaning, or else the first of ours that is free. */
  function codeFor(meaning: Meaning, ...ours: string[]): string {
    const isOwn = ({ code }: { code: string }): boolean =>
      code.length <= LONGEST_CODE && JSON.stringify(meanings.get(foldName(code))) === JSON.stringify(meaning);
    let code = shown.find(isOwn)?.code ?? ours.find((each) => !meanings.has(foldName(each))) ?? ours[0];
    while (!isOwn({ code }) && meanings.has(foldName(code))) code += '*';
    learn(code, meaning);
    return code;
  }

  const letters = shiftLetters(frame).map((each) => each.toUpperCase());
  // A study day as S would be read as sickness.
  const ofShifts = shifts.map(({ name, booked }, shift) =>
    codeFor({ duty: shift + 1 }, ...(booked ? [] : [letters[shift]]), name.slice(0, 2), name.slice(0, 3)),
  );
  const inRooms = ofShifts.map((code, shift) =>
    range(rooms.length).map((room) =>
      rooms.length > 1 && !shifts[shift].booked
        ? codeFor(
            { duty: shift + 1, room },
            `${shifts.length > 1 ? code : ''}${room + 1}`,
            `${code}/${room + 1}`,
          )
        : code,
    ),
  );
  const away = {
    off: codeFor('off', 'X', 'O', 'off'),
    paidLeave: codeFor('paidLeave', 'AL', 'PL'),
    leave: codeFor('leave', 'UL', 'U'),
    sick: codeFor('sick', 'S', 'SK'),
  };
  shifts.forEach(({ name }, shift) => learn(name, { duty: shift + 1 }));
  if (shifts.length === 1) rooms.forEach(({ name }, room) => learn(name, { duty: 1, room }));
  for (const word of ['', '-', 'off']) learn(word, 'off');
  learn('leave', 'paidLeave');
  for (const [kind, name] of Object.entries(AWAY_NAMES)) learn(name, kind as Away);

  function of(duty: number, room: number): string {
    if (duty === REST) return '';
    const parts = partsOf(frame, duty);
    if (parts.length === 1) return inRooms[duty - 1][room];
    const own = codes.find(
      (each) =>
        each.duty === duty && each.code.length <= LONGEST_CODE && (rooms.length === 1 || each.room === room),
    );
    return own?.code ?? `${inRooms[parts[0] - 1][room]}+${ofShifts[parts[1] - 1]}`;
  }
  /** "D+C" is a shift with on-call on top, and "+C" is on-call on top of whatever is there. */
  function readJoined(text: string): Meaning | undefined {
    const [, first, last = ''] = /^(.*)\+([^+]+)$/.exec(text) ?? ['', ''];
    const [main, call] = [first, last].map((each) => meanings.get(foldName(each)));
    if (typeof call !== 'object' || !frame.shifts[call.duty - 1].onCall) return undefined;
    if (first.trim() === '') return { ...call, isAdded: true };
    if (typeof main !== 'object') return undefined;
    const duty = dutyOf(frame, [main.duty, call.duty]);
    return duty === undefined ? undefined : { duty, room: main.room ?? call.room };
  }
  return { away, shifts: ofShifts, of, read: (text) => meanings.get(foldName(text)) ?? readJoined(text) };
}

/** "Early", "East", or "Early in East": whichever there is a choice of. A booked duty is in no room. */
export function shiftName(frame: Scenario, duty: number, room: number): string {
  const { shifts, rooms } = frame;
  const { name, booked } = shifts[partsOf(frame, duty)[0] - 1];
  const calls = partsOf(frame, duty)
    .slice(1)
    .map((call) => ` and ${shifts[call - 1].name}`);
  if (rooms.length === 1 || (booked && calls.length === 0)) return name + calls.join('');
  return shifts.length === 1 ? rooms[room].name : `${name}${calls.join('')} in ${rooms[room].name}`;
}
