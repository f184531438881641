// Tells the lines of posts, whose cells hold names, from totals and notes.
import { foldName } from '@rotaguard/scenario';
import { cached, type Row, shareOf } from './census.js';
import type { Body, Named, Verdict } from './lines.js';
import { isOfPosts, mayBeAName, namesIn } from './names.js';
import { isNotesHeading } from './vocabulary.js';

/** The verdicts on the rows of all blocks. A post is judged by all the lines that have its name. */
export function verdictsOnPosts(bodies: readonly Body[]): Verdict[][] {
  const [{ known }] = bodies;
  const isKnown = (name: string): boolean => known?.isPerson(name) ?? false;
  const namesAt = cached((text) => namesIn(text, isKnown));
  const namesOf = ({ texts }: Row): string[] => texts.flatMap(namesAt);
  const posts = new Map<string, string[]>();
  for (const row of bodies.flatMap(({ rows }) => rows))
    posts.set(foldName(row.name), [...(posts.get(foldName(row.name)) ?? []), ...namesOf(row)]);
  const [uses, postsOf] = [new Map<string, number>(), new Map<string, number>()];
  for (const names of [...posts.values()].map((own) => own.map(foldName))) {
    for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const name of new Set(names)) postsOf.set(name, (postsOf.get(name) ?? 0) + 1);
  }
  const days = bodies.reduce((sum, { part }) => sum + part.labels.length, 0);
  const areSeen = (names: readonly string[], counts: ReadonlyMap<string, number>): boolean =>
    shareOf(names, (name) => (counts.get(foldName(name)) ?? 0) > 1 && mayBeAName(name)) >= 0.5;
  const holdsNames = (names: readonly string[]): boolean =>
    shareOf(names, isKnown) >= 0.3 ||
    (!known && (areSeen(names, postsOf) || (names.length >= days / 8 && shareOf(names, mayBeAName) >= 0.6)));
  const isPost = cached(
    (name) =>
      !isNotesHeading(name) &&
      (holdsNames(posts.get(foldName(name)) ?? []) || (known?.isCode(name) ?? false)),
  );

  return bodies.map(({ rows, part, stated, sheet }) => {
    const verdicts: Verdict[] = [];
    const hasNoPosts = rows.every(({ name, texts }) => name === '' || texts.length === 0);
    function verdictOn(row: Named, before: Named | undefined): Verdict {
      const { name, numeric } = row;
      const isUnder = before?.row === row.row - 1 && ['read', 'more'].includes(verdicts.at(-1) ?? '');
      if (isOfPosts(part, row)) return 'heading';
      if (numeric > 0.6) return 'totals';
      if (name !== '')
        return !isPost(name)
          ? 'notes'
          : isUnder && name === before.name && sheet.marks?.merged.size
            ? 'more'
            : 'read';
      if (!holdsNames(namesOf(row)) && !areSeen(namesOf(row), uses)) return 'notes';
      return isUnder ? 'more' : hasNoPosts ? 'read' : 'notes';
    }
    rows.forEach((row, place) => verdicts.push(stated(row) ?? verdictOn(row, rows[place - 1])));
    return verdicts;
  });
}
