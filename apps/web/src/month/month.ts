import type { Warning } from '@rotaguard/files';
import type { Key } from '@rotaguard/files/internal';
import type { Change } from '@rotaguard/planner';
import { foldName, type NamedLine, type ScenarioInput } from '@rotaguard/scenario';

export type PersonInput = ScenarioInput['staff'][number];
/** One person's shift and room on one day, or `null` for a day off. */
export type Cell = NamedLine['days'][number];

/** One person's day, from 1. */
export interface Spot {
  readonly name: string;
  readonly day: number;
}

export interface Sickness extends Spot {
  /** The shift that they were to work. */
  readonly was?: Cell;
}

/** A roster by names, as a result file has it. So it outlives edits to the ward. */
export interface NamedPolicy {
  readonly roster: readonly NamedLine[];
  readonly chosenTestDays: readonly number[];
  readonly absences: readonly Sickness[];
}

/** How a ward's own sheet is to be read. Its bytes are stored apart, under the ward's id. */
export interface OwnSheet {
  readonly name: string;
  readonly tabs: readonly string[];
  readonly tab?: string;
  readonly start?: string;
  /** The codes whose meaning the user has corrected. */
  readonly key: Key;
}

/**
 * One period of one ward, with all that the user has done to it. It is kept in the browser as it is, so any change but
 * a further optional key needs a new `version`.
 */
export interface Month {
  readonly version: 2;
  readonly id: string;
  /** Shared by the months of one ward. */
  readonly ward: string;
  /** As typed, so perhaps not valid. It has an entry for each person and room, and may have dates of other periods. */
  readonly input: ScenarioInput;
  readonly roster?: NamedPolicy;
  /** The roster as it was last opened, planned or mended. Mend brings the cover back to that. */
  readonly settled?: NamedPolicy;
  /** The user's own roster, and one planned without regard to spread, to compare with. */
  readonly current?: NamedPolicy;
  readonly twoStage?: NamedPolicy;
  /** Every shift that has gone out in a calendar, so that it can be cancelled. */
  readonly previous?: NamedPolicy;
  readonly pins: readonly Spot[];
  /** Those who were asked to cover a day, and said no. */
  readonly declined?: readonly Spot[];
  readonly changes?: readonly Change[];
  /** What the last plan proved, until the next edit. */
  readonly verdict?: string;
  /** What was skipped or guessed in making this month. */
  readonly notes?: readonly Warning[];
  /** Keeps this ward's calendar events apart from another's. It is fixed when the first calendar goes out. */
  readonly calendarId?: string;
  readonly sheet?: OwnSheet;
  /** Set until the guesses have been confirmed, or the guided steps are done. */
  readonly step?: 'guesses' | number;
  /** Names that have been pasted, but not yet added. */
  readonly pasted?: string;
  /** For Plan: the tests that it may place, and the time that it may take. */
  readonly tests?: number;
  readonly seconds?: number;
}

export const NO_ROSTER: NamedPolicy = { roster: [], chosenTestDays: [], absences: [] };

/** `crypto.randomUUID` is missing on a host without HTTPS. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}

export function isSameName(a: string | number, b: string | number): boolean {
  return a === b || foldName(String(a)) === foldName(String(b));
}

export function isAmong(spots: readonly Spot[], { name, day }: Spot): boolean {
  return spots.some((spot) => spot.day === day && isSameName(spot.name, name));
}

export function without<Item extends Spot>(items: readonly Item[], spots: readonly Spot[]): Item[] {
  const keyOf = ({ name, day }: Spot): string => `${day} ${foldName(name)}`;
  const gone = new Set(spots.map(keyOf));
  return items.filter((item) => !gone.has(keyOf(item)));
}

export function cellAt(named: NamedPolicy | undefined, { name, day }: Spot): Cell {
  return named?.roster.find((line) => isSameName(line.name, name))?.days.at(day - 1) ?? null;
}

/** The month with each of its rosters changed in the same way. */
export function mapRosters(month: Month, change: (named: NamedPolicy) => NamedPolicy | undefined): Month {
  const keys = ['roster', 'settled', 'current', 'twoStage', 'previous'] as const;
  return { ...month, ...Object.fromEntries(keys.map((key) => [key, month[key] && change(month[key])])) };
}

export function titleOf({ input }: Month): string {
  return input.title ?? 'Ward without a name';
}
