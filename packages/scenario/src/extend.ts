import { range } from './calendar.js';
import { tabulate } from './compiled/automaton.js';
import type { CustomClause } from './rules/custom.js';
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

const MOST_STATES = 4096;
/** A result names the terms of its objective, and these names are taken. */
const BUILT_IN = ['exnr', 'outbreak', 'penalty', 'gaps', 'changes'];

/**
 * The scenario with a program's own rules and costs, for any function that takes one. Their functions are called here
 * for every state, day and duty, and never again. Throws `TypeError` for one that is malformed.
 */
export function extendScenario(scenario: Scenario, { rules = [], costs = [] }: Extensions): Scenario {
  if (rules.length + costs.length === 0) return scenario;
  const everyone = range(scenario.staff.length);
  const added = everyone.map((): CustomClause[] => []);
  rules.forEach((rule, index) => {
    const demand = demander(`rules[${index}]`, rule, [
      'name',
      'demand',
      'stateCount',
      'start',
      'step',
      'accepts',
      'penalty',
      'people',
    ]);
    const { name, stateCount, start = 0, people = everyone } = rule;
    demand(typeof rule.demand === 'string', 'demand must be text, such as "may work at most one Friday"');
    demand(
      isBelow(stateCount - 1, MOST_STATES),
      `stateCount must be a whole number from 1 to ${MOST_STATES}`,
    );
    demand(isBelow(start, stateCount), 'start must be a state, from 0 up to stateCount');
    demand(typeof rule.step === 'function', 'step must be a function');
    for (const key of ['accepts', 'penalty'] as const)
      demand(['function', 'undefined'].includes(typeof rule[key]), `${key} must be a function`);
    const arePeople = Array.isArray(people) && people.every((person) => isBelow(person, everyone.length));
    demand(arePeople, 'people must be a list of indices into scenario.staff');
    const accepts = range(stateCount).map((state) => rule.accepts?.(state) ?? true);
    demand(accepts.some(Boolean), 'accepts must allow some state');
    const table = tableOf(scenario, {
      stateCount,
      start,
      step(state, day, duty) {
        const next = rule.step(state, day, duty);
        if (next !== BROKEN && !isBelow(next, stateCount))
          demand(
            false,
            `step(${state}, ${day}, ${duty}) gave ${next}, which is neither BROKEN nor a state below ${stateCount}`,
          );
        return next;
      },
      penalty: rule.penalty && amounts(demand, 'penalty', rule.penalty.bind(rule)),
    });
    // A clause is hard or soft, so a rule that is both becomes two.
    const common = { ...table, type: 'custom', kind: 'custom', name, demand: rule.demand, start } as const;
    const isHard = accepts.includes(false) || table.next.some((next) => next.includes(BROKEN));
    const next = table.next.map((states) => states.map((state) => Math.max(0, state)));
    const clauses = [
      ...(isHard ? [{ ...common, accepts, amounts: [] }] : []),
      ...(rule.penalty ? [{ ...common, accepts: accepts.map(() => true), next, weight: 1 }] : []),
    ];
    for (const person of new Set(people)) added[person].push(...clauses);
  });

  const all = [...(scenario.costs ?? [])];
  costs.forEach((cost, index) => {
    const demand = demander(`costs[${index}]`, cost, ['name', 'amount', 'level', 'points']);
    const { name, level = 0, points = 1 } = cost;
    demand(
      !BUILT_IN.includes(name) && all.every((other) => other.name !== name),
      'the objective has a term of that name already',
    );
    demand(typeof cost.amount === 'function', 'amount must be a function');
    demand(isBelow(level, 100), 'level must be a whole number from 0 to 99');
    demand(Number.isFinite(points) && points > 0, 'points must be a number above 0');
    const amount = amounts(demand, 'amount', cost.amount.bind(cost));
    const clauses = everyone.map((person): CustomClause => {
      const table = tableOf(scenario, {
        stateCount: 1,
        start: 0,
        step: () => 0,
        penalty: (_, day, duty) => amount(person, day, duty),
      });
      return {
        ...table,
        type: 'custom',
        kind: 'custom',
        name,
        demand: `should add no ${name}`,
        start: 0,
        accepts: [true],
        weight: 1,
      };
    });
    all.push({ name, level, points, clauses });
  });
  const extended = withClauses(scenario, (own, person) =>
    added[person].length > 0 ? [...own, ...added[person]] : own,
  );
  return all.length > 0 ? { ...extended, costs: all } : extended;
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
      demand(false, `${key}(${given.join(', ')}) gave ${amount}, which is not a finite number from 0`);
    return amount;
  };
}

function isBelow(number: number, count: number): boolean {
  return Number.isInteger(number) && number >= 0 && number < count;
}

function tableOf(
  { calendar, shifts }: Scenario,
  steps: Steps,
): Pick<CustomClause, 'days' | 'next' | 'amounts'> {
  const { kinds, byKind } = tabulate(steps, calendar.days, shifts.length + 1);
  const every = (offset: number): number[][] =>
    byKind.map((table) => [...table.filter((_, at) => at % 2 === offset)]);
  return { days: [...kinds], next: every(0), amounts: every(1) };
}
