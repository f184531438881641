import { type Pattern, range, REST } from '@rotaguard/scenario';
import { amountOn, commonKinds, type Counter, counterPoints, dayTable } from '@rotaguard/scenario/internal';
import type { Group } from '../../problem/problem.js';
import { amountsOn } from './network.js';

/** A total that can bind, with how far it can get. Its arrays have an entry for the start of each day, and for the end. */
export interface Resource {
  readonly counter: Counter;
  /** The least and the most that the days before can add. */
  readonly leastSoFar: Int32Array;
  readonly mostSoFar: Int32Array;
  /** The most that one day adds. */
  readonly step: number;
  /**
   * Whether it decides on which days someone works, like hours or weekends, and not merely which shift they take.
   * A multiplier steers such a total badly.
   */
  readonly isShaping: boolean;
}

/** The values of a total that a table holds on each day. */
export interface Band {
  readonly lowest: Int32Array;
  readonly widths: Int32Array;
}

/** A group's resources, those that most need a place in the table first. */
export function resourcesOf({ counters, cellPoints, automaton: { duties, kinds } }: Group): Resource[] {
  const days = kinds.length;
  const shifts = range(duties).filter(
    (duty) => duty !== REST && kinds.some((_, day) => cellPoints[day * duties + duty] < Infinity),
  );
  const allowed = dayTable(days, duties, (day, flags) => {
    for (let duty = 0; duty < duties; duty++)
      flags[duty] = Number(cellPoints[day * duties + duty] < Infinity);
  });
  const resources = counters.flatMap((counter): Resource[] => {
    const [leastSoFar, mostSoFar] = [new Int32Array(days + 1), new Int32Array(days + 1)];
    const alike = commonKinds(days, [allowed.kinds, counter.amounts.kinds]);
    const amounts = alike.firstDays.map((day) =>
      amountsOn(counter, day).filter((_, at) => allowed.byKind[allowed.kinds[day]][at % duties]),
    );
    const most = amounts.map((each) => Math.max(0, ...each));
    const least = amounts.map((each, kind) => Math.min(most[kind], ...each));
    alike.kinds.forEach((kind, day) => {
      leastSoFar[day + 1] = leastSoFar[day] + least[kind];
      mostSoFar[day + 1] = mostSoFar[day] + most[kind];
    });
    const step = Math.max(...most);
    if (counterPoints(counter, leastSoFar[days]) + counterPoints(counter, mostSoFar[days]) === 0) return [];
    const countsEveryShift = counter.amounts.byKind.some((amounts) =>
      shifts.every((duty) => amounts[duty] > 0),
    );

    const isShaping = !counter.window && (counter.least > 0 || (counter.most < Infinity && countsEveryShift));
    return [{ counter, leastSoFar, mostSoFar, step, isShaping }];
  });
  const rank = ({ counter, isShaping }: Resource): number =>
    Number(counter.least > 0 || counter.softLimits.some(({ sign }) => sign < 0)) + 2 * Number(isShaping);
  const reach = ({ counter, mostSoFar }: Resource): number => Math.min(counter.most, mostSoFar[days]);
  return resources.sort((a, b) => rank(b) - rank(a) || reach(a) - reach(b));
}

/** The values from which the limits can still be met, and that lie within `halfWidth` of a line if there is one. */
export function bandOf({ counter, leastSoFar, mostSoFar }: Resource, line?: Int32Array, halfWidth = 0): Band {
  const days = mostSoFar.length - 1;
  const [lowest, widths] = [new Int32Array(days + 1), new Int32Array(days + 1)];
  for (let day = 0; day <= days; day++) {
    let low = Math.max(leastSoFar[day], counter.least - (mostSoFar[days] - mostSoFar[day]));
    let high = Math.min(mostSoFar[day], counter.most - (leastSoFar[days] - leastSoFar[day]));
    if (line) {
      low = Math.max(low, line[day] - halfWidth);
      high = Math.min(high, line[day] + halfWidth);
    }
    lowest[day] = low;
    widths[day] = Math.max(1, high - low + 1);
  }
  return { lowest, widths };
}

/** How a pattern's total grows, or without one, how it would grow evenly to the middle of its limits. */
export function lineOf({ counter, leastSoFar, mostSoFar }: Resource, pattern?: Pattern): Int32Array {
  const days = mostSoFar.length - 1;
  const line = new Int32Array(days + 1);
  if (pattern) {
    for (let day = 0; day < days; day++) line[day + 1] = line[day] + amountOn(counter, pattern, day);
    return line;
  }
  const most = Math.min(counter.most, mostSoFar[days]);
  const target = counter.least > 0 ? (counter.least + most) / 2 : most;
  const share = Math.min(
    1,
    Math.max(0, (target - leastSoFar[days]) / (mostSoFar[days] - leastSoFar[days] || 1)),
  );
  return line.map((_, day) => leastSoFar[day] + share * (mostSoFar[day] - leastSoFar[day]));
}
