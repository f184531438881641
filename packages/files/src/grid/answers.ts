import { foldName } from '@rotaguard/scenario';
import type { Answer } from './layout.js';
import { hoursIn, nameIn } from './legend.js';
import { timesIn } from './times.js';
import { absenceNamed, isBooked, isCall, isFromHome, isUnpaid } from './vocabulary.js';

/** What a key's or a user's words say of a code: a day without work, or else a shift's name, times and hours. */
export function answerIn(text: string): Answer {
  const [name, times] = [nameIn(text), timesIn(text)];
  const absence =
    name === '' && times ? undefined : (absenceNamed(text) ?? (name === '' ? undefined : absenceNamed(name)));
  if (isUnpaid(text) && (absence ?? (times ? undefined : 'leave')) === 'leave')
    return { meaning: 'unpaid leave' };
  if (absence) return { meaning: absence };
  const own = name.replace(/^(shift|work)(\s+|$)/i, '').slice(0, 60);
  return {
    meaning: 'shift',
    name: own || undefined,
    start: times?.start,
    end: times?.end,
    hours: hoursIn(text),
  };
}

/** @param isCode Whether a text is another of the sheet's codes. */
export function answerOf(code: string, given: Answer | string, isCode: (text: string) => boolean): Answer {
  if (typeof given !== 'string') return given;
  const isWord = /^(shift|off|sick|((un)?paid )?leave)$/i.test(given.trim());
  return !isWord && isCode(given) && foldName(given) !== foldName(code) && !timesIn(given)
    ? { as: given }
    : usersAnswerIn(given);
}

/** A user may also say that a shift is `booked` or held `from home`. To name it as another, or as a `shift`, says that it is not. */
export function usersAnswerIn(text: string): Answer {
  const words = /\bbooked\b|\bfrom home\b|^\s*on[ -]?call\s*$/i;
  const [said = ''] = words.exec(text) ?? [];
  const answer = answerIn(text.replace(words, '').trim() || 'shift');
  const { meaning, name = '' } = answer;
  if (meaning !== 'shift' || (said === '' && name === '' && !/^\s*shift\b/i.test(text))) return answer;
  const booked = said === '' ? isBooked(name) : /booked/i.test(said);
  const onCall = !booked && (said !== '' || isFromHome(name));
  return { ...answer, booked, onCall: onCall || (isCall(name) && !booked ? undefined : false) };
}
