// A least or greatest total, which limits and shares both are: as steps through a pattern, or as rows about rooms.
import { daysOf, SUNDAY, weekdayOf } from '../calendar.js';
import { type Frame, isWork } from '../frame.js';
import { REST } from '../roster.js';
import { type Bound, countingRule, excess, flatBounds } from './counting.js';
import { allDuties } from './duties.js';
import type { Charges, Link, LinkTerm, RuleContext, TotalKind } from './kind.js';
import { amountsFinder, amountWorked, type Measure, type Window } from './measure.js';
import type { Steps } from './steps.js';

/** Fine enough for thirds, hundredths and minutes. */
const TICKS = 600;

export interface Total extends Measure {
  /** Without it, the whole horizon. */
  readonly window?: Window;
  readonly side: 'min' | 'max';
  readonly limit: number;
  /** What paid leave counts towards the limit. */
  readonly credit: number;
  readonly weight?: number;
  /** @internal Set if each further so many cost `weight` more than the last. */
  readonly rise?: number;
}

/** A measure in whole units. Counting in the largest unit that divides every shift keeps the states few. */
export interface Units {
  /** What one unit stands for. */
  readonly size: number;
  /** For each day of the window, what each duty adds. */
  readonly byDay: readonly (readonly number[] | undefined)[];
  readonly most: number;
  /** Whether all days of the window are alike. */
  readonly isLevel: boolean;
}

export function unitsOf(frame: Pick<Frame, 'calendar' | 'shifts'>, measure: Measure, window?: Window): Units {
  const amountsOn = amountsFinder(frame, measure, window?.clock);
  const days = daysOf({ from: Math.max(0, window?.from ?? 0), to: window?.to ?? frame.calendar.days });
  const ticks = [...new Set(days.map(amountsOn))].map(
    (amounts) => [amounts, amounts.map((amount) => Math.round(amount * TICKS))] as const,
  );
  const all = ticks.flatMap(([, own]) => own);
  const unit = all.reduce(greatestCommonDivisor, 0) || TICKS;
  const steps = new Map(ticks.map(([amounts, own]) => [amounts, own.map((amount) => amount / unit)]));
  const byDay = new Array<number[] | undefined>(frame.calendar.days).fill(undefined);
  for (const day of days) byDay[day] = steps.get(amountsOn(day));
  return {
    size: unit / TICKS,
    byDay,
    most: all.reduce((a, b) => Math.max(a, b), 0) / unit,
    isLevel: steps.size === 1,
  };
}

/** What is left of a total's limit once its leave and its history are counted, in units. */
function boundOf(total: Total, context: RuleContext, { size, most }: Units): Bound {
  const { window, side, limit, credit, weight, rise } = total;
  const { from, to } = window ?? { from: 0, to: context.frame.calendar.days };
  const before = amountWorked(context, total, { pattern: new Uint8Array() }, { from: 0, ...window, to: 0 });
  const inUnits = (amount: number): number => Math.round(amount * TICKS) / Math.round(size * TICKS);
  const left = Math.max(rise && side === 'max' ? -Infinity : 0, inUnits(limit - credit - before));
  const beyondReach = (to - Math.max(0, from)) * most + 1;
  return {
    sign: side === 'max' ? 1 : -1,
    limit: side === 'min' && weight !== undefined ? left : Math.min(beyondReach, left),
    points: weight && (weight * Math.round(size * TICKS)) / TICKS,
    rise: rise && inUnits(rise),
  };
}

export function totalSteps(total: Total, context: RuleContext): Steps {
  const { frame, history } = context;
  const { calendar } = frame;
  const { count, duties, onDays, window, weight } = total;
  const { from, to } = window ?? { from: 0, to: calendar.days };
  const units = unitsOf(frame, total, window);
  const bound = boundOf(total, context, units);
  const amountOn = (day: number, duty: number): number => units.byDay[day]?.[duty] ?? 0;
  // A period is long, and is priced best as a total to which the other days add nothing.
  const series = window &&
    window.per !== 'period' && {
      window,
      series: [count, window.per, window.clock?.hours, duties, total.daysNamed].join(),
    };

  if (count !== 'weekends') {
    const rule = countingRule({ ...bound, ...series, amount: amountOn }, calendar.days);
    const isPlain = units.isLevel && weight === undefined && !series && from <= 0 && to === calendar.days;
    const plain = bound.sign < 0 ? { least: Math.ceil(bound.limit) } : { most: Math.floor(bound.limit) };
    return isPlain ? { ...rule, total: { amounts: units.byDay[0] ?? [], ...plain } } : rule;
  }

  // Of a weekend, the Sunday counts only if the Saturday did not.
  const sunday = (SUNDAY - weekdayOf(calendar, 0)) % 7;
  const hadSaturday = from < 0 && amountsFinder(frame, total)(-1)[history.at(-1) ?? REST] > 0;
  const isOfAnyWork = !duties && !onDays;
  const { count: counting, ...rule } = countingRule(
    {
      ...bound,
      ...series,
      amount: (day, duty, followsWork) =>
        day % 7 === sunday && (day === 0 ? hadSaturday : followsWork && day > from) ? 0 : amountOn(day, duty),
      looksBack: true,
      leadsOn: isOfAnyWork ? (_day, duty) => isWork(frame, duty) : (day, duty) => amountOn(day, duty) > 0,
    },
    calendar.days,
  );
  // A search knows only whether yesterday was worked, so it must step through a count of some weekends' work.
  return isOfAnyWork ? ({ ...rule, count: counting } as Steps) : rule;
}

/** A total can be missed by part of a day or an hour, and one shift can miss it in many windows. */
export function totalCharges(total: Total, frame: Frame): Charges {
  const { weight = 0, window, limit, credit, rise = 0 } = total;
  const { size, most } = unitsOf(frame, total, window);
  const ofHistory = daysOf({ from: Math.min(0, window?.from ?? 0), to: 0 }).flatMap(
    amountsFinder(frame, total, window?.clock),
  );
  return {
    points: [weight],
    areWhole: [limit - credit, size, rise, ...ofHistory].every((each) => Number.isInteger(weight * each)),
    mostAShift: weight * Math.max(1, size * most) * (typeof window?.per === 'number' ? window.per : 1),
  };
}

/** How a kind of total is held where it counts only some rooms. */
export function inRooms<Clause>(totalOf: (clause: Clause, frame: Frame) => Total): TotalKind<Clause> {
  return {
    points(clause, context) {
      const total = totalOf(clause, context.frame);
      const units = unitsOf(context.frame, total, total.window);
      const bound = boundOf(total, context, units);
      return ({ pattern, rooms }) => {
        let sum = 0;
        for (let day = 0; day < pattern.length; day++)
          if (total.rooms?.includes(rooms[day])) sum += units.byDay[day]?.[pattern[day]] ?? 0;
        const missed = excess(bound, sum);
        return missed > 0 ? missed * (bound.points ?? Infinity) : 0;
      };
    },
    links: (clause, context, person, name) => linksOf(totalOf(clause, context.frame), context, person, name),
  };
}

function linksOf(total: Total, context: RuleContext, person: number, name: string): Link[] {
  const { frame } = context;
  const units = unitsOf(frame, total, total.window);
  const bound = boundOf(total, context, units);
  const { sign } = bound;
  const terms = units.byDay.flatMap((amounts = [], day) =>
    [...new Set(amounts)].flatMap((amount): LinkTerm | [] => {
      const duties = allDuties(frame).filter((duty) => amounts[duty] === amount);
      return amount > 0 && frame.calendar.open[day]
        ? { person, day, duties, rooms: total.rooms ?? [], sign, amount }
        : [];
    }),
  );
  const reach = units.byDay.reduce((sum, amounts = []) => sum + Math.max(0, ...amounts), 0);
  const day = terms.at(0)?.day ?? 0;
  return flatBounds(bound).flatMap(({ limit, points }, step) => {
    const most = Math.floor(sign * limit);
    // A limit between two whole numbers costs what those two do, each by its nearness.
    const above = sign * limit - most;
    const rows =
      points === undefined
        ? [{ most }]
        : [
            { most, points: points * (1 - above) },
            { most: most + 1, points: points * above },
          ];
    return rows
      .map((row, part) => ({
        ...row,
        name: `${name}_${step}_${part}`,
        day,
        terms,
        mostOver: (sign > 0 ? reach : 0) - row.most,
      }))
      .filter((row) => row.mostOver > 0 && !('points' in row && row.points === 0));
  });
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
