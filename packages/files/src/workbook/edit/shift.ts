import { range } from '@rotaguard/scenario';
import type { Area } from '../../table.js';
import { type Axis, LAST, SIDES } from '../areas.js';

/** Where rows or columns go when a group of them gets copies, or loses the groups in front of it. */
export class Shift {
  readonly axis: Axis;
  readonly first: number;
  readonly last: number;
  readonly size: number;
  /** How far all that follows the group goes. */
  readonly by: number;
  /** How far from the group's old place it and each of its copies stand. */
  readonly offsets: readonly number[];
  /** Set if the group stays what it was, as a person does: copies come after it, and its formulas keep their meaning. */
  readonly keepsGroup: boolean;

  constructor(axis: Axis, first: number, last: number, count: number, keepsGroup = false) {
    this.keepsGroup = keepsGroup;
    [this.axis, this.first, this.last, this.size] = [axis, first, last, last - first + 1];
    this.by = count * this.size;
    if (
      ![first, last, count].every(Number.isInteger) ||
      last < first ||
      Math.min(first, first + this.by) < 0 ||
      last + this.by > LAST[axis]
    )
      throw new RangeError(`The ${axis}s from ${first} to ${last} cannot be repeated ${count} times.`);
    this.offsets = count > 0 ? range(count + 1).map((copy) => copy * this.size) : [this.by];
  }

  isGone(line: number): boolean {
    return line < this.first && line >= this.first + this.by;
  }

  isInGroup(...lines: number[]): boolean {
    return lines.every((line) => line >= this.first && line <= this.last);
  }

  /** One that is gone gives the line that takes its place. */
  line(line: number): number {
    if (this.keepsGroup && this.by > 0 && line <= this.last) return line;
    return Math.min(
      LAST[this.axis],
      line >= this.first ? line + this.by : Math.min(line, this.first + this.by),
    );
  }

  /** All the places of a line: none if it is gone, and several if it is copied. */
  places(line: number): number[] {
    if (this.isInGroup(line)) return this.offsets.map((offset) => line + offset);
    return this.isGone(line) || line + this.by > LAST[this.axis] ? [] : [this.line(line)];
  }

  /**
   * The new ends of a run of lines, unless all of it is gone.
   *
   * @param grows Whether one that starts with the group takes in the copies. By default it does if it goes on after it.
   */
  span(from: number, to: number, grows = to > this.last): [number, number] | undefined {
    const isTakenIn =
      this.by > 0 && this.isInGroup(to) && (from < this.first || (grows && from === this.first));
    if (isTakenIn) return [from, to + this.by];
    const start = grows && this.by > 0 && from === this.first ? from : this.line(from);
    const end = this.isGone(to) ? this.first + this.by - 1 : to === LAST[this.axis] ? to : this.line(to);
    return start > end ? undefined : [start, end];
  }

  endsOf(area: Area): [number, number] {
    const [start, end] = SIDES[this.axis];
    return [area[start], area[end]];
  }

  withEnds(area: Area, from: number, to: number): Area {
    const [start, end] = SIDES[this.axis];
    return { ...area, [start]: from, [end]: to };
  }

  area(area: Area, grows?: boolean): Area | undefined {
    const span = this.span(...this.endsOf(area), grows);
    return span && this.withEnds(area, ...span);
  }

  /** For what copies have one each of, such as a merge. One that only reaches into the group stays as large as it is. */
  blocks(area: Area): Area[] {
    const [from, to] = this.endsOf(area);
    if (this.isInGroup(from, to)) return this.offsets.map((by) => this.withEnds(area, from + by, to + by));
    if (this.by > 0 && to < this.last) return [area];
    if (this.by > 0 && from > this.first)
      return [this.withEnds(area, from + this.by, Math.min(LAST[this.axis], to + this.by))];
    return [this.area(area) ?? []].flat();
  }

  /** For what copies share with the group, such as a rule for their colour. */
  cover(area: Area): Area[] {
    const [from, to] = this.endsOf(area);
    return this.isInGroup(from, to) && to - from + 1 < this.size
      ? this.blocks(area)
      : [this.area(area, true) ?? []].flat();
  }
}
