// A table of any size, of which only the cells in sight are drawn.
import type { Area } from '@rotaguard/files/internal';
import type { JSX } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { areaBetween, holds, overlaps, type Spot } from '../../sheet/areas.js';
import { useListener } from '../desk.js';

const ROW = 24;
/** Drawn beyond each edge, so that scrolling shows no gap. */
const MARGIN = 160;

export interface Look {
  readonly text: string;
  /** For a screen reader, and under the pointer. */
  readonly words: string;
  readonly class?: string;
  /** The empty cells to its right over which its text may run. */
  readonly spills?: number;
}

/** The cell at which it began, and the one that moves. */
export type Selection = readonly [anchor: Spot, active: Spot];

interface Props {
  readonly label: string;
  readonly rows: number;
  readonly widths: readonly number[];
  /** The width of the rows' headings, and the height of the columns'. */
  readonly corner: readonly [number, number];
  readonly rowName: (row: number) => string;
  readonly columnName: (column: number) => string;
  /** It is given the cells in sight first. */
  readonly looksIn: (window: Area) => (cell: Area) => Look;
  readonly merged?: readonly Area[];
  readonly selection?: Selection;
  readonly onSelect: (selection: Selection) => void;
}

const from = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => first + step);

function moved({ key, ctrlKey, metaKey }: KeyboardEvent, { row, column }: Spot): Spot | undefined {
  const step = ctrlKey || metaKey ? Infinity : 1;
  return {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - 10, column },
    PageDown: { row: row + 10, column },
    Home: { row: step > 1 ? 0 : row, column: 0 },
    End: { row: step > 1 ? step : row, column: Infinity },
  }[key];
}

export function Cells(props: Props): JSX.Element {
  const { label, rows, widths, corner, merged = [], selection, onSelect } = props;
  const [[side, head], id] = [corner, useId()];
  const [box, drag] = [useRef<HTMLDivElement>(null), useRef<Spot | undefined>(undefined)];
  const [sight, setSight] = useState({ x: 0, y: 0, width: 800, height: 400 });
  const edges = useMemo(() => {
    let edge = side;
    return [side, ...widths.map((width) => (edge += width))];
  }, [widths, side]);
  const within = ({ row, column }: Spot): Spot => ({
    row: Math.max(0, Math.min(rows - 1, row)),
    column: Math.max(0, Math.min(widths.length - 1, column)),
  });
  const at = (x: number, y: number): Spot =>
    within({ row: Math.floor((y - head) / ROW), column: edges.findLastIndex((edge) => edge <= x) });

  function look(): void {
    const {
      scrollLeft: x = 0,
      scrollTop: y = 0,
      clientWidth: width = 0,
      clientHeight: height = 0,
    } = box.current ?? {};
    setSight({ x, y, width, height });
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(look);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  const active = selection && within(selection[1]);
  useLayoutEffect(() => {
    if (!box.current || !active) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = box.current;
    const [left, right, top] = [edges[active.column], edges[active.column + 1], head + active.row * ROW];
    box.current.scrollTo(
      Math.min(left - side, Math.max(scrollLeft, right - clientWidth)),
      Math.min(top - head, Math.max(scrollTop, top + ROW - clientHeight)),
    );
  }, [selection]);

  function spotOf({ clientX, clientY }: MouseEvent): Spot {
    const { left = 0, top = 0 } = box.current?.getBoundingClientRect() ?? {};
    const { scrollLeft = 0, scrollTop = 0 } = box.current ?? {};
    return at(clientX - left + scrollLeft, clientY - top + scrollTop);
  }
  /** A finger's tap comes as a press of the mouse, and its drag scrolls. */
  function onMouseDown(event: MouseEvent): void {
    if (event.button !== 0) return;
    const [spot, role] = [spotOf(event), (event.target as Element).role];
    drag.current = event.shiftKey && selection ? selection[0] : spot;
    const last = within({ row: Infinity, column: Infinity });
    // The moving end stays under the pointer, so that nothing scrolls.
    if (role === 'rowheader')
      onSelect([
        { ...spot, column: last.column },
        { ...spot, column: 0 },
      ]);
    else if (role === 'columnheader')
      onSelect([
        { ...spot, row: last.row },
        { ...spot, row: 0 },
      ]);
    else onSelect([drag.current, spot]);
    if (role?.endsWith('header')) drag.current = undefined;
  }
  useListener(['mousemove', 'mouseup'], (event) => {
    if (drag.current && event.type === 'mousemove') onSelect([drag.current, spotOf(event)]);
    else drag.current = undefined;
  });
  function onKeyDown(event: KeyboardEvent): void {
    const next = moved(event, active ?? { row: 0, column: 0 });
    if (!next) return;
    event.preventDefault();
    const spot = within(active ? next : { row: 0, column: 0 });
    onSelect([event.shiftKey && selection ? selection[0] : spot, spot]);
  }

  const window = areaBetween(
    at(sight.x - MARGIN, sight.y - MARGIN),
    at(sight.x + sight.width + MARGIN, sight.y + sight.height + MARGIN),
  );
  const [lookOf, merges] = [props.looksIn(window), merged.filter((area) => overlaps(area, window))];
  const chosen = selection && areaBetween(within(selection[0]), within(selection[1]));
  const across = (left: number, right: number): string =>
    `left:${edges[left]}px;width:${edges[Math.min(right + 1, widths.length)] - edges[left]}px`;
  const mergeAt = (row: number, column: number): Area =>
    merges.find((area) => holds(area, row, column)) ?? areaBetween({ row, column });
  const idOf = ({ top, left }: Area): string => `${id}-${top}-${left}`;

  function cellAt(row: number, column: number): JSX.Element | false {
    const area = mergeAt(row, column);
    if (row !== Math.max(area.top, window.top) || column !== Math.max(area.left, window.left)) return false;
    const { text, words, spills = 0, class: kind } = lookOf(area);
    return (
      <div
        key={column}
        id={idOf(area)}
        role="gridcell"
        aria-colindex={column + 2}
        aria-selected={chosen !== undefined && overlaps(chosen, area)}
        aria-label={words}
        title={words}
        class={kind}
        style={`${across(area.left, area.right)};top:${(area.top - row) * ROW}px;height:${(area.bottom - area.top + 1) * ROW}px`}
      >
        {text && (
          <span style={spills > 0 ? `width:${edges[column + spills + 1] - edges[column]}px` : ''}>
            {text}
          </span>
        )}
      </div>
    );
  }
  const columns = from(window.left, window.right);
  return (
    <div
      class="cells"
      ref={box}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable
      aria-rowcount={rows + 1}
      aria-colcount={widths.length + 1}
      aria-activedescendant={
        active && holds(window, active.row, active.column)
          ? idOf(mergeAt(active.row, active.column))
          : undefined
      }
      onScroll={look}
      onKeyDown={onKeyDown}
    >
      <div
        role="rowgroup"
        style={`width:${edges[widths.length]}px;height:${head + rows * ROW}px;--side:${side}px`}
        onMouseDown={onMouseDown}
      >
        <div role="row" aria-rowindex={1} class="head" style={`height:${head}px`}>
          <div class="corner" />
          {columns.map((column) => (
            <div key={column} role="columnheader" aria-colindex={column + 2} style={across(column, column)}>
              {props.columnName(column)}
            </div>
          ))}
        </div>
        {from(window.top, window.bottom).map((row) => (
          <div key={row} role="row" aria-rowindex={row + 2} style={`top:${head + row * ROW}px`}>
            <div role="rowheader" aria-colindex={1} title={props.rowName(row)}>
              {props.rowName(row)}
            </div>
            {columns.map((column) => cellAt(row, column))}
          </div>
        ))}
        {chosen && (
          <div
            class="chosen"
            style={`${across(chosen.left, chosen.right)};top:${head + chosen.top * ROW}px;height:${(chosen.bottom - chosen.top + 1) * ROW}px`}
          />
        )}
      </div>
    </div>
  );
}
