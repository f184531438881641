import { readDate } from '@rotaguard/scenario';
import { monthOfDate } from '../grid/dating.js';
import { type Language, monthNamed } from '../grid/languages.js';

/** A date that a text may name, and the one that it is to name instead. */
export type Move = readonly [from: string, to: string];

const partsOf = (date: string): number[] => date.split('-').map(Number);
const like = (digits: string, number: number, isPadded = digits.startsWith('0')): string =>
  number > 1900 && digits.length === 2
    ? String(number).slice(2)
    : String(number).padStart(isPadded ? 2 : 1, '0');
const ordinal = (day: number): string =>
  day % 10 > 3 || day % 10 === 0 || (day > 10 && day < 14) ? 'th' : ['st', 'nd', 'rd'][(day % 10) - 1];

/**
 * A title, a tab's name or a day's label for other dates, in its own words and format. The first move is the one for a
 * month that stands alone.
 *
 * @param isLabel Whether the text heads one day, so that a number alone is that day.
 */
export function redate(text: string, moves: readonly Move[], language: Language, isLabel = false): string {
  let current = moves[0];
  const TOKEN =
    /(\d{1,4})([./-]|[年月] ?)(\d{1,4})(?:([./-]|月 ?)(\d{1,4}))?|(?:(\d\d?)(st|nd|rd|th)?(\.? ?(?:de |of )?))?([\p{L}\p{M}]{3,})(?:( )(\d\d?)(st|nd|rd|th)?\b(?![./-]\d))?|\d+(st|nd|rd|th)?/giu;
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
    const dayAs = (digits: string | undefined, end: string | undefined, day: number): string =>
      digits === undefined ? '' : like(digits, day) + (end ? ordinal(day) : '');

    if (first !== undefined && second !== undefined) {
      const digits = [first, second, third].filter((each) => each !== undefined);
      for (const move of moves) {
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
        if (
          !order ||
          (digits.length === 3 && /^[./-]$/.test(gap ?? '') && !readDate(token).includes(move[0]))
        )
          continue;
        const isPadded = digits.some((each) => each.startsWith('0')) || (first.length === 4 && gap === '-');
        return order
          .map((part, place) => like(digits[place], fresh[part], isPadded) + ([gap, otherGap][place] ?? ''))
          .join('');
      }
      return token;
    }

    const name = word === undefined ? undefined : monthNamed(word, language);
    const ofMonth = moves.filter(([from]) => monthOfDate(from) === name?.month);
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
    return token.replace(/(\d+)(st|nd|rd|th)?/gi, (number, digits: string, end?: string) => {
      const [old, fresh] = current.map(partsOf);
      if (Number(digits) === old[0]) return String(fresh[0]);
      return isLabel && Number(digits) === old[2] ? dayAs(digits, end ?? loneEnd, fresh[2]) : number;
    });
  });
}
