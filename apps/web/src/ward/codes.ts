import { plainLeaveAmong } from '@rotaguard/files/internal';
import { foldName, range, REST, type Scenario, shiftLetters } from '@rotaguard/scenario';

/** What a day can be besides a shift. */
export type Away = 'off' | 'paidLeave' | 'leave' | 'sick';
/** Without `room`, the room that needs it most. */
export type Meaning = Away | { readonly duty: number; readonly room?: number };

export const AWAY_NAMES: Record<Away, string> = {
  off: 'Day off',
  paidLeave: 'Paid leave',
  leave: 'Unpaid leave',
  sick: 'Sick',
};

/** What is shown in the cells of a roster, and typed into them. */
export interface Codes {
  readonly away: Record<Away, string>;
  /** For each shift, without its room. */
  readonly shifts: readonly string[];
  of(duty: number, room: number): string;
  read(text: string): Meaning | undefined;
}

/** A ward's own code is shown if it fits in a cell. */
const LONGEST_CODE = 5;

export function codesOf(frame: Scenario): Codes {
  const { shifts, rooms, codes = [] } = frame;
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
  const ofShifts = shifts.map(({ name }, shift) =>
    codeFor({ duty: shift + 1 }, letters[shift], name.slice(0, 2), name.slice(0, 3)),
  );
  const inRooms = ofShifts.map((code, shift) =>
    range(rooms.length).map((room) =>
      rooms.length > 1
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
  return {
    away,
    shifts: ofShifts,
    of: (duty, room) => (duty === REST ? '' : inRooms[duty - 1][room]),
    read: (text) => meanings.get(foldName(text)),
  };
}

/** "Early", "East", or "Early in East": whichever there is a choice of. */
export function shiftName(
  { shifts, rooms }: Scenario,
  { shift, room }: { shift: string; room: string },
): string {
  if (rooms.length === 1) return shift;
  return shifts.length === 1 ? room : `${shift} in ${room}`;
}
