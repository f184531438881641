import { foldName, range } from '@rotaguard/scenario';

const LOCALES =
  'en de fr es it pt nl pl cs sk sl hr sr-Latn sr hu ro bg ru uk el tr sv da nb fi is et lv lt ca cy ga sq id vi th he ar hi zh ja ko sw af'.split(
    ' ',
  );

/** One language's names for the weekdays from Monday, and for the months from January. */
export interface Language {
  readonly locale: string;
  /** For each weekday: its long, short and shortest name, folded. */
  readonly weekdays: readonly (readonly string[])[];
  /** For each month: its long name alone and within a date, and the same two shortened, as they are written. */
  readonly months: readonly (readonly string[])[];
  readonly foldedMonths: readonly (readonly string[])[];
}

/** What two spellings of a word have in common, whatever their accents and full stops. */
export function foldWord(word: string): string {
  return foldName(word)
    .normalize('NFD')
    .replace(/(?<=\p{sc=Latin}|\p{sc=Greek})\p{M}+|\./gu, '')
    .normalize();
}

const known: Language[] = [];

/** English comes first. Each takes a few milliseconds to load, so a search should stop at the first that fits. */
export function* languages(): Generator<Language> {
  for (const [index, locale] of LOCALES.entries()) yield (known[index] ??= load(locale));
}

function load(locale: string): Language {
  const names = (
    part: 'weekday' | 'month',
    dates: readonly number[],
    options: Intl.DateTimeFormatOptions,
  ): string[] => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    return dates.map((date) => format.formatToParts(date).find(({ type }) => type === part)?.value ?? '');
  };
  const [week, year] = [
    range(7).map((day) => Date.UTC(2024, 0, 1 + day)),
    range(12).map((month) => Date.UTC(2024, month)),
  ];
  const weekdays = (['long', 'short', 'narrow'] as const).map((weekday) =>
    names('weekday', week, { weekday }),
  );
  const months = (['long', 'short'] as const).flatMap((month) => [
    names('month', year, { month }),
    names('month', year, { month, day: 'numeric' }),
  ]);
  return {
    locale,
    weekdays: range(7).map((day) => weekdays.map((forms) => foldWord(forms[day]))),
    foldedMonths: range(12).map((month) => months.map((forms) => foldWord(forms[month]))),
    months: range(12).map((month) => months.map((forms) => forms[month].replace(/\.$/, ''))),
  };
}

/** Whether a folded word can stand for a weekday: any start of its name will do. */
function isNameOf({ weekdays }: Language, word: string, weekday: number): boolean {
  return (
    word !== '' &&
    (weekdays[weekday].includes(word) ||
      `${weekdays[weekday][0]}s`.startsWith(word) ||
      (word.length === 1 &&
        weekdays[weekday][0].endsWith(word) &&
        /\p{sc=Han}/u.test(word) &&
        word !== '日') ||
      (word === 'weds' && weekday === 2))
  );
}

/** How many of some words cannot stand for their weekday, or for any if none is given, in the language that fits best. */
export function weekdayMisfits(
  words: readonly string[],
  weekdays: readonly (number | undefined)[] = [],
): number {
  const pairs = new Map<string, { word: string; weekday?: number; count: number }>();
  words.forEach((word, index) => {
    const key = `${weekdays[index]} ${word}`;
    const pair = pairs.get(key) ?? { word: foldWord(word), weekday: weekdays[index], count: 0 };
    pairs.set(key, pair);
    pair.count++;
  });
  let fewest = words.length;
  for (const language of languages()) {
    let misfits = 0;
    for (const { word, weekday, count } of pairs.values()) {
      const fits =
        weekday === undefined
          ? range(7).some((each) => isNameOf(language, word, each))
          : isNameOf(language, word, weekday);
      if (!fits && (misfits += count) >= fewest) break;
    }
    if ((fewest = Math.min(fewest, misfits)) === 0) break;
  }
  return fewest;
}

const weekdayWords = new Map<string, boolean>();

/** Whether a word can stand for a weekday in some language. */
export function isWeekday(word: string): boolean {
  if (weekdayWords.size > 10_000) weekdayWords.clear();
  if (!weekdayWords.has(word)) weekdayWords.set(word, weekdayMisfits([word]) === 0);
  return weekdayWords.get(word) ?? false;
}

/** The weekdays that some words stand for, if they run through the week in order, with at most some days left out. */
export function weekdaysOf(words: readonly string[]): number[] | undefined {
  const folded = words.map(foldWord);
  for (const language of languages()) {
    for (const mostStep of [1, 4]) {
      for (const first of range(7)) {
        const weekdays: number[] = [];
        for (const word of folded) {
          const choices =
            weekdays.length === 0
              ? [first]
              : range(mostStep).map((step) => (weekdays[weekdays.length - 1] + step + 1) % 7);
          const weekday = choices.find((each) => isNameOf(language, word, each));
          if (weekday === undefined) break;
          weekdays.push(weekday);
        }
        if (weekdays.length === words.length) return weekdays;
      }
    }
  }
  return undefined;
}

/** A word that names a month. */
export interface MonthName {
  /** From 0. */
  readonly month: number;
  readonly isShort: boolean;
  /** Another month, written in the same way. */
  readonly rename: (month: number) => string;
}

/** The languages whose months and weekdays are the most of the words of some texts, with how many they are. */
function likeliest(texts: readonly string[]): { best: Language[]; count: number } {
  const words = [...new Set(texts.flatMap((text) => foldWord(text).match(/[\p{L}\p{M}]{2,}/gu) ?? []))];
  const all = [...languages()];
  const counts = all.map(
    (language) =>
      words.filter(
        (word) =>
          language.foldedMonths.some((forms) => forms.includes(word)) ||
          range(7).some((weekday) => isNameOf(language, word, weekday)),
      ).length,
  );
  const count = Math.max(...counts);
  return { best: all.filter((_, place) => counts[place] === count), count };
}

export const languageOf = (texts: readonly string[]): Language => likeliest(texts).best[0];

/** The languages that some texts may be in, if their months and weekdays tell. */
export function localesOf(texts: readonly string[]): string[] | undefined {
  const { best, count } = likeliest(texts);
  return count > 0 ? best.map(({ locale }) => locale) : undefined;
}

/** The month that a word names, in the likeliest language or else in the first that has it. */
export function monthNamed(word: string, first?: Language): MonthName | undefined {
  const folded = foldWord(word);
  if (folded.length < 3 || /\d/.test(folded)) return undefined;
  for (const { months, foldedMonths } of first ? [first, ...languages()] : languages()) {
    for (const form of range(4)) {
      const month = foldedMonths.findIndex(
        (forms) => forms[form] === folded || (form === 3 && folded.length < 5 && forms[0].startsWith(folded)),
      );
      if (month < 0) continue;
      const inCase = (name: string): string =>
        word === word.toUpperCase()
          ? name.toUpperCase()
          : word === word.toLowerCase()
            ? name.toLowerCase()
            : name[0].toUpperCase() + name.slice(1);
      return { month, isShort: form > 1, rename: (other) => inCase(months[other][form]) };
    }
  }
  return undefined;
}
