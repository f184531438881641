// People of whom one must be with someone, or one person who must not be.
import * as z from 'zod';
import { HANDOVER, minutesShared } from '../clock.js';
import { type Frame, isInARoom } from '../frame.js';
import { flag, naming, oneOrMore, points } from '../input/fields.js';
import { type Named, peopleFinder } from '../input/people.js';
import { LIMITS } from '../limits.js';
import { listed } from '../words.js';
import { bending, type LinkTerm, type RuleInput, type RuleKind, type Stated, weighted } from './kind.js';
import { type Whereabouts, whereabouts } from './rooms.js';

const whom = naming('staff', oneOrMore);

export const PAIRS = z.array(
  z.strictObject({
    person: whom,
    with: whom.optional(),
    notWith: whom.optional(),
    points: points.optional(),
    bends: flag.optional(),
  }),
);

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
  Named,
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

/**
 * Someone to work with must be there for the whole of one's shift, and someone to keep from for no more of it than a
 * handover. Either the periods or the clock can show that they are there.
 */
function areTogether({ kind }: PairClause, frame: Frame, own: number, theirs: number): boolean {
  if (!isInARoom(frame, theirs)) return false;
  const [a, b] = [frame.shifts[own - 1], frame.shifts[theirs - 1]];
  const [periods, minutes] = [(a.meets ?? a.periods) & (b.meets ?? b.periods), minutesShared(a, b)];
  return kind === 'with'
    ? periods === (a.meets ?? a.periods) || (minutes > 0 && minutes === minutesShared(a, a))
    : periods !== 0 || minutes > HANDOVER;
}

/** Gives each pair's rule to its `person`.   */
function read({
  input: { pairs = [] },
  frame: { staff },
  contracts,
  resolver,
}: RuleInput<Named, WardKeys>): PairClause[][] {
  if (pairs.length === 0) return [];
  const find = peopleFinder(
    contracts.map(({ entry }, person) => ({ name: staff[person].name, entry })),
    resolver,
  );
  const clauses = staff.map((): PairClause[] => []);
  let count = 0;
  pairs.forEach((entry, index) => {
    const path = ['pairs', index];
    const complaints = resolver.problems.length;
    const [people, wanted, unwanted] = (['person', 'with', 'notWith'] as const).map((key) =>
      find([...path, key], entry[key] ?? []).sort((a, b) => a - b),
    );
    if (resolver.problems.length > complaints) return;
    if (wanted.length + unwanted.length === 0) resolver.complain(path, 'pair.needsOther');
    if ((count += people.length * (unwanted.length + Math.sign(wanted.length))) > LIMITS.pairs) return;
    for (const person of people) {
      const add = (kind: PairClause['kind'], others: number[]): number =>
        clauses[person].push(
          ...weighted<PairClause>({ type: 'pair', kind, others, path }, entry.points).map((each) =>
            bending(each, entry.bends),
          ),
        );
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
