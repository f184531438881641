// What the keys and the buttons do to the selected days. Whatever is left out is said.
import { counted } from '@rotaguard/scenario';
import { groupBy, listed } from '@rotaguard/scenario/internal';
import type { Spot } from '@rotaguard/ward';
import { casesOf, includes, pin, readLayer } from '@rotaguard/ward/internal';
import { dateName, daysOfRun } from '../../ward/days.js';
import { blockedIn, clearAbsence, enter, type Entry, isAbsence, swap } from '../../ward/edits.js';
import { nameIn } from '../../ward/words.js';
import { tell } from '../messages.js';
import { type GridProps, sidesOf, spotAt, spotsOf } from './selection.js';

const HOW_TO_CLEAR =
  'To take back leave or sickness, select its days and choose Clear leave and sickness under More.';

/** @param also What else was left out. */
function tellOfBlocked({ ward }: GridProps, spots: readonly Spot[], also?: string): void {
  const blocked = spots.filter(blockedIn(ward));
  if (blocked.length === 0) return also ? tell({ title: also }) : undefined;
  const [[{ person, date }], count] = [blocked, blocked.length];
  const first = `${nameIn(ward, person)} is on leave, sick or not on the staff on ${dateName(date)}`;
  tell({
    title: count === 1 ? '1 day was left as it is' : `${count} days were left as they are`,
    body: <p>{`${first}${count > 1 ? ', and so on' : ''}. ${HOW_TO_CLEAR} ${also ? `${also}.` : ''}`}</p>,
  });
}

export function put(props: GridProps, entries: readonly Entry[], also?: string): void {
  props.edit((ward) => enter(ward, props.board, entries));
  tellOfBlocked(
    props,
    entries.flatMap(([meaning, spots]) => (isAbsence(meaning) ? [] : spots)),
    also,
  );
}

/** Puts some texts into their cells as one step, or none of them if one is no code. */
export function write(
  props: GridProps,
  texts: readonly (readonly [text: string, spots: Spot[]])[],
  also?: string,
): boolean {
  const { codes } = props.board;
  const unknown = texts.find(([text]) => !codes.read(text));
  if (unknown) {
    const known = `${codes.shifts.join(', ')}, ${listed(Object.values(codes.away), 'or')}`;
    tell({
      title: `“${unknown[0].slice(0, 40)}” is not one of this ward's codes`,
      isBad: true,
      body: <p>Type {known}. You can add a code under Ward.</p>,
    });
  } else
    put(
      props,
      texts.map(([text, spots]) => [codes.read(text) ?? 'off', spots]),
      also,
    );
  return !unknown;
}

export function paste(props: GridProps, text: string): void {
  if (text === '') return tell({ title: 'Nothing was pasted, since what was copied is not text' });
  const { board, selection } = props;
  const rows = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  if (rows.flat().length === 1) return void write(props, [[rows[0][0], spotsOf(board, selection)]]);
  const { people, days } = sidesOf(selection);
  const pasted = rows.slice(0, board.lines.length - people[0]).flatMap((cells, row) =>
    cells.slice(0, board.dates.length - days[0]).map((code, column) => ({
      code,
      ...spotAt(board, { person: people[0] + row, day: days[0] + column }),
    })),
  );
  const over = rows.flat().length - pasted.length;
  const also =
    over > 0
      ? `${counted(over, 'cell was', 'cells were')} past the edge of the roster, and not pasted`
      : undefined;
  write(props, [...groupBy(pasted, ({ code }) => code)], also);
}

/** Each line has an end, as from a spreadsheet, so that a last day off is not lost. */
export function copy({ board, selection }: GridProps): string {
  const { people, days } = sidesOf(selection);
  const lineOf = (person: number): string[] => daysOfRun(days).map((day) => board.row(person).days[day].code);
  return daysOfRun(people)
    .map((person) => `${lineOf(person).join('\t')}\n`)
    .join('');
}

export function isPinned({ ward, board, selection }: GridProps): boolean {
  const { person, date } = spotAt(board, selection.from);
  return Boolean(readLayer(ward, 'pins', { from: date, until: date }).get(person)?.[0]);
}

export function togglePins(props: GridProps): void {
  props.edit((ward) => pin(ward, spotsOf(props.board, props.selection), !isPinned(props)));
}

export function swapWith(props: GridProps, other: string): void {
  const [spots, isBlocked] = [spotsOf(props.board, props.selection), blockedIn(props.ward)];
  props.edit((ward) => swap(ward, spots, other));
  tellOfBlocked(
    props,
    spots.map((spot) => (isBlocked(spot) ? spot : { ...spot, person: other })),
  );
}

export function clearAway({ ward, board, selection, edit }: GridProps): void {
  const spots = spotsOf(board, selection);
  edit((latest) => clearAbsence(latest, spots));
  const known = casesOf(ward).find(({ person, home }) =>
    spots.some((spot) => spot.person === person && includes(home, spot.date)),
  );
  if (known)
    tell({
      title: `${nameIn(ward, known.person)} stays at home as a known case`,
      body: <p>If that is wrong, take the case back under Positive tests.</p>,
    });
}
