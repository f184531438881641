// Typing, moving, copying and pasting in the roster.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useListener } from '../desk.js';
import { tell } from '../messages.js';
import { setTyping } from '../typed.js';
import { copy, paste, togglePins, write } from './actions.js';
import { type GridProps, spotsOf, whole, within } from './selection.js';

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

/** What somebody has set a day to by hand. A plan's drafts do not change it. */
function byHand({ board, selection: { from } }: GridProps): string {
  const { code, away, marks } = board.row(from.person).days[from.day];
  return marks.some(({ mark }) => mark === 'pinned') || (away && away !== 'off') ? `=${code}` : '';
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
  const state = useRef<{ props: GridProps; text?: string; over?: string }>({ props }).current;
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
    Object.assign(state, { text, over: byHand(state.props) });
    setTyping(() => close(true));
    setOpen(true);
  }
  useLayoutEffect(() => {
    if (field.current) field.current.value = state.text ?? '';
    field.current?.focus({ preventScroll: true });
  }, [isOpen]);
  // An edit in another tab is later than a code that is still being typed here.
  useLayoutEffect(() => {
    const { text, over } = state;
    if (text === undefined || over === byHand(props)) return;
    close(false);
    if (text)
      tell({ title: `“${text.slice(0, 40)}” was not entered, since that day has been changed elsewhere` });
  });
  useListener(['copy', 'cut', 'paste'], (event) => {
    if (document.activeElement !== grid()) return;
    event.preventDefault();
    const { props: latest } = state;
    if (event.type === 'paste') paste(latest, event.clipboardData?.getData('text/plain') ?? '');
    else event.clipboardData?.setData('text/plain', copy(latest));
    if (event.type === 'cut') write(latest, [['', spotsOf(latest.board, latest.selection)]]);
  });

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const isTyping = state.text !== undefined;
    const move = (isTyping ? MOVES_AFTER_TYPING : MOVES)[key];
    if (!isTyping && (event.ctrlKey || event.metaKey) && !event.altKey && key.toLowerCase() === 'a') {
      event.preventDefault();
      return onSelect(whole(board));
    }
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
    else if (key === ' ') togglePins(props);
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
