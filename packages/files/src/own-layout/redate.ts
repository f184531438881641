import { dateAfter, monthOfDate, weekdayOfDate } from '../grid/dating.js';
import { foldWord, type Language, monthNamed } from '../grid/languages.js';
import { weekNumber } from './timeline.js';

/** A date that a text may name, and the one that it is to name instead. */
export type Move = readonly [from: string, to: string];

const partsOf = (date: string): number[] => date.split('-').map(Number);
const like = (digits: string, number: number, isPadded = digits.startsWith('0')): string =>
  number > 1900 && digits.length === 2
    ? String(number).slice(2)
    : String(number).padStart(isPadded ? 2 : 1, '0');
const ordinal = (day: number): string =>
  day % 10 > 3 || day % 10 === 0 || (day > 10 && day < 14) ? 'th' : ['st', 'nd', 'rd'][(day % 10) - 1];

const dayAs = (digits: string | undefined, end: string | undefined, day: number): string =>
  digits === undefined ? '' : like(digits, day) + (end ? ordinal(day) : '');

/** The months that a text's words name, from 0. */
export const monthsIn = (text: string, language?: Language): number[] =>
  (text.match(/[\p{L}\p{M}]{3,}/gu) ?? []).flatMap((word) => monthNamed(word, language)?.month ?? []);

/** How the dates of a text are to change. */
export interface Redating {
  /** The first two are for the first day and the last. A month that is named alone takes the latest that fits. */
  readonly moves: readonly Move[];
  readonly language: Language;
  /** What to add to a week's number that is not the calendar's. */
  readonly weeks?: number;
}

const WEEK =
  /(?<!\p{L})((?:w|wk|week|kw|woche|s|sem|semaine|semana|settimana|uke|uge|v|vecka|vko|viikko|tydzień)\.? ?)(\d\d?)(?![\d./-]\d|\d)/giu;
/** A month with its own number, as in "March . 3". */
const NUMBERED_MONTH = /(\p{L}{3,})( [.·-] )(\d\d?)(?!\S)/gu;
/** The first of two days that share their month's name, as in "4 to 31 January". */
const FIRST_OF_TWO =
  /(?<![\d./:-])(\d\d?)(st|nd|rd|th)?(\.?)( ?(?:[–—-]|to|bis|au|al) ?)(?=(\d\d?)(?:st|nd|rd|th|\.)? ?(?:de )?(\p{L}{3,}))/giu;
/** The second of them, as in "January 4-31". */
const SECOND_OF_TWO =
  /(?<=(\p{L}{3,}) (\d\d?)(?:st|nd|rd|th)? ?(?:[–—-]|to) ?)(\d\d?)(st|nd|rd|th)?(?![\d:]| ?\p{L})/giu;

/**
 * A title, a tab's name or a day's label for other dates, in its own words and format.
 *
 * @param isLabel Whether the text heads one day, so that a number alone is that day.
 */
export function redate(text: string, { moves, language, weeks = 0 }: Redating, isLabel = false): string {
  // What is settled is put aside, so that a later step does not take it for an old date.
  const settled: string[] = [];
  const settle = (fresh: string): string => String.fromCharCode(0xe000 + settled.push(fresh) - 1);
  const [first, last = first] = moves;
  const isDay = (digits: string, word: string, [from]: Move): boolean =>
    partsOf(from)[2] === Number(digits) && monthNamed(word, language)?.month === monthOfDate(from);
  const monthIfOther = (word: string, [, to]: Move): string =>
    monthOfDate(first[1]) === monthOfDate(last[1])
      ? ''
      : (monthNamed(word, language)?.rename(monthOfDate(to)) ?? '');

  const rest = text
    .replace(NUMBERED_MONTH, (token, word: string, gap: string, digits: string) => {
      const name = monthNamed(word, language);
      const move = moves.findLast(
        ([from]) => monthOfDate(from) === name?.month && name.month + 1 === Number(digits),
      );
      return name && move
        ? settle(name.rename(monthOfDate(move[1])) + gap + like(digits, monthOfDate(move[1]) + 1))
        : token;
    })
    .replace(WEEK, (token, word: string, digits: string) => {
      // A week that starts on a Sunday has the number of its Monday.
      const numberOf = (date: string): number =>
        weekNumber(dateAfter(date, Number(weekdayOfDate(date) === 6)));
      const move = moves.find(([from]) => numberOf(from) === Number(digits));
      if (isLabel || (word.trim().length === 1 && !move)) return token;
      return settle(word + like(digits, move ? numberOf(move[1]) : Number(digits) + weeks));
    })
    .replace(
      FIRST_OF_TWO,
      (
        token,
        digits: string,
        end: string | undefined,
        dot: string,
        dash: string,
        until: string,
        word: string,
      ) =>
        isDay(digits, word, first) && isDay(until, word, last)
          ? settle(
              `${dayAs(digits, end, partsOf(first[1])[2])}${dot} ${monthIfOther(word, first)}`.trimEnd() +
                dash,
            )
          : token,
    )
    .replace(SECOND_OF_TWO, (token, word: string, from: string, digits: string, end?: string) =>
      isDay(from, word, first) && isDay(digits, word, last)
        ? settle(`${monthIfOther(word, last)} ${dayAs(digits, end, partsOf(last[1])[2])}`.trimStart())
        : token,
    )
    .replace(/(?<!\d)(\d\d)?\d{6}(?!\d)/g, (digits) => {
      const compact = (date: string): string => date.replaceAll('-', '').slice(-digits.length);
      const move = moves.find(([from]) => compact(from) === digits);
      return move ? settle(compact(move[1])) : digits;
    });
  return withDates(rest, moves, language, isLabel).replace(
    /[\ue000-\ue0ff]/g,
    (mark) => settled[mark.charCodeAt(0) - 0xe000] ?? mark,
  );
}

/** The word of a day's label that can name its weekday. */
export function weekdayIn(
  text: string,
  weekday: number,
  { weekdays }: Pick<Language, 'weekdays'>,
): RegExpExecArray | undefined {
  return [...text.matchAll(/(?<![\d\p{L}])[\p{L}\p{M}]+/gu)].find(
    ([word]) => weekdays[weekday].includes(foldWord(word)) || weekdays[weekday][0].startsWith(foldWord(word)),
  );
}

/** A day's label for another weekday. The rest of it is changed apart, since a weekday may be spelled like a month. */
export function renameWeekday(
  text: string,
  [from, to]: readonly [number, number],
  { weekdays }: Language,
  changeRest: (rest: string) => string,
): string {
  const match = weekdayIn(text, from, { weekdays });
  if (!match) return changeRest(text);
  const [word] = match;
  const form = weekdays[from].indexOf(foldWord(word));
  const name = form < 0 ? weekdays[to][0].slice(0, word.length) : weekdays[to][form];
  const cased =
    word === word.toUpperCase()
      ? name.toUpperCase()
      : word === word.toLowerCase()
        ? name
        : name[0].toUpperCase() + name.slice(1);
  const hidden = `${text.slice(0, match.index)}\0${text.slice(match.index + word.length)}`;
  return changeRest(hidden).replace('\0', from === to ? word : cased);
}

function withDates(text: string, moves: readonly Move[], language: Language, isLabel: boolean): string {
  let current = moves[0];
  const namesOne =
    new Set(
      (text.match(/[\p{L}\p{M}]{3,}|\d\d?(?=[月월])/gu) ?? []).filter(
        (word) => /\d/.test(word) || monthNamed(word, language),
      ),
    ).size < 2;
  const forMonths = namesOne ? moves.toReversed() : moves;
  const TOKEN =
    /(\d{1,4})([./-]|[年月년월] ?)(\d{1,4})(?:([./-]|[月월] ?)(\d{1,4}))?|(?:(\d\d?)(st|nd|rd|th)?(\.? ?(?:de |of )?))?([\p{L}\p{M}]{3,})(?:( )(\d\d?)(st|nd|rd|th)?\b(?![./-]\d))?|\d+(st|nd|rd|th)?/giu;
  return text.replace(TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [
      first,
      gap,
      second,
      otherGap,
      third,
      before,
      beforeEnd,
      space,
      word,
      laterSpace,
      after,
      afterEnd,
      loneEnd,
    ] = groups;

    if (first !== undefined && second !== undefined) {
      const digits = [first, second, third].filter((each) => each !== undefined);
      const hasDay = digits.length === 3 || digits.every((each) => each.length < 3);
      for (const move of hasDay ? moves : forMonths) {
        const [old, fresh] = move.map(partsOf);
        const orders =
          digits.length === 3
            ? [
                [0, 1, 2],
                [2, 1, 0],
                [1, 2, 0],
              ]
            : [
                [2, 1],
                [1, 2],
                [1, 0],
                [0, 1],
              ];
        const order = orders.find((each) =>
          each.every(
            (part, place) =>
              Number(digits[place]) === (part === 0 && digits[place].length === 2 ? old[0] % 100 : old[part]),
          ),
        );
        if (!order) continue;
        const isPadded = digits.some((each) => each.startsWith('0')) || (first.length === 4 && gap === '-');
        return order
          .map((part, place) => like(digits[place], fresh[part], isPadded) + ([gap, otherGap][place] ?? ''))
          .join('');
      }
      return token;
    }

    const name = word === undefined ? undefined : monthNamed(word, language);
    const ofMonth = forMonths.filter(([from]) => monthOfDate(from) === name?.month);
    const isOn =
      (digits: string | undefined) =>
      ([from]: Move): boolean =>
        partsOf(from)[2] === Number(digits);
    const [dated, datedAfter] = [ofMonth.find(isOn(before)), ofMonth.find(isOn(after))];
    const move = dated ?? datedAfter ?? ofMonth.at(0);
    if (name && move) {
      current = move;
      const [year, month, day] = partsOf(move[1]);
      const isYear = !datedAfter && Number(after) === partsOf(move[0])[0] % 100;
      const start = dated ? dayAs(before, beforeEnd, day) : (before ?? '') + (beforeEnd ?? '');
      const end =
        datedAfter && !dated
          ? dayAs(after, afterEnd, day)
          : isYear
            ? like(after ?? '', year)
            : (after ?? '') + (afterEnd ?? '');
      return `${start}${space ?? ''}${name.rename(month - 1)}${laterSpace ?? ''}${end}`;
    }
    const isMonth = /^ ?[月월]/.test(text.slice(Number(groups[13]) + token.length));
    return token.replace(/(\d+)(st|nd|rd|th)?/gi, (number, digits: string, end?: string) => {
      const ofNumber = isMonth && forMonths.find(([from]) => partsOf(from)[1] === Number(digits));
      if (ofNumber) return like(digits, partsOf(ofNumber[1])[1]);
      const [old, fresh] = current.map(partsOf);
      if (Number(digits) === old[0]) return String(fresh[0]);
      return isLabel && Number(digits) === old[2] ? dayAs(digits, end ?? loneEnd, fresh[2]) : number;
    });
  });
}
