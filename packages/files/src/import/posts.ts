// Who may hold which post, and which shifts are one person's own, such as the manager's day.
import { foldName } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import type { Cells } from './cells.js';
import type { Stint } from './loads.js';
import type { Duty, Shift } from './shifts.js';

/** On fewer days, people have held only some of the posts that they can. */
const DAYS_TO_TELL = 14;
const [FEWEST_PEOPLE, FEWEST_DAYS] = [6, 10];

/** The folded codes that one person of many has, and often. */
export function onePersonsCodes({ people }: Cells): Set<string> {
  const uses = people.flatMap(({ days }, person) =>
    days.flatMap((codes = []) => codes.map((code) => ({ code, person }))),
  );
  const isOnes = (own: typeof uses): boolean =>
    people.length >= FEWEST_PEOPLE &&
    own.length >= FEWEST_DAYS &&
    own.every(({ person }) => person === own[0].person);
  return new Set(
    [...groupBy(uses, ({ code }) => foldName(code))].flatMap(([code, own]) => (isOnes(own) ? code : [])),
  );
}

/** Whether one person of many worked a shift, and often. Nights are never left to one. */
export function isOnePersons(shift: Shift, duties: readonly (readonly Duty[])[]): boolean {
  const counts = duties.map(
    (own) => own.filter((duty) => (duty.shift?.parts ?? [duty.shift]).includes(shift)).length,
  );
  const held = counts.filter(Boolean);
  return !shift.isNight && counts.length >= FEWEST_PEOPLE && held.length === 1 && held[0] >= FEWEST_DAYS;
}

/** Someone may hold their own posts, and those that are largely held by the same people. Any may work a shift that is no one person's. */
export function usualHolders(
  stints: readonly Stint[],
  shifts: readonly Shift[],
  arePosts: boolean,
  say: (...remark: Remark) => void,
): (person: number, post: Shift) => boolean {
  const own = stints.map(({ duties }) => new Set(duties.flatMap(({ shift }) => shift?.parts ?? shift ?? [])));
  const all = stints.map(({ duties }) => duties);
  const posts = shifts.filter(
    (post) => !post.booked && (arePosts ? own.some((held) => held.has(post)) : isOnePersons(post, all)),
  );
  const countOf = (...some: Shift[]): number =>
    own.filter((held) => some.every((post) => held.has(post))).length;
  const akin = new Map(
    posts.map((post) => [
      post,
      posts.filter((other) => 2 * countOf(post, other) >= Math.min(countOf(post), countOf(other))),
    ]),
  );
  const mayHold = (person: number, post: Shift): boolean =>
    (arePosts && own[person].size === 0) || (akin.get(post)?.some((other) => own[person].has(other)) ?? true);
  const limited = posts
    .map((post) => ({
      post: post.name,
      people: stints.flatMap(({ worker }, person) => (mayHold(person, post) ? worker.name : [])),
    }))
    .filter(({ people }) => people.length < stints.length);
  if (limited.length === 0) return mayHold;
  if (stints.every(({ duties }) => duties.length < DAYS_TO_TELL)) {
    say('import.anyPost');
    return () => true;
  }
  say('guess.posts', { posts: limited });
  return mayHold;
}
