import { describeDay } from '../calendar.js';
import type { RunClause } from '../clauses.js';
import { type Pattern, REST } from '../roster.js';
import { counted } from '../words.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

/**
 * The state is the length of the run so far, which starts in the person's history.
 * A run whose start or end is out of sight may be as long as need be, so no shortest length applies to it.
 */
export function runRule({ kind, limit }: RunClause, { scenario, history }: RuleContext): Rule {
  const ofRest = kind.includes('Rest');
  const verb = ofRest ? 'rest' : 'work';
  const continues = (duty: number): boolean => (duty === REST) === ofRest;
  const carried = history.length - 1 - history.findLastIndex((duty) => !continues(duty));

  function runThrough(pattern: Pattern, day: number): string {
    let [first, end] = [day + 1, day + 1];
    while (first > 0 && continues(pattern[first - 1])) first--;
    while (end < pattern.length && continues(pattern[end])) end++;
    const length = counted(end - first + (first === 0 ? carried : 0), 'day');
    return `${verb}s ${length} running, up to ${end > 0 ? describeDay(scenario.calendar, end - 1) : 'the start'}`;
  }

  if (kind.startsWith('max')) {
    return {
      stateCount: limit + 1,
      start: Math.min(carried, limit),
      step: (run, _day, duty) => (!continues(duty) ? 0 : run < limit ? run + 1 : BROKEN),
      demand: `may ${verb} at most ${counted(limit, 'day')} running`,
      breach: runThrough,
    };
  }
  return {
    stateCount: limit + 1,
    start: carried === history.length ? limit : Math.min(carried, limit),
    step: (run, _day, duty) =>
      continues(duty) ? Math.min(run + 1, limit) : run > 0 && run < limit ? BROKEN : 0,
    demand: `must ${verb} at least ${counted(limit, 'day')} running`,
    breach: (pattern, day) => runThrough(pattern, day - 1),
  };
}
