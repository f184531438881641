// What the earlier releases stored: each period of a ward as a copy of its own, in which all goes by names.
import type { Warning } from '@rotaguard/files';
import type { NamedLine, ScenarioInput } from '@rotaguard/scenario';
import type { Extras } from '../../ward/extras.js';

/** A shift in a room, or `null` for a day off. */
export type NamedCell = NamedLine['days'][number];

/** One person's day, from 1. */
export interface Spot {
  readonly name: string;
  readonly day: number;
}

export interface NamedPolicy {
  readonly roster: readonly NamedLine[];
  readonly chosenTestDays: readonly number[];
  /** `was` is the shift that they were to work. */
  readonly absences: readonly (Spot & { readonly was?: NamedCell })[];
}

export interface Month extends Omit<Extras, 'workbook'> {
  readonly id: string;
  /** Shared by the months of one ward. */
  readonly ward: string;
  /** As typed, so perhaps not valid. */
  readonly input: ScenarioInput;
  readonly roster?: NamedPolicy;
  /** The roster as it was last opened, planned or mended. */
  readonly settled?: NamedPolicy;
  /** The user's own roster, and one planned without regard to spread. */
  readonly current?: NamedPolicy;
  readonly twoStage?: NamedPolicy;
  /** Every shift that has gone out in a calendar. */
  readonly previous?: NamedPolicy;
  readonly pins?: readonly Spot[];
  readonly declined?: readonly Spot[];
  readonly changes?: readonly (Spot & { readonly before: NamedCell })[];
  readonly notes?: readonly Warning[];
  /** It is empty for work of the first release, which did not note what went out. */
  readonly calendarId?: string;
}

export const cellAt = (named: NamedPolicy | undefined, { name, day }: Spot): NamedCell =>
  named?.roster.find((line) => line.name === name)?.days.at(day - 1) ?? null;

export const hashOf = (text: string): number => {
  let hash = 0;
  for (const character of text) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return hash;
};

/** The first release kept one piece of work, in which a whole list may be missing or a name be blank. */
export function monthOfWork(text: string): Month {
  const work = JSON.parse(text) as Month & { readonly version: number };
  if (work.version !== 1) throw new Error('It is of an unknown version.');
  const {
    staff = [],
    rooms = [],
    shifts,
    horizon = { days: 14 },
    disease = {},
  } = work.input as Partial<ScenarioInput>;
  const withNames = <Entry extends { name?: string | number }>(list: Entry[]): Entry[] =>
    list.map((entry) => ({ ...entry, name: entry.name ?? '' }));
  const lists = { staff: withNames(staff), rooms: withNames(rooms), shifts: shifts && withNames(shifts) };
  const roster = work.roster && {
    ...work.roster,
    absences: work.roster.absences.map((spot) => ({ ...spot, was: cellAt(work.previous, spot) })),
  };
  const id = `release${hashOf(text)}`;
  const input = { ...work.input, ...lists, horizon, disease } as ScenarioInput;
  return { ...work, id, ward: id, input, roster, settled: roster, calendarId: work.calendarId ?? '' };
}

/** What a closing tab had done to a month, as the parts that differed. Without `mine` it had deleted the month. */
export interface Note {
  readonly id: string;
  readonly base?: Partial<Month>;
  readonly mine?: Partial<Month>;
}
