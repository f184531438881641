import type { Spot } from '@rotaguard/ward';
import type { Board } from '../../ward/board.js';
import { daysOfRun, type Run } from '../../ward/days.js';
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

/** It ends in the first cell, so that the roster does not scroll away from its start. */
export const whole = (board: Board): Selection => ({
  from: within(board, { person: Infinity, day: Infinity }),
  to: { person: 0, day: 0 },
});

export function sidesOf({ from, to }: Selection): { people: Run; days: Run } {
  const side = (key: keyof Place): Run => [Math.min(from[key], to[key]), Math.max(from[key], to[key])];
  return { people: side('person'), days: side('day') };
}

export function spotAt({ ids, dates }: Board, { person, day }: Place): Spot {
  return { person: ids.staff[person], date: dates[day] };
}

export function spotsOf(board: Board, selection: Selection): Spot[] {
  const { people, days } = sidesOf(selection);
  return daysOfRun(people).flatMap((person) => daysOfRun(days).map((day) => spotAt(board, { person, day })));
}
