// Typing, moving, copying and pasting in the roster.
import { groupBy, listed } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Board } from '../../month/board.js';
import { daysOfRun } from '../../month/days.js';
import { enter, pin } from '../../month/edits.js';
import { isAmong, type Month, type Spot } from '../../month/month.js';
import { useListener } from '../desk.js';
import { tell } from '../messages.js';
import { setTyping } from '../typed.js';
import { type GridProps, type Selection, sidesOf, spotAt, spotsOf, within } from './selection.js';

/** In people and days. */
const MOVES: Partial<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
const MOVES_AFTER_TYPING: typeof MOVES = { ...MOVES, Enter: [0, 1], Tab: [0, 1] };

/** Puts some texts into their cells as one step, or none of them if one is no code. */
function write(
  { board, edit }: GridProps,
  texts: readonly (readonly [text: string, spots: Spot[]])[],
): boolean {
  const { frame, codes } = board;
  const unknown = texts.find(([text]) => !codes.read(text));
  if (unknown) {
    const known = `${codes.shifts.join(', ')}, ${listed(Object.values(codes.away), 'or')}`;
    tell({
      title: `“${unknown[0].slice(0, 40)}” is not one of this ward's codes`,
      isBad: true,
      body: <p>Type {known}. You can add a code under Ward.</p>,
    });
    return false;
  }
  edit((month) =>
    texts.reduce((each, [text, spots]) => enter(each, frame, spots, codes.read(text) ?? 'off'), month),
  );
  return true;
}

function paste(props: GridProps, text: string): void {
  const { board, selection } = props;
  const rows = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  if (rows.flat().length === 1) return void write(props, [[rows[0][0], spotsOf(board, selection)]]);
  const { people, days } = sidesOf(selection);
  const pasted = rows.slice(0, board.frame.staff.length - people[0]).flatMap((cells, row) =>
    cells.slice(0, board.frame.calendar.days - days[0]).map((cell, column) => ({
      code: cell,
      ...spotAt(board, { person: people[0] + row, day: days[0] + column }),
    })),
  );
  write(props, [...groupBy(pasted, ({ code }) => code)]);
}

function copy(board: Board, selection: Selection): string {
  const { people, days } = sidesOf(selection);
  return daysOfRun(people)
    .map((person) =>
      daysOfRun(days)
        .map((day) => board.row(person).days[day].code)
        .join('\t'),
    )
    .join('\n');
}

export function withPinsToggled(month: Month, { board, selection }: GridProps): Month {
  return pin(month, spotsOf(board, selection), !isAmong(month.pins, spotAt(board, selection.from)));
}

export function useKeys(props: GridProps): {
  /** The field to draw in the first cell of the selection, while a code is being typed. */
  input: JSX.Element | false;
  begin: () => void;
  finish: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
} {
  const { board, selection, onSelect } = props;
  const [isOpen, setOpen] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  // Keys may come faster than the page is drawn, so the text is kept here too.
  const state = useRef<{ props: GridProps; text?: string }>({ props }).current;
  state.props = props;
  const grid = (): HTMLElement | null => document.querySelector('[role=grid]');

  function close(isKept: boolean): boolean {
    const { text, props: latest } = state;
    if (text === undefined) return true;
    state.text = undefined;
    setTyping();
    setOpen(false);
    if (document.activeElement === field.current) grid()?.focus({ preventScroll: true });
    return !isKept || text.trim() === '' || write(latest, [[text, spotsOf(latest.board, latest.selection)]]);
  }
  function begin(text: string): void {
    state.text = text;
    setTyping(() => close(true));
    setOpen(true);
  }
  useLayoutEffect(() => {
    if (field.current) field.current.value = state.text ?? '';
    field.current?.focus({ preventScroll: true });
  }, [isOpen]);
  useListener(['copy', 'paste'], (event) => {
    if (document.activeElement !== grid()) return;
    event.preventDefault();
    if (event.type === 'paste') paste(state.props, event.clipboardData?.getData('text/plain') ?? '');
    else event.clipboardData?.setData('text/plain', copy(state.props.board, state.props.selection));
  });

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const isTyping = state.text !== undefined;
    const move = (isTyping ? MOVES_AFTER_TYPING : MOVES)[key];
    // AltGr, which some letters need, is Ctrl and Alt together.
    if (event.isComposing || event.metaKey || event.ctrlKey !== event.altKey) return;
    if (move) {
      const extending = shiftKey && !isTyping;
      const { person, day } = extending ? selection.to : selection.from;
      const to = within(board, { person: person + move[0], day: day + move[1] });
      if (close(true)) onSelect({ from: extending ? selection.from : to, to });
    } else if (isTyping) {
      if (key !== 'Escape') return;
      close(false);
    } else if (key === 'Enter' || key === 'F2') begin('');
    else if (key === 'Delete' || key === 'Backspace') write(props, [['', spotsOf(board, selection)]]);
    else if (key === ' ') props.edit((month) => withPinsToggled(month, props));
    else if (Array.from(key).length === 1) begin(key);
    else return;
    event.preventDefault();
  }

  const input = isOpen && (
    <input
      ref={field}
      aria-label="Code"
      autocomplete="off"
      spellcheck={false}
      onInput={({ currentTarget }) => (state.text = currentTarget.value)}
      onBlur={() => close(true)}
    />
  );
  return { input, begin: () => begin(''), finish: () => void close(true), onKeyDown };
}
