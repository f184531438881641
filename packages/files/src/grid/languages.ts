import { foldName, range } from '@rotaguard/scenario';

const LOCALES =
  'en de fr es it pt nl pl cs sk sl hr sr-Latn sr hu ro bg ru uk el tr sv da nb fi is et lv lt ca cy ga sq id vi th he ar hi zh ja ko sw af'.split(
    ' ',
  );

/** One language's names for the weekdays from Monday, and for the months from January. */
export interface Language {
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
      (word === 'weds' && weekday === 2))
  );
}

/** Whether, in one language, each word can stand for its weekday, or for any if none is given. */
export function areWeekdays(
  words: readonly string[],
  weekdays: readonly (number | undefined)[] = [],
): boolean {
  const folded = words.map(foldWord);
  for (const language of languages()) {
    const fits = (word: string, index: number): boolean =>
      range(7).some(
        (weekday) => weekday === (weekdays[index] ?? weekday) && isNameOf(language, word, weekday),
      );
    if (folded.every(fits)) return true;
  }
  return false;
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

/** The language whose months and weekdays are most of the words of some texts. */
export function languageOf(texts: readonly string[]): Language {
  const words = [...new Set(texts.flatMap((text) => foldWord(text).match(/[\p{L}\p{M}]{2,}/gu) ?? []))];
  const all = [...languages()];
  const counts = all.map(
    ({ weekdays, foldedMonths }) =>
      words.filter((word) => [...weekdays, ...foldedMonths].some((forms) => forms.includes(word))).length,
  );
  return all[counts.indexOf(Math.max(...counts))];
}

/** The month that a word names, in the likeliest language or else in the first that has it. */
export function monthNamed(word: string, likeliest?: Language): MonthName | undefined {
  const folded = foldWord(word);
  if (folded.length < 3 || /\d/.test(folded)) return undefined;
  for (const { months, foldedMonths } of likeliest ? [likeliest, ...languages()] : languages()) {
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
