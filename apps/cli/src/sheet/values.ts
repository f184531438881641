// The values of the flags that say how a sheet is read.
import { layoutIn, MEANINGS, MOST_WEEKLY_HOURS, usersAnswerIn } from '@rotaguard/files/internal';
import { foldName } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import { InvalidArgumentError } from 'commander';
import { misuse } from '../exit.js';
import { MEANING_CHOICES } from './catalogue.js';

export type Pairs<Value> = readonly (readonly [name: string, value: Value])[];

/** A code or a name may have a = of its own, and no value does. */
function split(text: string): [string, string] {
  const at = text.lastIndexOf('=');
  return at < 0 ? ['', ''] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function codeAnswer(text: string, earlier: Pairs<string> = []): Pairs<string> {
  const [code, meaning] = split(text);
  if (code && meaning && meaning !== 'MEANING' && layoutIn({ codes: { [code]: meaning } }))
    return [...earlier, [code, meaning]];
  throw new InvalidArgumentError(
    `It must be a code, = and its meaning, as in U=leave. A meaning is ${MEANING_CHOICES}.`,
  );
}

const SAYS_ITS_KIND = /^shift\b|\bbooked\b|\bfrom home\b|^on[ -]?call$/i;

/** Any other word would be taken for the name of a new shift, and so would a slip of the keys. */
export function checkMeanings(answers: Pairs<string> = [], codesAndShifts: readonly string[]): void {
  for (const [code, given] of answers) {
    const { meaning, start, hours } = usersAnswerIn(given);
    const others = [...codesAndShifts, ...answers.map(([other]) => other)].filter(
      (each) => foldName(each) !== foldName(code),
    );
    const isKnown = others.some((each) => foldName(each) === foldName(given));
    if (meaning === 'shift' && !start && hours === undefined && !SAYS_ITS_KIND.test(given) && !isKnown) {
      const hint = hintFor(given, [...MEANINGS, 'booked', 'on-call']);
      misuse('usage.meaning', { code, given, nearest: 'nearest' in hint ? hint.nearest : undefined });
    }
  }
}

export function weeklyHours(text: string, earlier: Pairs<number> = []): Pairs<number> {
  const [name, value] = split(text);
  const hours = Number(/^(\d+(?:[.,]\d+)?) ?h?$/i.exec(value)?.[1].replace(',', '.'));
  if (name && layoutIn({ people: { [name]: { hours } } })) return [...earlier, [name, hours]];
  throw new InvalidArgumentError(
    `It must be a name, = and up to ${MOST_WEEKLY_HOURS} hours a week, as in "Ann Lee=37.5".`,
  );
}

export function otherName(text: string, earlier: Pairs<string> = []): Pairs<string> {
  const [given, name] = split(text);
  if (given && layoutIn({ people: { [given]: { name } } })) return [...earlier, [given, name]];
  throw new InvalidArgumentError(
    'It must be a name in the sheet, = and the right one, as in "A Lee=Ann Lee".',
  );
}

export function cells(text: string): string {
  const dates = text.replace(/[$\s]/g, '').toUpperCase();
  if (layoutIn({ dates })) return dates;
  throw new InvalidArgumentError('It must be a cell such as C5, or a range such as C5:AD5.');
}
