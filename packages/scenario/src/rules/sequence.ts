import { describeDay, range } from '../calendar.js';
import type { SequenceClause } from '../clauses.js';
import { REST } from '../roster.js';
import type { Scenario } from '../scenario.js';
import { counted } from '../words.js';
import { dutyNames, isAllWork } from './duties.js';
import { type Rule, type RuleContext, stepsOf } from './rule.js';

type Sequence = Omit<SequenceClause, 'kind'> & { readonly kind: SequenceClause['kind'] | 'notFollowedBy' };

/** Bit `i` of the state is set if the days up to yesterday match the first `i + 1` of the sequence. */
export function sequenceRule(clause: Sequence, { scenario, history }: RuleContext): Rule {
  const { sequence, lastDays, weight } = clause;
  const whole = 1 << (sequence.length - 1);
  const places = range(scenario.shifts.length + 1).fill(0);
  sequence.forEach((duties, place) => duties.forEach((duty) => (places[duty] |= 1 << place)));
  const matched = (state: number, duty: number): number => ((state << 1) | 1) & places[duty];
  const next = (state: number, _day: number, duty: number): number => matched(state, duty) & (whole - 1);
  return {
    stateCount: whole,
    start: history.reduce((state, duty) => next(state, 0, duty), 0),
    ...stepsOf(
      next,
      (state, day, duty) => Number(matched(state, duty) >= whole && (lastDays?.includes(day) ?? true)),
      weight,
    ),
    ...wordsOf(clause, scenario),
  };
}

function wordsOf(
  { kind, sequence, hours = 0, weight }: Sequence,
  scenario: Scenario,
): Pick<Rule, 'demand' | 'breach'> {
  const on = (day: number): string => `on ${describeDay(scenario.calendar, day)}`;
  const isHard = weight === undefined;
  if (kind === 'avoid') {
    const names = sequence.map((duties) =>
      isAllWork(scenario, duties) ? 'work' : dutyNames(scenario, duties),
    );
    return {
      demand: `${isHard ? 'may' : 'should'} not have ${names.join(', then ')}`,
      breach: (_pattern, day) => `has that, ending ${on(day)}`,
    };
  }
  if (kind === 'completeWeekends') {
    const [worked, free] = sequence[0].includes(REST) ? ['Sunday', 'Saturday'] : ['Saturday', 'Sunday'];
    return {
      demand: `${isHard ? 'may' : 'should'} not work a ${worked} without its ${free}`,
      breach: (_pattern, day) => `does ${on(worked === 'Sunday' ? day : day - 1)}`,
    };
  }
  const [first, last] = [sequence[0], sequence[sequence.length - 1]].map((duties) =>
    dutyNames(scenario, duties),
  );
  const ban = `may work no ${last} ${sequence.length === 2 ? 'on the day' : `${sequence.length - 1} days`} after ${first}`;
  return {
    demand: {
      notFollowedBy: ban,
      overlap: `${ban}, since the two overlap`,
      minRestHours: `needs ${counted(hours, 'hour')} of rest, so ${ban}`,
      changePoints: `should not change from ${first} to another shift`,
    }[kind],
    breach: (pattern, day) => `works ${dutyNames(scenario, [pattern[day]])} ${on(day)}`,
  };
}
