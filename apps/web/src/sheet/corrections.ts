// What the manager has said of a sheet, over what was found in it.
import type { Answer, FoundCode, Layout, OwnSheet, PersonAnswer } from '@rotaguard/files/internal';
import { isSameName } from '../ward/settings.js';

/** A sheet that is still being looked at. It is read by the corrections, and where they say nothing by what is pinned. */
export interface Draft {
  readonly corrections: Layout;
  readonly pinned: Layout;
}

export const layoutOf = ({ corrections, pinned }: Draft): Layout => ({
  ...pinned,
  ...corrections,
  lines: { ...pinned.lines, ...corrections.lines },
});

/** The part of a layout that says where things are. */
export const geometryOf = ({ days, dates, names, cells, lines, key }: Layout): Layout =>
  withoutBlanks({ days, dates, names, cells, lines, key });

const withoutBlanks = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value;

/** With a correction of the key, whatever was found of those in its list is looked for afresh. */
const FOUND_AFRESH: Partial<Record<keyof Layout, readonly (keyof Layout)[]>> = {
  tab: ['tab', 'days', 'dates', 'names', 'cells', 'lines', 'key'],
  dates: ['dates', 'days', 'names', 'cells', 'lines', 'key'],
  days: ['days', 'dates', 'names', 'cells', 'lines', 'key'],
  cells: ['names', 'lines'],
  names: ['lines'],
};

/**
 * A key that is given as `undefined` is found again.
 *
 * @param shown The reading that the manager was looking at, unless a newer one is on its way.
 */
export function corrected(
  draft: Draft,
  given: Layout,
  shown?: Pick<OwnSheet, 'layout' | 'read' | 'found'>,
): Draft {
  const found = shown?.found && {
    ...geometryOf(shown.layout),
    lines: undefined,
    key: undefined,
    tab: tabsOf(shown.read),
  };
  const pinned = { ...found, ...draft.pinned };
  const keys = Object.keys(given) as (keyof Layout)[];
  const loose = new Set<string>(keys.flatMap((key) => FOUND_AFRESH[key] ?? []));
  // The cells that were pointed at on one tab mean nothing on another.
  const { codes, people } = draft.corrections;
  const kept = 'tab' in given ? { codes, people } : draft.corrections;
  return {
    corrections: withoutBlanks({ ...kept, ...given }),
    pinned: withoutBlanks(Object.fromEntries(Object.entries(pinned).filter(([key]) => !loose.has(key)))),
  };
}

/** A CSV file's one tab has no name. */
const tabsOf = (read: readonly string[]): Layout['tab'] =>
  read.length > 1 ? [...read] : read[0] || undefined;

/** What was said of a code that is known from a layout file, in which it may be one text. */
const asAnswer = ({ meaning, unpaid, name, start, end, hours, booked, onCall, as }: FoundCode): Answer =>
  as === undefined
    ? withoutBlanks({ meaning: meaningOf({ meaning, unpaid }), name, start, end, hours, booked, onCall })
    : { as };

export const meaningOf = ({ meaning, unpaid }: Pick<FoundCode, 'meaning' | 'unpaid'>): Answer['meaning'] =>
  meaning === 'unknown' ? undefined : meaning === 'leave' && unpaid ? 'unpaid leave' : meaning;

/** The answer that takes a code for what it is shown as. */
export const proposalFor = (code: FoundCode): Answer =>
  code.as === undefined ? { meaning: meaningOf(code) } : { as: code.as };

/** More answers, each on top of what was said of its code before. */
export function withAnswers(
  { codes = {} }: Layout,
  answers: readonly (readonly [FoundCode, Answer])[],
): Layout {
  const all = new Map(Object.entries(codes));
  for (const [found, answer] of answers) {
    const code = [...all.keys()].find((each) => isSameName(each, found.code)) ?? found.code;
    const before = all.get(code);
    all.set(code, withoutBlanks({ ...(typeof before === 'string' ? asAnswer(found) : before), ...answer }));
  }
  return { codes: Object.fromEntries(all) };
}

export function withPeople(
  { people = {} }: Layout,
  answers: readonly (readonly [given: string, PersonAnswer])[],
): Layout {
  const all = new Map(Object.entries(people));
  for (const [given, answer] of answers) all.set(given, withoutBlanks({ ...all.get(given), ...answer }));
  return { people: Object.fromEntries([...all].filter(([, each]) => Object.keys(each).length > 0)) };
}

/** What must be answered before anything is planned. */
export function questionsIn({
  found,
  roster,
  troubles = [],
}: Pick<OwnSheet, 'found' | 'roster'> & { readonly troubles?: readonly unknown[] }): {
  codes: FoundCode[];
  contracts: string[];
} {
  return {
    codes: found?.codes.filter(({ sure }) => !sure) ?? [],
    // Contracts are worked out only once there is a roster.
    contracts:
      (troubles.length > 0 ? undefined : roster)?.people.flatMap(({ given, basis }) =>
        basis === 'unknown' ? given : [],
      ) ?? [],
  };
}
