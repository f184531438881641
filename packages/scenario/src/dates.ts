import { MONTHS, WEEKDAYS } from './calendar.js';
import { foldName } from './words.js';

export type DateOrder = 'day-first' | 'month-first';

/** Month names beyond English, each spelled without accents. A unique start of three letters or more will do. */
const LOCAL_MONTHS = [
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
].map((names) => names.split(' '));

/**
 * Every date that a text can mean, as `YYYY-MM-DD`: none if it is no date, and two for the likes of 04/01/2027
 * unless `order` settles it. Dots mean that the day comes first, as they do wherever they are used.
 */
export function readDate(text: string, order?: DateOrder): string[] {
  // A ward's record has thousands of these.
  if (/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/.test(text)) return [text];
  const plain = foldName(text)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(z|[ap]m|[+-]\d\d:?\d\d)?$/, '')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(\d)(st|nd|rd|th|er)\b| (de|of)\b/g, '$1');
  const parts = plain.split(/[\s,./-]+/).filter(Boolean);
  if (parts.length === 4 && /^\p{L}+$/u.test(parts[0])) parts.shift();
  if (parts.length !== 3) return [];

  const [first, second, third] = parts;
  if (/^\d{4}$/.test(first)) return existing(first, monthOf(second) ?? second, third);
  if (monthOf(second)) return existing(third, monthOf(second), first);
  if (monthOf(first)) return existing(third, monthOf(first), second);

  const dayFirst = existing(third, second, first);
  const monthFirst = existing(third, first, second);
  if (order) return order === 'day-first' ? dayFirst : monthFirst;
  return /\d\. ?\d/.test(plain) ? dayFirst : [...new Set([...dayFirst, ...monthFirst])];
}

/** 0 for "Monday", "mon" or "Mo", and so on. */
export function readWeekday(text: string): number | undefined {
  const word = foldName(text).replace(/\.$/, '');
  const index = WEEKDAYS.findIndex((name) => `${name.toLowerCase()}s`.startsWith(word));
  return word.length >= 2 && index >= 0 ? index : undefined;
}

function monthOf(word: string): string | undefined {
  if (word.length < 3) return undefined;
  const matches = [MONTHS, ...LOCAL_MONTHS].flatMap((names) =>
    names.flatMap((name, index) => (name.toLowerCase().startsWith(word) ? [index + 1] : [])),
  );
  return new Set(matches).size === 1 ? String(matches[0]) : undefined;
}

function existing(year: string, month: string | undefined, day: string): string[] {
  if (!/^(\d\d){1,2}-\d\d?-\d\d?$/.test(`${year}-${month ?? ''}-${day}`)) return [];
  const date = `${year.padStart(4, '20')}-${month?.padStart(2, '0') ?? ''}-${day.padStart(2, '0')}`;
  const time = Date.parse(date);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? [date] : [];
}
