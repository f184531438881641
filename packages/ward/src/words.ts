import type { Notice } from '@rotaguard/scenario';
import {
  Catalogue,
  type Hint,
  hintText,
  listed,
  type Saying,
  SCENARIO_WORDS,
  type Wording,
} from '@rotaguard/scenario/internal';

type Given = Record<'given', string>;

const WORDS = {
  'ward.cutShort': 'it is not a whole ward file: it is cut short, or damaged. Open a backup of it instead',
  'ward.notAWard': 'it is not a ward file',
  'ward.later': ({ version }: { version: number }) =>
    `it is a ward file of version ${version}, which needs a later release of Rotaguard. This one reads version 1`,
  'ward.damaged': ({ detail }: { detail: string }) => ({
    command: `the ward file is damaged: ${detail}`,
    page: 'The ward file is damaged. Open a backup of it instead',
  }),
  'ward.other': 'it is another ward, so the two cannot be merged',
  'change.unknown': ({ given }: Given) => `there is no change "${given}"`,
  'change.first': 'the change that started the ward cannot be taken back',
  'person.unknown': ({ given, hint }: Given & { hint: Hint }) =>
    `there is no person "${given}"; ${hintText(hint)}`,
  'entry.unknown': ({ of, given }: Given & { of: string }) => `there is no ${of} "${given}"`,
  'fact.unknown': ({ given }: Given) => `there is no fact "${given}"`,
  'fact.kind': ({ given, kinds }: Given & { kinds: string[] }) =>
    `"${given}" is no kind of fact; expected one of ${kinds.join(', ')}`,
  'dates.notADate': ({ given }: Given) => `"${given}" is not a date; write it as YYYY-MM-DD`,
  'dates.backwards': ({ from, until }: Record<'from' | 'until', string>) =>
    `the last day, ${until}, is before the first, ${from}`,
  'dates.tooMany': ({ count, most }: Record<'count' | 'most', number>) =>
    `${count} days are over the limit of ${most} at one time`,
  'dates.past': ({ until, today }: Record<'until' | 'today', string>) =>
    `the days up to ${until} are past, since today is ${today}, and no plan changes the past`,
  'dates.nobody': ({ from, until }: Record<'from' | 'until', string>) =>
    `nobody is on the staff from ${from} to ${until}`,
  'warning.skillChanges': ({ people }: { people: string[] }) =>
    `The skills of ${listed(people, 'and')} change within these days. A plan counts only on those that they hold throughout, so plan the days before and after the change apart.`,
  'warning.shiftChanges': ({ shifts }: { shifts: string[] }) =>
    `The times or hours of ${listed(shifts, 'and')} change within these periods, but those of the first day count for all. To change them within a period, add a new shift from that date, and remove the old one.`,
  'warning.severalDuties': ({ person, date }: Record<'person' | 'date', string>) =>
    `${person} has several duties on ${date}, and only the first shift and the first call are counted, in one room.`,
} satisfies Record<string, Wording>;

export const WARD_WORDS = new Catalogue(WORDS, SCENARIO_WORDS);

/** A ward file is not whole, or an edit or a question makes no sense. */
export class WardError extends Error {
  override readonly name = 'WardError';
  readonly code?: string;
  readonly params?: Notice['params'];
  /** Where in the file the fault is, such as `changes[3].rows[0].from`. */
  readonly place?: string;
}

export function refuseAt(place: string | undefined, ...said: Saying<typeof WORDS>): never {
  const notice = WARD_WORDS.notice(...said);
  throw Object.assign(new WardError(notice.message), notice, { place });
}

export function refuse(...said: Saying<typeof WORDS>): never {
  return refuseAt(undefined, ...said);
}
