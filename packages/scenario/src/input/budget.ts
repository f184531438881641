import { daysOf } from '../calendar.js';
import type { Budget, Frame } from '../frame.js';
import { lengthOf, overlap } from '../periods.js';
import { REST } from '../roster.js';
import { hasWages, wageOf } from '../wages.js';
import type { Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';

/** A budget is for each of the ward's periods. A part of one has its share, less what its earlier days have cost. */
export function resolveBudget(
  given: ScenarioInput['budget'],
  frame: Pick<Frame, 'calendar' | 'shifts' | 'staff'>,
  resolver: Resolver,
): Budget | undefined {
  if (!given) return undefined;
  const { days, periods = [{ from: 0, to: days }] } = frame.calendar;
  if ((given.max ?? given.pointsPerUnit) === undefined)
    resolver.complain(['budget'], 'rule.needsLimit', { keys: ['max', 'pointsPerUnit'] });
  if (!hasWages(frame)) resolver.complain(['budget'], 'budget.needsCosts');
  if (given.max === undefined) return given;

  const known = frame.staff.reduce((most, { history }) => Math.max(most, history.length), 0);
  const seen = { from: Math.max(periods[0].from, -known), to: days };
  const share = periods.reduce((sum, period) => sum + lengthOf(overlap(period, seen)) / lengthOf(period), 0);
  let spent = 0;
  frame.staff.forEach(({ history }, person) => {
    for (const day of daysOf({ ...seen, to: 0 }))
      spent += wageOf(frame, person, day, history.at(day) ?? REST);
  });
  return { ...given, max: Math.max(0, Number((given.max * share - spent).toFixed(6))) };
}
