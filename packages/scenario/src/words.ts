import { distance } from 'fastest-levenshtein';

/** What two spellings of one name have in common, whatever their case, spacing and Unicode form. */
export function foldName(name: string): string {
  // Most cells of a large sheet are plain codes.
  if (/^[!-~]*$/.test(name)) return name.toLowerCase();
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

/** What to offer in place of an unknown name: the nearest known one, or else the first few. */
export type Hint =
  { readonly nearest: string } | { readonly choices: readonly string[]; readonly hasMore: boolean };

export function hintFor(name: string, known: readonly string[]): Hint {
  const typed = foldName(name).slice(0, 100);
  const apart = (candidate: string): number => distance(typed, foldName(candidate));
  const candidates = known.filter((candidate) => !areOpposites(typed, foldName(candidate)));
  const nearest = candidates.toSorted((a, b) => apart(a) - apart(b)).at(0);
  const related = candidates.find((candidate) => typed.length > 2 && foldName(candidate).includes(typed));
  if (nearest && apart(nearest) <= Math.max(2, typed.length / 2)) return { nearest };
  return related ? { nearest: related } : { choices: known.slice(0, 8), hasMore: known.length > 8 };
}

export function hintText(hint: Hint): string {
  if ('nearest' in hint) return `did you mean "${hint.nearest}"?`;
  if (hint.choices.length === 0) return 'there are none';
  return `expected one of ${hint.choices.join(', ')}${hint.hasMore ? ', ...' : ''}`;
}

/** The end of a message about an unknown name: the nearest known one, or else the choices. */
export function suggest(name: string, known: readonly string[]): string {
  return hintText(hintFor(name, known));
}

const OPPOSITES = [
  [/^min/, /^max/],
  [/^under/, /^over/],
  [/^(not|never|without)/, /^(with(?!out)|followed)/],
  [/^available/, /^unavailable/],
  [/^unpaid/, /^paid/],
];

function areOpposites(a: string, b: string): boolean {
  return OPPOSITES.some(([one, other]) => (one.test(a) && other.test(b)) || (one.test(b) && other.test(a)));
}

/** "Ann, Bob and Cy", or of many, the first two and how many more. */
export function listed(names: readonly string[], word: 'and' | 'or'): string {
  const shown = names.length > 4 ? [...names.slice(0, 2), `${names.length - 2} others`] : names;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} ${word} ${shown[shown.length - 1]}`
    : (shown.at(0) ?? 'nobody');
}

/** "1 day",  "2.5 days", "3 people". */
export function counted(amount: number, singular: string, plural = `${singular}s`): string {
  return `${Number(amount.toFixed(2))} ${amount === 1 ? singular : plural}`;
}

/** Hours as a manager writes them: whole quarters as they are, and anything else in halves. */
export const roundHours = (hours: number, round: (halves: number) => number = Math.round): number =>
  (Number.isInteger(4 * hours) ? hours : round(2 * hours) / 2) + 0;
