// A ward is a list of changes, and nothing else. All that is known of it is worked out from those that stand.
import { onceFor } from '@rotaguard/scenario/internal';
import { noteUnchanged } from './once.js';
import type { Block, Row } from './schema.js';
import { refuse } from './words.js';

/** Something to do to a ward. It is plain data that refers to ids, so it can be applied to any later copy. */
export interface Edit {
  /** What was done, such as `record`, `plan` or `publish`. */
  readonly name: string;
  /** The id of the change that it takes back. */
  readonly undoes?: string;
  /** @internal Each sets some columns of one row of a table. */
  readonly rows?: readonly Row[];
  /** @internal Each sets some days of one layer of the roster. */
  readonly days?: readonly Block[];
}

/** An edit that has been made. */
export interface Change extends Edit {
  readonly id: string;
  /** When it was made, or just after the latest change that its maker knew of. */
  readonly at: string;
  /** Who or what made it. */
  readonly by?: string;
}

export interface Ward {
  readonly version: 1;
  readonly id: string;
  /** In order of time. Where two set the same value, the later one holds. */
  readonly changes: readonly Change[];
}

/** `crypto.randomUUID` is missing on a host without HTTPS. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) =>
    part.toString(36).padStart(6, '0').slice(-6),
  ).join('');
}

export const isEmpty = ({ undoes, rows = [], days = [] }: Edit): boolean =>
  undoes === undefined && rows.length + days.length === 0;

/**
 * The ward with one more change, or the same ward if the edit does nothing.
 *
 * @param options.now In milliseconds since 1970.
 */
export function apply(
  ward: Ward,
  edit: Edit,
  { by, now = Date.now() }: { readonly by?: string; readonly now?: number } = {},
): Ward {
  if (isEmpty(edit)) return ward;
  const last = ward.changes.at(-1);
  const at = new Date(Math.max(now, last ? Date.parse(last.at) + 1 : 0)).toISOString();
  const { name, undoes, rows, days } = edit;
  const change = {
    id: newId(),
    at,
    by,
    name,
    undoes,
    rows: rows?.length ? rows : undefined,
    days: days?.length ? days : undefined,
  };
  // So that it is the same before and after it has been in a file.
  const edited = { ...ward, changes: [...ward.changes, JSON.parse(JSON.stringify(change)) as Change] };
  if (!undoes && !change.rows) noteUnchanged('rows', ward, edited);
  if (!undoes && !rows?.some(({ table }) => table !== 'facts' && table !== 'extras'))
    noteUnchanged('settings', ward, edited);
  return edited;
}

/** Several edits as one, each made for the ward as the ones before it leave it. */
export function together(ward: Ward, name: string, ...steps: readonly ((ward: Ward) => Edit)[]): Edit {
  const edits: Edit[] = [];
  steps.reduce((each, step) => apply(each, edits[edits.push(step(each)) - 1]), ward);
  return { name, rows: edits.flatMap(({ rows = [] }) => rows), days: edits.flatMap(({ days = [] }) => days) };
}

export const inOrder = (changes: readonly Change[]): Change[] =>
  changes.toSorted((a, b) =>
    a.at === b.at ? Number(a.id > b.id) - Number(a.id < b.id) : a.at > b.at ? 1 : -1,
  );

/** All the changes of two copies of one ward, whichever is given first. It is `ward` itself if `other` adds none. Throws `WardError`. */
export function merge(ward: Ward, other: Ward): Ward {
  if (ward.id !== other.id) refuse('ward.other');
  const known = new Set(ward.changes.map(({ id }) => id));
  const added = other.changes.filter(({ id }) => !known.has(id));
  return added.length === 0 ? ward : { ...ward, changes: inOrder([...ward.changes, ...added]) };
}

/** Takes back one change, whatever has been done since. To redo it, undo the undoing. Throws `WardError`. */
export function undo(ward: Ward, change: string): Edit {
  const place = ward.changes.findIndex(({ id }) => id === change);
  if (place < 0) refuse('change.unknown', { given: change });
  if (place === 0) refuse('change.first');
  return { name: 'undo', undoes: change };
}

/** The same as `undo`, but as a step of its own, which Undo takes back like any edit. Throws `WardError`. */
export const revert = (ward: Ward, change: string): Edit => ({ ...undo(ward, change), name: 'revert' });

/** The ids of the changes that have been taken back. */
export const undoneIn = onceFor(({ changes }: Ward): ReadonlySet<string> => {
  const undone = new Set<string>();
  for (const { id, undoes } of changes.toReversed()) if (undoes && !undone.has(id)) undone.add(undoes);
  return undone;
});

/** What has gone out in a calendar cannot be called back, and an app's own notes are no steps of the user's. */
const NO_STEPS = ['calendars', 'extras'];

/** The changes for someone's Undo and Redo to take back next. Without `by`, anybody's. */
export function stepsOf(ward: Ward, by?: string): { undo?: Change; redo?: Change } {
  const undone = undoneIn(ward);
  const own = ward.changes
    .slice(1)
    .filter((each) => (by === undefined || each.by === by) && !NO_STEPS.includes(each.name));
  const isEdit = ({ name }: Change): boolean => name !== 'undo';
  const edits = new Set(own.filter(isEdit).map(({ id }) => id));
  return {
    undo: own.findLast((each) => isEdit(each) && !undone.has(each.id)),
    redo: own
      .slice(own.findLastIndex(isEdit) + 1)
      .findLast(({ id, undoes = '' }) => edits.has(undoes) && !undone.has(id)),
  };
}
