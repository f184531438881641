import { range } from './calendar.js';
import { tabulate } from './compiled/automaton.js';
import type { Cost, CustomClause } from './rules/custom.js';
import { BROKEN, type Steps } from './rules/steps.js';
import { type Scenario, withClauses } from './scenario.js';
import { suggest } from './words.js';

/**
 * A rule of your own. It steps through one person's days from day 0, and remembers one whole number.
 * A duty is `REST`, or `s + 1` for `scenario.shifts[s]`.
 *
 * @example
 * const oneFriday: CustomRule = {
 *   name: 'oneFriday',
 *   demand: 'may work at most one Friday',
 *   stateCount: 2,
 *   step: (fridays, day, duty) => (duty === REST || weekdayOf(calendar, day) !== 4 ? fridays : fridays ? BROKEN : 1),
 * };
 */
export interface CustomRule extends Omit<Steps, 'start' | 'total'> {
  /** Its breaches have this as their `rule`. */
  readonly name: string;
  /** What it asks, to follow a person's name. */
  readonly demand: string;
  /** The default is 0. */
  readonly start?: number;
  /** Indices into `scenario.staff`. The default is everyone. */
  readonly people?: readonly number[];
}

/** A cost of your own, which is the sum of an amount for each rostered person's every day. */
export interface CustomCost {
  readonly name: string;
  /** Never negative. */
  amount(person: number, day: number, duty: number): number;
  /** At level 0, the default, it is traded against risk and points. At a higher one, it comes before all that is lower. */
  readonly level?: number;
  /** What each unit weighs among the terms of its level. The default is 1. */
  readonly points?: number;
}

export interface Extensions {
  readonly rules?: readonly CustomRule[];
  readonly costs?: readonly CustomCost[];
}

const RULE_KEYS = ['name', 'demand', 'stateCount', 'start', 'step', 'accepts', 'penalty', 'people'];
const COST_KEYS = ['name', 'amount', 'level', 'points'];
const MOST_STATES = 4096;
/** A result names the terms of its objective, and these names are taken. */
const BUILT_IN = ['exnr', 'outbreak', 'penalty', 'gaps', 'changes'];

/**
 * The scenario with a program's own rules and costs, for any function that takes one. Their functions are called here
 * for every state, day and duty, and never again. Throws `TypeError` for one that is malformed.
 */
export function extendScenario(scenario: Scenario, extensions: Extensions): Scenario {
  const { rules = [], costs = [], ...others } = extensions;
  if (Object.keys(others).length > 0)
    throw new TypeError(`extendScenario takes { rules, costs }, not "${Object.keys(others)[0]}"`);
  if (rules.length + costs.length === 0) return scenario;
  const ofRules = rules.map((rule, index) => {
    const clauses = clausesFor(scenario, rule, demander(`rules[${index}]`, rule, RULE_KEYS));
    return { clauses, people: rule.people && new Set(rule.people) };
  });
  const all = [...(scenario.costs ?? [])];
  costs.forEach((cost, index) => {
    const demand = demander(`costs[${index}]`, cost, COST_KEYS);
    const taken = [...BUILT_IN, ...all.map(({ name }) => name)];
    demand(!taken.includes(cost.name), 'the objective has a term of that name already');
    all.push(costFor(scenario, cost, demand));
  });
  const extended = withClauses(scenario, (own, person) => [
    ...own,
    ...ofRules.flatMap(({ clauses, people }) => (people?.has(person) === false ? [] : clauses)),
  ]);
  return all.length > 0 ? { ...extended, costs: all } : extended;
}

function clausesFor(scenario: Scenario, rule: CustomRule, demand: Demand): CustomClause[] {
  const { stateCount, start = 0, people = [] } = rule;
  demand(typeof rule.demand === 'string', 'demand must be text, such as "may work at most one Friday"');
  demand(isBelow(stateCount - 1, MOST_STATES), `stateCount must be a whole number from 1 to ${MOST_STATES}`);
  demand(isBelow(start, stateCount), 'start must be a state, from 0 up to stateCount');
  demand(typeof rule.step === 'function', 'step must be a function');
  for (const key of ['accepts', 'penalty'] as const)
    demand(['function', 'undefined'].includes(typeof rule[key]), `${key} must be a function`);
  const isPerson = (person: number): boolean => isBelow(person, scenario.staff.length);
  demand(Array.isArray(people) && people.every(isPerson), 'people must be indices into scenario.staff');

  function step(state: number, day: number, duty: number): number {
    const next = rule.step(state, day, duty);
    if (next !== BROKEN && !isBelow(next, stateCount))
      demand(
        false,
        `step(${state}, ${day}, ${duty}) gave ${next}, not BROKEN or a state below ${stateCount}`,
      );
    return next;
  }
  const penalty = rule.penalty && amounts(demand, 'penalty', rule.penalty.bind(rule));
  const both = clauseOf(scenario, rule, { stateCount, start, step, penalty });
  const accepts = range(stateCount).map((state) => !rule.accepts || rule.accepts(state));
  demand(
    accepts.every((each) => typeof each === 'boolean'),
    'accepts must give true or false',
  );
  demand(accepts.some(Boolean), 'accepts must allow some state');
  // A clause is hard or soft, so a rule that is both becomes two.
  const isHard = accepts.includes(false) || both.next.some((next) => next.includes(BROKEN));
  const soft = { ...both, next: both.next.map((states) => states.map((state) => Math.max(0, state))) };
  return [
    ...(isHard ? [{ ...both, accepts, amounts: [], weight: undefined }] : []),
    ...(penalty ? [soft] : []),
  ];
}

function costFor(scenario: Scenario, cost: CustomCost, demand: Demand): Cost {
  const { name, level = 0, points = 1 } = cost;
  demand(typeof cost.amount === 'function', 'amount must be a function');
  demand(isBelow(level, 100), 'level must be a whole number from 0 to 99');
  demand(Number.isFinite(points) && points > 0, 'points must be a number above 0');
  const amount = amounts(demand, 'amount', cost.amount.bind(cost));
  const clauses = scenario.staff.map((_, person) => {
    const penalty: Amount = (_state, day, duty) => amount(person, day, duty);
    const steps = { stateCount: 1, start: 0, step: () => 0, penalty };
    return clauseOf(scenario, { name, demand: `should add no ${name}` }, steps);
  });
  return { name, level, points, clauses };
}

/** Some steps as a soft clause with a weight of 1, which may end in any state. */
function clauseOf(
  { calendar, shifts }: Scenario,
  { name, demand }: Pick<CustomRule, 'name' | 'demand'>,
  steps: Steps,
): CustomClause {
  const { kinds, byKind } = tabulate(steps, calendar.days, shifts.length + 1);
  const every = (offset: number): number[][] =>
    byKind.map((table) => [...table.filter((_, at) => at % 2 === offset)]);
  const tables = { days: [...kinds], next: every(0), amounts: every(1) };
  const accepts = range(steps.stateCount).map(() => true);
  return { type: 'custom', kind: 'custom', name, demand, start: steps.start, accepts, weight: 1, ...tables };
}

type Demand = (holds: boolean, fault: string) => void;

/** Checks what rules and costs have in common, and gives the means to check the rest. */
function demander(place: string, given: unknown, keys: readonly string[]): Demand {
  const { name } = (given ?? {}) as { name?: unknown };
  const demand: Demand = (holds, fault) => {
    if (!holds) throw new TypeError(`${place}${typeof name === 'string' ? ` ("${name}")` : ''}: ${fault}`);
  };
  demand(typeof name === 'string' && name !== '', 'name must be text');
  for (const key of Object.keys(given as object))
    demand(keys.includes(key), `there is no key "${key}"; ${suggest(key, keys)}`);
  return demand;
}

type Amount = (first: number, day: number, duty: number) => number;

function amounts(demand: Demand, key: string, amountOf: Amount): Amount {
  return (...given) => {
    const amount = amountOf(...given);
    if (!(Number.isFinite(amount) && amount >= 0))
      demand(
        false,
        `${key}(${given.join(', ')}) gave the ${typeof amount} ${amount}, which is not a finite number from 0`,
      );
    return amount;
  };
}

function isBelow(number: number, count: number): boolean {
  return Number.isInteger(number) && number >= 0 && number < count;
}
