import { type Calendar, dateOf, dayOfDate, daysOf, range, type Span } from '../calendar.js';
import { readWeekday } from '../dates.js';
import { readDates, readOneDate } from '../days.js';
import { LIMITS } from '../limits.js';
import { periodsOver } from '../periods.js';
import { clockChangesOf, zoneNamed } from '../time-zone.js';
import { foldName, hintFor } from '../words.js';
import { reachOf } from './contracts.js';
import { ScenarioError } from './error.js';
import { Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';
import { INPUT_WORDS } from './words.js';

type Horizon = ScenarioInput['horizon'];

/** The calendar, and the resolver for all else that names its days. Throws `ScenarioError` for a first day that is no date. */
export function resolveHorizon(input: ScenarioInput): { calendar: Calendar; resolver: Resolver } {
  const { horizon } = input;
  const { days, dateOrder } = horizon;
  const start = dateAt(horizon, 'start');
  const periods = periodsOf(horizon, start);
  const early = new Resolver({ days, start, dateOrder });
  const holidays = holidaysOf({ ...horizon, start }, early);
  const resolver = new Resolver({ days, start, dateOrder, holidays, reach: reachOf(input, periods) });
  resolver.problems.push(...early.problems);

  const closed = new Set(resolver.days(['horizon', 'closed'], horizon.closed));
  const timeZone = zoneOf(horizon, resolver);
  const weekStarts = horizon.weekStarts === undefined ? 0 : readWeekday(horizon.weekStarts);
  if (weekStarts === undefined)
    resolver.complain(['horizon', 'weekStarts'], 'value.weekday', {
      found: JSON.stringify(horizon.weekStarts),
    });
  const calendar = {
    days,
    start,
    open: range(days).map((day) => !closed.has(day)),
    ...(periods && { periods }),
    ...(timeZone && { timeZone }),
    ...(timeZone && start && { clockChanges: clockChangesOf(timeZone, start, days) }),
    ...(weekStarts && { weekStarts }),
    ...(holidays.length > 0 && { holidays }),
  };
  return { calendar, resolver };
}

function dateAt(horizon: Horizon, key: 'start' | 'periodStart'): string | undefined {
  if (horizon[key] === undefined) return undefined;
  const date = readOneDate(horizon[key], horizon.dateOrder);
  if (date.fault !== undefined)
    throw new ScenarioError([{ path: ['horizon', key], message: date.fault, ...date.notice }]);
  return date.value;
}

function periodsOf(horizon: Horizon, start: string | undefined): Span[] | undefined {
  const first = dateAt(horizon, 'periodStart');
  const { days, period = first === undefined ? undefined : days } = horizon;
  if (start === undefined && (period === 'month' || first !== undefined))
    throw new ScenarioError([
      { path: ['horizon', first ? 'periodStart' : 'period'], ...INPUT_WORDS.notice('period.needsStart') },
    ]);
  const anchor = start && first ? dayOfDate(start, first) : 0;
  return period === undefined ? period : periodsOver({ start, period, anchor }, days);
}

/** Those that no history and no period can reach are left out. */
function holidaysOf(horizon: Horizon, resolver: Resolver): string[] {
  const { holidays = [] } = horizon;
  const days = [holidays].flat().flatMap((item, index) => {
    const ends = readDates(horizon, item);
    if (!ends)
      return resolver.days(['horizon', 'holidays', ...(Array.isArray(holidays) ? [index] : [])], item);
    return daysOf({ from: Math.max(ends[0], -LIMITS.days), to: Math.min(ends[1] + 1, 2 * LIMITS.days) });
  });
  return [...new Set(days)].sort((a, b) => a - b).map((day) => dateOf(horizon, day) ?? String(day + 1));
}

function zoneOf({ timeZone: given }: Horizon, resolver: Resolver): string | undefined {
  const zone = given && zoneNamed(given);
  if (given === undefined || zone) return zone;
  const zones = Intl.supportedValuesOf('timeZone');
  const ofCity = zones.find((each) => foldName(each).endsWith(`/${foldName(given).replaceAll(' ', '_')}`));
  const hint = ofCity ? { nearest: ofCity } : hintFor(given, zones);
  resolver.complain(['horizon', 'timeZone'], 'zone.unknown', { given, ...('nearest' in hint && hint) });
  return undefined;
}
