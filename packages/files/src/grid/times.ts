/** "07:30", from the likes of 7.30, 0730, 7h30, 7:30 pm or 7am. */
export function readTime(text: string): string | undefined {
  const [, hour, minute = '00', half] =
    (/^(\d\d?)(?:[:.h]?(\d\d))?(?::00)? ?(?:h|uhr|([ap])\.?m?\.?)?$/i.exec(text.trim()) ?? []) as (
      string | undefined
    )[];
  if (hour === undefined || Number(hour) > (half ? 12 : 24) || Number(minute) > 59) return undefined;
  return `${String(half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)).padStart(2, '0')}:${minute}`;
}

const TIME = String.raw`\d\d?(?:[:.h]?\d\d)?(?: ?[ap]\.?m\b\.?|[aph]\b)?`;
const TIMES = new RegExp(
  String.raw`(?<![\d/.:-])(${TIME})(?: ?(?:[-–—~〜]|to|bis|à|a|tot|до) ?|(?<=:\d\d) (?=\d\d?:))(${TIME})(?![\d/-])(?: ?(?:uhr|hrs|h)\b)?`,
  'i',
);
const [FEWEST_HOURS, MOST_BY_A_CLOCK_FACE] = [2, 14];

export interface Times {
  readonly start: string;
  readonly end: string;
  /** The text without them. */
  readonly rest: string;
  /** Set for the likes of "9-5" and "3-11", which were taken to be by a clock's face, and for two bare numbers. */
  readonly isAssumed: boolean;
}

/** The start and the end in a text such as "7-19" or "Early 07:00 to 15:00". */
export function timesIn(given: string): Times | undefined {
  if (!/\d/.test(given)) return undefined;
  const text = given.normalize('NFKC').replace(/\s+/g, ' ');
  const pair = /^(\d\d?) (\d\d?)$/.exec(text.trim());
  const match = TIMES.exec(text) ?? pair;
  // In "3-5 pm", both are in the afternoon.
  const inHalf =
    match && !/[ap]/i.test(match[1]) && /p/i.test(match[2]) ? readTime(`${match[1]}pm`) : undefined;
  const until = match ? readTime(match[2]) : undefined;
  const start = inHalf && until && inHalf < until ? inHalf : match && readTime(match[1]);
  if (!match || !start || !until) return undefined;
  // Neither end has a leading zero or says which half of the day it is in.
  const isByFace =
    !/[ap]/i.test(match[1] + match[2]) && !match[2].startsWith('0') && until < '13' && start < '13';
  const isEvening = isByFace && start < '06' && start < until && !match[1].startsWith('0');
  const endsLater = isEvening || (isByFace && hoursBetween(start, until) > MOST_BY_A_CLOCK_FACE);
  const later = (time: string): string => `${parseInt(time) + 12}${time.slice(2)}`;
  const [first, end] = [isEvening ? later(start) : start, endsLater ? later(until) : until];
  if (hoursBetween(first, end) < FEWEST_HOURS && !match[0].includes(':')) return undefined;
  const rest = text
    .replace(match[0], ' ')
    .replace(/\(\s*\)/, '')
    .replace(/\s+/g, ' ')
    .trim();
  return { start: first.replace(/^24/, '00'), end, rest, isAssumed: endsLater || match === pair };
}

/** An end that is not after the start is on the next day. */
export function hoursBetween(start: string, end: string): number {
  return (((minutesOf(end) - minutesOf(start) + 2879) % 1440) + 1) / 60;
}

/** Minutes after midnight, of a time as `readTime` gives it. */
export function minutesOf(time: string): number {
  return time.split(':').reduce((total, part) => 60 * total + Number(part), 0);
}
