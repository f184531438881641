import { type Finding, range } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Board } from '../../ward/board.js';
import { useListener } from '../desk.js';
import { useKeys } from './keys.js';
import { HEADER_ROWS, Row } from './row.js';
import { type GridProps, type Place, sidesOf } from './selection.js';
import { CoverRows, Head } from './table.js';
import { totalsIn } from './totals.js';

/** With more cells than this, only the rows in sight are drawn. */
const MOST_CELLS_AT_ONCE = 2000;
const SPARE_ROWS = 4;
/** With less than this out of sight, the last day can still be read. */
const HIDDEN_PIXELS = 8;

const dayOf = ({ day = 0 }: Finding): number => day - 1;

/** A call on top of a booked duty is too rare to widen every day for. */
const hasLongCodes = ({ frame, codes }: Board): boolean =>
  frame.shifts.some(
    ({ booked, parts }, shift) =>
      !(booked && parts) && codes.of(shift + 1, frame.rooms.length - 1).length > 3,
  );

export const focusGrid = (): void =>
  document.querySelector<HTMLElement>('[role=grid]')?.focus({ preventScroll: true });

/** The roster by person. It is one stop for the Tab key, and works inside as a spreadsheet does. */
export function Grid({ isNarrow, ...props }: GridProps & { readonly isNarrow: boolean }): JSX.Element {
  const { board, check, selection, onSelect } = props;
  const { staff, calendar } = board.frame;
  const [days, sides] = [range(calendar.days), sidesOf(selection)];
  const scroller = useRef<HTMLDivElement>(null);
  const [sight, setSight] = useState({ top: 0, rows: 30, height: 28 });
  const [hasMore, setHasMore] = useState(false);
  const keys = useKeys(props);
  const isDragging = useRef(false);
  const totals = totalsIn(props, isNarrow);
  const head = useMemo(
    () => <Head board={board} days={days} totals={totals.headings} />,
    [board.frame, board.pastDays, board.emptyDays, today(), totals.headings],
  );

  function look(): void {
    const { scrollTop, clientHeight, scrollLeft, clientWidth, scrollWidth } = scroller.current as HTMLElement;
    setHasMore(scrollWidth - clientWidth - scrollLeft > HIDDEN_PIXELS);
    const height =
      scroller.current?.querySelector('tbody tr[aria-rowindex]')?.getBoundingClientRect().height ??
      sight.height;
    const next = { top: Math.floor(scrollTop / height), rows: Math.ceil(clientHeight / height), height };
    setSight((old) =>
      Math.abs(old.top - next.top) < SPARE_ROWS / 2 && old.rows === next.rows && old.height === height
        ? old
        : next,
    );
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(look);

    for (const each of [scroller.current, scroller.current?.firstElementChild])
      observer.observe(each as Element);
    return () => observer.disconnect();
  }, []);
  useListener(['mouseup'], () => (isDragging.current = false));
  useLayoutEffect(
    () => reveal(scroller.current as HTMLElement, selection.to),
    [selection.to.person, selection.to.day],
  );

  const faults = useMemo(() => {
    const { broken = [], wishes = [] } = check.value ?? {};
    return {
      broken: groupBy(broken, ({ person }) => person),
      missed: groupBy(
        wishes.filter(({ rule }) => rule === 'wish'),
        ({ person }) => person,
      ),
    };
  }, [check.value]);

  function row(person: number): JSX.Element {
    const { name } = staff[person];
    const isActive = person === selection.from.person;
    return (
      <Row
        key={person}
        days={board.row(person).days}
        totals={totals.of(person)}
        {...{
          person,
          name,
          dayNames: board.dayNames,
          isShaded: board.isShaded,
          pastDays: board.pastDays,
          intoWeek: board.intoWeek,
        }}
        broken={faults.broken.get(name)?.map(dayOf)}
        missed={faults.missed.get(name)?.map(dayOf)}
        selected={person >= sides.people[0] && person <= sides.people[1] ? sides.days : undefined}
        activeDay={isActive ? selection.from.day : undefined}
        input={isActive && keys.input}
      />
    );
  }

  // The selection's rows are always there, so that typing and a screen reader have their cell.
  const isDrawn = (person: number): boolean =>
    staff.length * calendar.days <= MOST_CELLS_AT_ONCE ||
    (person >= sight.top - SPARE_ROWS && person < sight.top + sight.rows + SPARE_ROWS / 2) ||
    [selection.from.person, selection.to.person].includes(person);
  const drawn = range(staff.length).filter(isDrawn);
  const rows = [...drawn, staff.length].flatMap((person, index) => {
    const skipped = person - (index > 0 ? drawn[index - 1] + 1 : 0);
    return [
      ...(skipped > 0
        ? [<tr key={`before${person}`} aria-hidden style={{ height: `${skipped * sight.height}px` }} />]
        : []),
      ...(person < staff.length ? [row(person)] : []),
    ];
  });

  function onMouse(event: MouseEvent): void {
    const place = placeAt(event.target);
    const isPress = event.type === 'mousedown' && event.button === 0;
    if (!place || !(isPress || (isDragging.current && event.buttons === 1))) return;
    if (isPress) keys.finish();
    isDragging.current = true;
    onSelect({ from: isPress && !event.shiftKey ? place : selection.from, to: place });
  }
  return (
    <div class={`scroller${hasMore ? ' has-more' : ''}`} ref={scroller} onScroll={look}>
      <table
        class={`roster${hasLongCodes(board) ? ' long-codes' : ''}`}
        style={`--days:${calendar.days};--totals:${totals.headings.length}`}
        role="grid"
        tabIndex={0}
        aria-label="Roster"
        aria-multiselectable
        aria-rowcount={HEADER_ROWS + staff.length + board.cover.length}
        aria-activedescendant={`cell-${selection.to.person}-${selection.to.day}`}
        onMouseDown={onMouse}
        onMouseOver={onMouse}
        onDblClick={({ target }) => placeAt(target) && keys.begin()}
        onKeyDown={keys.onKeyDown}
      >
        {head}
        <tbody>{rows}</tbody>
        <CoverRows
          board={board}
          days={days}
          totals={totals.headings}
          firstRow={HEADER_ROWS + staff.length + 1}
        />
      </table>
    </div>
  );
}

function placeAt(target: EventTarget | null): Place | undefined {
  const [, person, day] = /^cell-(\d+)-(\d+)$/.exec((target as HTMLElement).id) ?? [];
  return person ? { person: Number(person), day: Number(day) } : undefined;
}

/** Scrolls a cell out from under the names, the dates, the totals and the cover, which stay where they are. */
function reveal(scroller: HTMLElement, { person, day }: Place): void {
  const boxOf = (selector: string): DOMRect | undefined =>
    scroller.querySelector(selector)?.getBoundingClientRect();
  const [cell, head, foot, name] = [`#cell-${person}-${day}`, 'thead', 'tfoot', 'tbody th'].map(boxOf);
  if (!cell || !head || !foot || !name) return;
  const box = scroller.getBoundingClientRect();
  const [right, bottom] = [
    Math.min(boxOf('th.total')?.left ?? Infinity, box.left + scroller.clientWidth),
    Math.min(foot.top, box.top + scroller.clientHeight),
  ];
  scroller.scrollBy(
    Math.min(cell.left - name.right, Math.max(0, cell.right - right)),
    Math.min(cell.top - head.bottom, Math.max(0, cell.bottom - bottom)),
  );
}
