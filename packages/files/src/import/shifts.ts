import { foldName, type ScenarioInput } from '@rotaguard/scenario';
import { isNightByName } from '@rotaguard/scenario/internal';
import type { CodeGuess } from '../catalogue/guesses.js';
import { type Entry, nameIn } from '../grid/legend.js';
import { type Absence, absenceNamed, isNight, minutesOf, timesIn } from '../grid/vocabulary.js';

export type ShiftInput = NonNullable<ScenarioInput['shifts']>[number] & {
  readonly name: string;
  readonly hours: number;
};

export type Guess = CodeGuess & { readonly shift?: ShiftInput };

const USUAL_SHIFTS: Partial<Record<string, string>> = {
  e: 'Early',
  l: 'Late',
  n: 'Night',
  d: 'Day',
  ld: 'Long day',
};
/** Letters that mark a day off wherever there is another code for work. */
const OFF_MARKS = ['x', 'o', '0', 'r', '.'];
/** Letters that are a shift on some wards, and so are taken for these only if they are rare. */
const RARE_LETTERS: Partial<Record<string, Absence>> = {
  s: 'sick',
  k: 'sick',
  u: 'leave',
  v: 'leave',
  h: 'leave',
};

const RARE_SHARE = 0.05;
const USUAL_HOURS = { shift: 8, longDay: 12 };

/**
 * Guesses what each code means, by its folded text.
 *
 * @param uses Each code, as it is first written, with the number of cells that have it.
 * @param isFull Whether no cell is blank, so that some code must mean a day off.
 */
export function guessCodes(
  uses: ReadonlyMap<string, number>,
  legend: ReadonlyMap<string, Entry>,
  isFull: boolean,
): Map<string, Guess> {
  const cells = [...uses.values()].reduce((a, b) => a + b, 0);
  const hasOtherWork = [...uses.keys()].some(
    (code) => !absenceNamed(code) && !OFF_MARKS.includes(foldName(code)),
  );
  const shifts = new Map<string, ShiftInput>();

  function shiftFor(name: string, text: string): ShiftInput {
    const times = timesIn(text);
    const rest = times?.rest ?? text;
    const stated = /(?:^|[\s,(])(\d\d?(?:[.,]\d+)?)\s*(h|hrs?|hours?)?\)?$/i
      .exec(rest)?.[1]
      .replace(',', '.');
    const [start, end] = [times?.start, times?.end].map((time) => (time === undefined ? 0 : minutesOf(time)));
    const length = times
      ? (((end - start + 1439) % 1440) + 1) / 60
      : /long|^ld$/i.test(name)
        ? USUAL_HOURS.longDay
        : USUAL_HOURS.shift;
    const key = foldName(name) === 'off' ? `${name} shift` : name;
    const known =
      shifts.get(foldName(key)) ??
      (rest === ''
        ? [...shifts.values()].find((each) => each.start === times?.start && each.end === times?.end)
        : undefined);
    if (known && (!times || (known.start === times.start && known.end === times.end))) return known;
    const night = isNight(name) || (times !== undefined && end <= start && end >= 180);
    const shift = {
      name: known ? `${key} ${times?.start ?? ''}-${times?.end ?? ''}` : key,
      start: times?.start,
      end: times?.end,
      hours: Number((Number(stated) >= 4 && Number(stated) <= 24 ? Number(stated) : length).toFixed(2)),
      night: night === isNightByName(name) ? undefined : night,
    };
    shifts.set(foldName(shift.name), shift);
    return shift;
  }

  function guess(code: string): Guess {
    const [folded, meaning] = [foldName(code), legend.get(foldName(code))?.meaning];
    if (meaning !== undefined) {
      const absence = absenceNamed(nameIn(meaning) || meaning);
      const reason = { key: meaning.slice(0, 60) };
      return absence
        ? { code, absence, isUnpaid: /unpaid/i.test(meaning), reason }
        : { code, shift: shiftFor(nameIn(meaning).slice(0, 60) || code, meaning), reason };
    }
    const [, what, room] = /^(.+?)\s*@\s*(.+)$/.exec(code) ?? /^(.+?)\s*(?:\*+|\(.*\))$/.exec(code) ?? [];
    if (what) return { reason: 'start', ...guess(what), code, room };

    const isRare = (uses.get(code) ?? 0) < RARE_SHARE * cells;
    const absence =
      absenceNamed(code) ??
      (hasOtherWork && OFF_MARKS.includes(folded) ? 'off' : isRare ? RARE_LETTERS[folded] : undefined);
    if (absence)
      return {
        code,
        absence,
        isUnpaid: /unpaid/i.test(code),
        reason: /^(off|-|leave|absent)$/.test(folded) ? undefined : 'usual',
      };
    const usual = USUAL_SHIFTS[folded];
    return {
      code,
      shift: shiftFor(usual ?? code, code),
      reason: usual ? 'usual' : timesIn(code) ? 'times' : 'none',
    };
  }

  const unused = [...legend.values()]
    .map(({ code }) => code)
    .filter((code) => ![...uses.keys()].some((used) => foldName(used) === foldName(code)));
  const guesses = new Map([...uses.keys(), ...unused].map((code) => [foldName(code), guess(code)]));
  const [code] =
    [...uses]
      .filter(([each]) => guesses.get(foldName(each))?.reason === 'none')
      .sort((a, b) => b[1] - a[1])
      .at(0) ?? [];
  if (
    isFull &&
    code !== undefined &&
    uses.size > 1 &&
    ![...guesses.values()].some(({ absence }) => absence === 'off')
  )
    guesses.set(foldName(code), { code, absence: 'off', reason: 'common' });
  return guesses;
}

export const isNightShift = ({ name, night }: ShiftInput): boolean => night ?? isNightByName(name);
