// Who may hold which post, on a rota with names in its cells, which does not give their grades.
import type { Remark } from '../catalogue/index.js';
import type { Stint } from './loads.js';
import type { Shift } from './shifts.js';

/** On fewer days, people have held only some of the posts that they can. */
const DAYS_TO_TELL = 14;

/** Someone may hold their own posts, and those that are largely held by the same people. */
export function usualHolders(
  stints: readonly Stint[],
  shifts: readonly Shift[],
  say: (...remark: Remark) => void,
): (person: number, post: Shift) => boolean {
  const own = stints.map(({ duties }) => new Set(duties.flatMap(({ shift }) => shift?.parts ?? shift ?? [])));
  const posts = shifts.filter((post) => own.some((held) => held.has(post)));
  const countOf = (...all: Shift[]): number =>
    own.filter((held) => all.every((post) => held.has(post))).length;
  const akin = new Map(
    posts.map((post) => [
      post,
      posts.filter((other) => 2 * countOf(post, other) >= Math.min(countOf(post), countOf(other))),
    ]),
  );
  const mayHold = (person: number, post: Shift): boolean =>
    own[person].size === 0 || (akin.get(post)?.some((other) => own[person].has(other)) ?? true);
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
