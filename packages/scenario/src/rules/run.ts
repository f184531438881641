import { describeDay, range } from '../calendar.js';
import type { RunsClause } from '../clauses.js';
import { type Pattern, REST } from '../roster.js';
import { counted } from '../words.js';
import { dutyDone, dutyNames, isAllWork } from './duties.js';
import { type Rule, type RuleContext, stepsOf } from './rule.js';

type Runs = Omit<RunsClause, 'kind'>;

/**
 * The state is the length of the run so far, which starts in the person's history.
 * A run whose start or end is out of sight may be as long as need be, so no shortest length applies to it.
 */
export function runRule(runs: Runs, context: RuleContext): Rule {
  if (runs.side === 'restAfter') return restAfterRule(runs, context);
  const { scenario, history } = context;
  const { duties, side, limit, weight, within = { from: -Infinity, to: Infinity } } = runs;
  const isOfRun = range(scenario.shifts.length + 1).map((duty) => duties.includes(duty));
  const continues = (day: number, duty: number): boolean =>
    isOfRun[duty] && day >= within.from && day < within.to;
  const carried = history.length - 1 - history.findLastIndex((duty) => !continues(-1, duty));
  const verb = isOfRun[REST] ? 'rest' : 'work';
  const isOfShifts = !isOfRun[REST] && !isAllWork(scenario, duties);
  const unit = isOfShifts ? `${dutyNames(scenario, duties)} shift` : 'day';

  function runThrough(pattern: Pattern, day: number): string {
    let [first, end] = [day + 1, day + 1];
    while (first > 0 && continues(first - 1, pattern[first - 1])) first--;
    while (end < pattern.length && continues(end, pattern[end])) end++;
    const length = counted(end - first + (first === 0 ? carried : 0), unit);
    return `${verb}s ${length} running, up to ${end > 0 ? describeDay(scenario.calendar, end - 1) : 'the start'}`;
  }

  const isMax = side === 'max';
  const modal = weight === undefined ? (isMax ? 'may' : 'must') : 'should';
  return {
    stateCount: limit + 1,
    start: !isMax && carried === history.length ? limit : Math.min(carried, limit),
    ...stepsOf(
      (run, day, duty) => (continues(day, duty) ? Math.min(run + 1, limit) : 0),
      isMax
        ? (run, day, duty) => Number(continues(day, duty) && run === limit)
        : (run, day, duty) => (continues(day, duty) || run === 0 ? 0 : limit - run),
      weight,
    ),
    demand: `${modal} ${verb} at ${isMax ? 'most' : 'least'} ${counted(limit, unit)} running`,
    breach: (pattern, day) => runThrough(pattern, isMax ? day : day - 1),
  };
}

/** The state is the number of days off that are still owed, which is all of them during a run. */
function restAfterRule({ duties, limit, weight }: Runs, { scenario, history }: RuleContext): Rule {
  const next = (owed: number, _day: number, duty: number): number =>
    duty === REST ? Math.max(0, owed - 1) : duties.includes(duty) ? limit : 0;
  const missedBy = (owed: number, _day: number, duty: number): number =>
    duty === REST || (owed === limit && duties.includes(duty)) ? 0 : owed;
  const run = isAllWork(scenario, duties) ? 'work' : dutyNames(scenario, duties);
  return {
    stateCount: limit + 1,
    start: history.reduce((owed, duty) => next(owed, 0, duty), 0),
    ...stepsOf(next, missedBy, weight),
    demand: `${weight === undefined ? 'must' : 'should'} have ${counted(limit, 'day')} off after a run of ${run}`,
    breach: (pattern, day) => `${dutyDone(scenario, pattern[day])} on ${describeDay(scenario.calendar, day)}`,
  };
}
