// One tab of the manager's sheet, with what was found marked on it.
import { type Cell, columnLetters, type Layout } from '@rotaguard/files/internal';
import { isDate } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { holds, overlaps } from '../../sheet/areas.js';
import { dateName, fullDateName } from '../../ward/days.js';
import type { Reading } from '../../worker/sheets.js';
import { Cells, type Selection } from './cells.js';

export type Tab = Reading['tabs'][number];
type Role = Reading['marks'][number]['role'];

/** Where two marks meet, the first of these shows. */
const ROLE_NAMES: Record<Role, string> = {
  key: 'Key',
  dates: 'Dates',
  skipped: 'Left out',
  heading: 'Heading',
  names: 'Names',
  duties: 'Duties',
};
const ROLES = Object.keys(ROLE_NAMES) as Role[];
const LEGEND: readonly Role[] = ['dates', 'names', 'duties', 'key', 'heading', 'skipped'];

const [LETTER, NARROWEST, WIDEST, MOST_SPILLED] = [8, 28, 160, 12];

function shortText(cell: Cell | undefined = ''): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(6)));
  return isDate(cell) ? dateName(cell).slice(4) : String(cell).trim().replace(/\s+/g, ' ');
}

export const fullText = (cell: Cell | undefined): string =>
  isDate(cell) ? fullDateName(cell) : shortText(cell);

/** Wide enough for most of a column's cells, so that a title or a note does not widen it. */
export function widthFor(texts: readonly string[]): number {
  const lengths = texts.flatMap(({ length }) => length || []).sort((a, b) => a - b);
  const most = lengths.at(Math.floor(0.85 * (lengths.length - 1))) ?? 0;
  const usual = lengths.findLast((length) => length <= most + 3) ?? 0;
  return Math.max(NARROWEST, Math.min(WIDEST, LETTER * usual + 12));
}

function widthsOf({ rows, merged }: Tab): number[] {
  const count = rows.reduce((most, { length }) => Math.max(most, length), 1);
  const wide = merged.filter(({ left, right }) => right > left);
  const sample = rows.slice(0, 200);
  return Array.from({ length: count }, (_, column) => {
    const own = wide.filter(({ left, right }) => left <= column && column <= right);
    return widthFor(
      sample.map((cells, row) =>
        own.some((area) => holds(area, row, column)) ? '' : shortText(cells.at(column)),
      ),
    );
  });
}

const namesFor = ({ cells }: Layout): typeof ROLE_NAMES =>
  cells === 'names' ? { ...ROLE_NAMES, names: 'Posts', duties: 'People' } : ROLE_NAMES;

export function Legend({ layout }: { readonly layout: Layout }): JSX.Element {
  return (
    <ul class="plain line legend" aria-label="What the marks mean">
      {LEGEND.map((role) => (
        <li key={role} class={`as-${role}`}>
          {namesFor(layout)[role]}
        </li>
      ))}
    </ul>
  );
}

interface Props {
  readonly tab: Tab;
  readonly reading: Reading;
  readonly selection?: Selection;
  readonly onSelect: (selection: Selection) => void;
}

export function OwnCells({ tab, reading: { marks, layout }, ...selecting }: Props): JSX.Element {
  const { name, rows, merged } = tab;
  const widths = useMemo(() => widthsOf(tab), [name]);
  const cellAt = (row: number, column: number): Cell | undefined => rows.at(row)?.at(column);
  return (
    <Cells
      {...selecting}
      label="Your sheet"
      rows={Math.max(1, rows.length)}
      widths={widths}
      merged={merged}
      corner={[36, 24]}
      rowName={(row) => String(row + 1)}
      columnName={columnLetters}
      looksIn={(window) => {
        const near = marks
          .filter((mark) => mark.tab === name && overlaps(mark.area, window))
          .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
        return (own) => {
          const { top: row, left: column } = own;
          const role = near.find(({ area }) => overlaps(area, own))?.role;
          const cell = cellAt(row, column);
          const isFree = (next: number): boolean => next < widths.length && (cellAt(row, next) ?? '') === '';
          let spills = 0;
          if (typeof cell === 'string' && cell !== '' && !['duties', 'names', 'dates'].includes(role ?? ''))
            while (spills < MOST_SPILLED && isFree(column + spills + 1)) spills++;
          return {
            text: shortText(cell),
            words: `${columnLetters(column)}${row + 1}: ${fullText(cell) || 'empty'}${role ? ` (${namesFor(layout)[role]})` : ''}`,
            class: role && `as-${role}`,
            spills,
          };
        };
      }}
    />
  );
}
