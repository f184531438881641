import type { Board } from '../../month/board.js';
import { daysOfRun, type Run } from '../../month/days.js';
import type { Spot } from '../../month/month.js';
import type { RosterDesk } from '../desk.js';

/** Both count from 0. */
export interface Place {
  readonly person: number;
  readonly day: number;
}

/** A block of cells, from the one where it began to its far corner. What is typed shows in the first. */
export interface Selection {
  readonly from: Place;
  readonly to: Place;
}

export interface GridProps extends RosterDesk {
  readonly selection: Selection;
  readonly onSelect: (selection: Selection) => void;
}

export function within({ frame }: Board, { person, day }: Place): Place {
  const clamp = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  return { person: clamp(person, frame.staff.length), day: clamp(day, frame.calendar.days) };
}

export function sidesOf({ from, to }: Selection): { people: Run; days: Run } {
  const side = (key: keyof Place): Run => [Math.min(from[key], to[key]), Math.max(from[key], to[key])];
  return { people: side('person'), days: side('day') };
}

export function spotAt({ frame }: Board, { person, day }: Place): Spot {
  return { name: frame.staff[person].name, day: day + 1 };
}

export function spotsOf(board: Board, selection: Selection): Spot[] {
  const { people, days } = sidesOf(selection);
  return daysOfRun(people).flatMap((person) => daysOfRun(days).map((day) => spotAt(board, { person, day })));
}
