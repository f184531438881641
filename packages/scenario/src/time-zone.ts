// Where a ward's clocks stand against UTC. The rules come from `Intl`.
import { type Calendar, type ClockChange, MINUTES_A_DAY } from './calendar.js';
import { LIMITS } from './limits.js';
import { cache } from './once.js';

const MINUTE = 60_000;
const DAY = MINUTES_A_DAY * MINUTE;
/** No zone changes its clocks twice in so short a time. */
const WEEK = 7 * DAY;

const formats = cache<Intl.DateTimeFormat>();
const formatOf = (timeZone: string): Intl.DateTimeFormat =>
  formats(timeZone, () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));

export const localTimeZone = (): string =>
  zoneNamed(new Intl.DateTimeFormat().resolvedOptions().timeZone) ?? 'UTC';

/** `Intl` takes BST for Bangladesh, and EST for a place that has no summer time. */
const ABBREVIATION = /^(?!GMT|[CEMW]ET)[a-z]{2,3}T$/i;

/** A zone's name with its proper capitals, if there is such a zone. */
export function zoneNamed(name: string): string | undefined {
  if (ABBREVIATION.test(name)) return undefined;
  try {
    const known = formatOf(name).resolvedOptions().timeZone;
    return known.toLowerCase() === name.toLowerCase() ? known : name;
  } catch {
    return undefined;
  }
}

/** The minutes by which a zone's clocks are ahead of UTC at an instant. */
function offsetAt(timeZone: string, instant: number): number {
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d+):(\d+)/.exec(formatOf(timeZone).format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

/**
 * When the clocks show some minutes after a day's midnight, in milliseconds since 1970. A time that comes twice is the
 * first, and one that is skipped goes by the clocks as they were.
 */
export function instantOf(
  { start = '', timeZone = 'UTC' }: Pick<Calendar, 'start' | 'timeZone'>,
  day: number,
  minutes: number,
): number {
  const shown = Date.parse(start) + day * DAY + minutes * MINUTE;
  const [before, after] = [-DAY, DAY].map((away) => offsetAt(timeZone, shown + away));
  const holds = (offset: number): boolean => offsetAt(timeZone, shown - offset * MINUTE) === offset;
  return shown - (holds(before) || !holds(after) ? before : after) * MINUTE;
}

const knownChanges = cache<{ instant: number; before: number; by: number }[]>();

function changesIn(timeZone: string, year: number): ReturnType<typeof knownChanges> {
  const changes = [];
  const end = Date.UTC(year + 1, 0);
  for (let from = Date.UTC(year, 0); from < end; from += WEEK) {
    let [low, high] = [from, Math.min(end, from + WEEK)];
    const [before, after] = [offsetAt(timeZone, low), offsetAt(timeZone, high)];
    if (before === after) continue;
    while (high - low > MINUTE) {
      const middle = low + MINUTE * Math.floor((high - low) / MINUTE / 2);
      if (offsetAt(timeZone, middle) === before) low = middle;
      else high = middle;
    }
    changes.push({ instant: high, before, by: after - before });
  }
  return changes;
}

/** From as far back as a history can go, to the end of the last day's shifts. */
export function clockChangesOf(timeZone: string, start: string, days: number): ClockChange[] {
  const [first, last] = [-LIMITS.days - 1, days + 3].map((day) => Date.parse(start) + day * DAY);
  const changes = [];
  for (let year = new Date(first).getUTCFullYear(); year <= new Date(last).getUTCFullYear(); year++)
    changes.push(...knownChanges(`${timeZone} ${year}`, () => changesIn(timeZone, year)));
  return changes
    .filter(({ instant }) => instant >= first && instant <= last)
    .map(({ instant, before, by }) => ({ at: (instant - Date.parse(start)) / MINUTE + before, by }));
}
