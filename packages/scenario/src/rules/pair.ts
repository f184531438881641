// People of whom one must be with someone, or one person who must not be.
import * as z from 'zod';
import type { Frame } from '../frame.js';
import { naming, oneOrMore, points } from '../input/fields.js';
import type { Name } from '../input/resolver.js';
import { LIMITS } from '../limits.js';
import { REST } from '../roster.js';
import { foldName, listed } from '../words.js';
import { type LinkTerm, type RuleInput, type RuleKind, type Stated, weighted } from './kind.js';
import { type Whereabouts, whereabouts } from './rooms.js';

const whom = naming('staff', oneOrMore);

export const PAIRS = z.array(
  z.strictObject({
    person: whom,
    with: whom.optional(),
    notWith: whom.optional(),
    points: points.optional(),
  }),
);

export interface Keys {
  readonly name?: Name;
  readonly group?: Name | Name[];
}
type WardKeys = Partial<Record<'pairs', z.infer<typeof PAIRS>>>;

export interface PairClause extends Stated {
  readonly type: 'pair';
  readonly kind: 'with' | 'notWith';
  readonly others: readonly number[];
  /** The first day for which it holds, where a replan takes the past as it was. */
  readonly since?: number;
}

export const pair: RuleKind<
  PairClause,
  { isWith: boolean; others: string[]; isSoft: boolean },
  Whereabouts,
  Keys,
  WardKeys
> = {
  read,
  key: () => 'pairs',
  place: {
    others: ({ others }) => others,
    isMissed(clause, frame, own, lines, day) {
      const isTogether = clause.others.some((other) => {
        const theirs = lines[other];
        return (
          theirs?.rooms[day] === own.rooms[day] &&
          areTogether(clause, frame, own.pattern[day], theirs.pattern[day])
        );
      });
      return isTogether === (clause.kind === 'notWith');
    },
    links: (clause, frame, own, name) =>
      own.duties.map((duty) => {
        const isWith = clause.kind === 'with';
        const duties = own.duties.filter((theirs) => areTogether(clause, frame, duty, theirs));
        const others = clause.others.map((person): LinkTerm => ({
          ...own,
          person,
          duties,
          sign: isWith ? -1 : 1,
        }));
        return {
          name: `${name}_${frame.shifts[duty - 1].name}_${frame.staff[clause.others[0]]?.name ?? ''}`,
          most: isWith ? 0 : 1,
          terms: [{ ...own, duties: [duty] }, ...others],
        };
      }),
  },
  asks: ({ kind, others, weight }, { staff }) => ({
    isWith: kind === 'with',
    others: others.map((other) => staff[other].name),
    isSoft: weight !== undefined,
  }),
  found: whereabouts,
  demand: ({ isWith, others, isSoft }) =>
    `${isSoft ? 'should' : 'may'} ${isWith ? 'work only' : 'not work'} with ${listed(others, 'or')}`,
  breach: ({ isWith, room, day }, voice) =>
    `${isWith ? 'has none of them' : 'does'} in ${room} on ${voice.day(day)}`,
};

/** Someone to work with must be there for the whole of one's shift, and someone to keep from for no part of it. */
function areTogether({ kind }: PairClause, { shifts }: Frame, own: number, theirs: number): boolean {
  if (theirs === REST) return false;
  const shared = shifts[own - 1].periods & shifts[theirs - 1].periods;
  return kind === 'with' ? shared === shifts[own - 1].periods : shared !== 0;
}

/** Gives each pair's rule to its `person`. A group's name, or that of an entry with a count, stands for all its members. */
function read({
  input: { pairs = [] },
  frame: { staff },
  contracts,
  resolver,
}: RuleInput<Keys, WardKeys>): PairClause[][] {
  if (pairs.length === 0) return [];
  const meanings = new Map<string, [string, number[]]>();
  contracts.forEach(({ entry }, person) => {
    for (const name of [staff[person].name, entry.name ?? [], entry.group ?? []].flat().map(String)) {
      const meaning = meanings.get(foldName(name)) ?? [name, []];
      meanings.set(foldName(name), meaning);
      meaning[1].push(person);
    }
  });
  const find = resolver.setFinder('person or group', [...meanings.values()]);

  const clauses = staff.map((): PairClause[] => []);
  let count = 0;
  pairs.forEach((entry, index) => {
    const path = ['pairs', index];
    const complaints = resolver.problems.length;
    const [people, wanted, unwanted] = (['person', 'with', 'notWith'] as const).map((key) =>
      find([...path, key], entry[key] ?? []),
    );
    if (resolver.problems.length > complaints) return;
    if (wanted.length + unwanted.length === 0) resolver.complain(path, 'pair.needsOther');
    if ((count += people.length * (unwanted.length + Math.sign(wanted.length))) > LIMITS.pairs) return;
    for (const person of people) {
      const add = (kind: PairClause['kind'], others: number[]): number =>
        clauses[person].push(...weighted<PairClause>({ type: 'pair', kind, others, path }, entry.points));
      for (const [key, named] of Object.entries({ with: wanted, notWith: unwanted }))
        if (named.length === 1 && named[0] === person && people.length === 1)
          resolver.complain([...path, key], 'pair.alone', { person: staff[person].name });
      const others = wanted.filter((other) => other !== person);
      if (others.length > 0) add('with', others);
      // Where two people are each named on both sides, their pair counts once.
      const isRepeat = (other: number): boolean =>
        other <= person && people.includes(other) && unwanted.includes(person);
      for (const other of unwanted) if (!isRepeat(other)) add('notWith', [other]);
    }
  });
  if (count > LIMITS.pairs)
    resolver.complain(['pairs'], 'value.tooMany', { count, most: LIMITS.pairs, of: 'pairs' });
  return clauses;
}
