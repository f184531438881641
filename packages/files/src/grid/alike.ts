// Names that may be one person's.
import { range } from '@rotaguard/scenario';
import { foldWord } from './languages.js';

/** For each day, someone's codes. */
type Days = readonly (readonly string[] | undefined)[];

const TITLE = /^(dr|mr|mrs|ms|miss|prof|sr|herr|frau) /;
/** In a shorter name, one letter makes another. */
const SHORTEST_TO_SLIP = 5;
/** A slip of the keys may give someone a second duty on a few days. */
const MOST_DAYS_TWICE = 2;

/** A name without its title and its remark, that with each letter left out, and what it may be shortened to. */
function formsOf(name: string): { plain: string; slips: string[]; shorts: string[] } {
  const plain = foldWord(name)
    .replace(/\s*\(\D*\)$/, '')
    .replace(TITLE, '');
  if (/\d/.test(plain)) return { plain, slips: [], shorts: [] };
  const words = plain.includes(',') ? plain.split(/ ?, ?/).reverse() : plain.split(' ');
  const [first, last] = [words[0], words[words.length - 1]];
  return {
    plain,
    slips: range(plain.length < SHORTEST_TO_SLIP ? 0 : plain.length).map(
      (place) => plain.slice(0, place) + plain.slice(place + 1),
    ),
    shorts: words.length > 1 ? [first, last, `${first[0]} ${last}`, `${first} ${last[0]}`] : [],
  };
}

/** Finds the places of the names that differ from one by a letter, a title or a remark, or of which either is short for the other. */
export function alikeFinder(names: readonly string[]): (name: string) => number[] {
  const [byPlain, bySlip, byShort] = range(3).map(() => new Map<string, number[]>());
  function put(map: Map<string, number[]>, keys: readonly string[], place: number): void {
    for (const key of keys) map.set(key, [...(map.get(key) ?? []).slice(0, 20), place]);
  }
  names.map(formsOf).forEach(({ plain, slips, shorts }, place) => {
    put(byPlain, [plain], place);
    put(bySlip, [plain, ...slips], place);
    put(byShort, shorts, place);
  });
  return (name) => {
    const { plain, slips, shorts } = formsOf(name);
    const lists = [
      ...[plain, ...slips].map((key) => bySlip.get(key)),
      ...shorts.map((key) => byPlain.get(key)),
      byShort.get(plain),
    ];
    return [...new Set(lists.flatMap((places) => places ?? []))];
  };
}

/** Whether two lines have codes on too many of the same days to be one person's. */
export const areTwoPeople = (own: Days, other: Days = []): boolean =>
  own.filter((codes, day) => codes?.length && other[day]?.length).length > MOST_DAYS_TWICE;
