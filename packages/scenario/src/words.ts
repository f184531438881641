import { distance } from 'fastest-levenshtein';

/** What two spellings of one name have in common, whatever their case, spacing and Unicode form. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

/** Finds the place of a name in a list, forgivingly. */
export function nameFinder(names: readonly string[]): (name: string) => number | undefined {
  const places = new Map(names.map((name, place) => [foldName(name), place]));
  return (name) => places.get(foldName(name));
}

/** The end of a message about an unknown name: the nearest known one, or else the choices. */
export function suggest(name: string, known: readonly string[]): string {
  const typed = foldName(name).slice(0, 100);
  const apart = (candidate: string): number => distance(typed, foldName(candidate));
  const nearest = known.toSorted((a, b) => apart(a) - apart(b)).at(0);
  if (nearest === undefined) return 'there are none';
  const related = known.find((candidate) => typed.length > 2 && foldName(candidate).includes(typed));
  if (apart(nearest) <= Math.max(2, typed.length / 2)) return `did you mean "${nearest}"?`;
  if (related) return `did you mean "${related}"?`;
  return `expected one of ${known.slice(0, 8).join(', ')}${known.length > 8 ? ', ...' : ''}`;
}

/** "1 day", "2.5 days", "3 people". */
export function counted(amount: number, singular: string, plural = `${singular}s`): string {
  return `${Number(amount.toFixed(2))} ${amount === 1 ? singular : plural}`;
}
