import type { Area } from '../../table.js';
import { LAST } from '../areas.js';
import { type End, isSame, type Reference, rewrite } from './references.js';
import type { Shift } from './shift.js';

interface Columns {
  readonly left: number;
  readonly names: readonly string[];
}

/** What a move does to a table. Structured references follow by this. */
export interface TableChange {
  readonly name: string;
  readonly before: Columns;
  /** Missing if the table cannot go on. */
  readonly after?: Columns & { readonly area: Area };
}

/** Rows or columns that come or go on one tab. */
export interface Move {
  readonly tab: string;
  readonly shift: Shift;
  readonly tables: readonly TableChange[];
  /** Set if the group in front has totals of its own. Then those of the repeated group do not take in its copies. */
  readonly isOneOfMany: boolean;
}

/** Where a formula stands. */
export interface Origin {
  readonly tab?: string;
  /** Set if it is in the repeated group or in a copy: how far that stands from the group's old place. */
  readonly offset?: number;
  /** Whether it is one of a series that was filled along the lines, such as "the day before, plus one". */
  readonly isSeries?: boolean;
  /** In a defined name, a reference without a dollar sign counts from the cell that uses it, so it stays. */
  readonly isName?: boolean;
}

export interface Followed {
  readonly text: string;
  /** Whether it takes in other cells than it did. */
  readonly isStale: boolean;
  readonly isBroken: boolean;
}

/** A formula that means after a move what it meant before. */
export function follow(formula: string, { tab, shift, tables, isOneOfMany }: Move, origin: Origin): Followed {
  const { axis, first, last, size, by } = shift;
  const { offset, isSeries = false } = origin;
  let [isStale, isBroken] = [false, false];

  /** @param isStrip Whether it is a range that is one cell wide across the lines, as that of a total is. */
  function moved(ends: readonly End[], isHere: boolean, isStrip: boolean): number[] | undefined {
    const lines = ends.map(({ index }) => index);
    const [from, to] = [Math.min(...lines), Math.max(...lines)];
    const isOwn = isHere && shift.isInGroup(from, to);
    const isJustBefore = isHere && by > 0 && from >= first - size && to <= last;
    const span = isHere
      ? shift.span(from, to, to > last || (isStrip && to === last && origin.tab === tab && !isOneOfMany))
      : [from, to];
    // When lines in front go, a group that keeps its meaning only mends what would break, such as "the day before".
    const isFilled = isSeries && !(shift.keepsGroup && by < 0 && span);
    const places = ends.map(({ index, isFixed }, at) => {
      if (origin.isName && !isFixed) return index;
      if (offset !== undefined && (isFilled ? !isFixed : isOwn || (isJustBefore && !isFixed))) {
        isStale ||= !isOwn && offset !== 0;
        return offset + (isHere && shift.keepsGroup && index > last ? index + by : index);
      }
      return span?.[lines[0] <= (lines.at(1) ?? Infinity) ? at : 1 - at] ?? -1;
    });
    isStale ||= Math.max(...places) - Math.min(...places) !== to - from;
    if (places.every((place) => place >= 0 && place <= LAST[axis])) return places;
    isStale = isBroken = true;
    return undefined;
  }

  const tableNamed = (name: string): TableChange | undefined =>
    tables.find((table) => isSame(table.name, name));
  const text = rewrite(formula, {
    reference(reference): Reference | undefined {
      const [ends, across] = [reference[axis], reference[axis === 'row' ? 'column' : 'row']];
      const isHere = isSame(reference.sheet ?? origin.tab, tab);
      isStale ||= isHere && ends.length === 0;
      if (ends.length === 0 || !(isHere || isSeries)) return reference;
      const places = moved(ends, isHere, across.length === 2 && across[0].index === across[1].index);
      return places && { ...reference, [axis]: ends.map((end, at) => ({ ...end, index: places[at] })) };
    },
    name(name) {
      const table = tableNamed(name);
      if (!table || table.after) return name;
      isStale = isBroken = true;
      return undefined;
    },
    columns(name, names) {
      const table = tableNamed(name);
      if (!table?.after || axis === 'row' || names.length === 0) return names;
      const { before, after } = table;
      const found = names.map((each) => before.names.findIndex((other) => isSame(each, other)));
      if (found.includes(-1)) return names;
      const ends = found.map((at) => ({ index: before.left + at, isFixed: false }));
      return moved(ends, true, names.length === 2)?.map(
        (place, at) => after.names[place - after.left] ?? names[at],
      );
    },
  });
  return { text, isStale, isBroken };
}
