import { range } from '../calendar.js';

import { BROKEN, type Steps } from '../rules/steps.js';
import { commonKinds, dayTable, type DayTable } from './day-table.js';

/** Several rules as one table. It starts in state 0. */
export interface Automaton {
  readonly duties: number;
  /** For each day, its kind. Days of one kind have the same steps. */
  readonly kinds: Int32Array;
  /** By kind, at `state * duties + duty`: the next state or `BROKEN`, and the points of that step. */
  readonly next: readonly Int32Array[];
  readonly points: readonly Float64Array[];
  /** For each state, whether a pattern may end in it. */
  readonly accepts: readonly boolean[];
  /** For each state, 1 if it is known to follow a day of work. */
  readonly followsWork: Uint8Array;
}

/** Allows every pattern. */
export function freeAutomaton(days: number, duties: number): Automaton {
  return {
    duties,
    kinds: new Int32Array(days),
    next: [new Int32Array(duties)],
    points: [new Float64Array(duties)],
    accepts: [true],
    followsWork: new Uint8Array(1),
  };
}

/** A rule's next state and points, at `2 * (state * duties + duty)`. */
export function tabulate(rule: Steps, days: number, duties: number): DayTable {
  return dayTable(days, 2 * rule.stateCount * duties, (day, numbers) => {
    for (let state = 0, at = 0; state < rule.stateCount; state++) {
      for (let duty = 0; duty < duties; duty++) {
        numbers[at++] = rule.step(state, day, duty);
        numbers[at++] = rule.penalty?.(state, day, duty) ?? 0;
      }
    }
  });
}

/** The smallest automaton that also keeps a rule, or nothing if that takes more than `mostStates`. */
export function withRule(
  automaton: Automaton,
  rule: Steps,
  table: DayTable,
  mostStates: number,
): Automaton | undefined {
  const product = multiply(automaton, rule, table, mostStates);
  return product && minimise(product.automaton);
}

/** The same automaton, with states that tell whether yesterday was worked. */
export function withYesterday(automaton: Automaton, isWork: (duty: number) => boolean): Automaton {
  const rule: Steps = { stateCount: 2, start: 0, step: (_state, _day, duty) => Number(isWork(duty)) };
  const table = tabulate(rule, automaton.kinds.length, automaton.duties);
  const product = multiply(automaton, rule, table, Infinity) as Product;
  return { ...product.automaton, followsWork: Uint8Array.from(product.ruleStates) };
}

interface Product {
  readonly automaton: Automaton;
  readonly ruleStates: readonly number[];
}

function multiply(given: Automaton, rule: Steps, table: DayTable, mostStates: number): Product | undefined {
  const { duties } = given;
  const { kinds, firstDays } = commonKinds(given.kinds.length, [given.kinds, table.kinds]);
  const [ownStates, ruleStates] = [[0], [rule.start]];
  const numbers = new Map([[rule.start, 0]]);
  const [next, points] = [0, 1].map(() => firstDays.map((): number[] => []));

  function numberOf(own: number, ofRule: number): number {
    if (own === BROKEN || ofRule === BROKEN) return BROKEN;
    const key = own * rule.stateCount + ofRule;
    if (!numbers.has(key)) {
      numbers.set(key, ownStates.push(own) - 1);
      ruleStates.push(ofRule);
    }
    return numbers.get(key) as number;
  }

  for (let state = 0; state < ownStates.length; state++) {
    if (state === mostStates) return undefined;
    firstDays.forEach((day, kind) => {
      const steps = table.byKind[table.kinds[day]];
      for (let duty = 0; duty < duties; duty++) {
        const [own, ofRule] = [ownStates[state] * duties + duty, 2 * (ruleStates[state] * duties + duty)];
        const head = numberOf(given.next[given.kinds[day]][own], steps[ofRule]);
        next[kind].push(head);
        points[kind].push(head === BROKEN ? 0 : given.points[given.kinds[day]][own] + steps[ofRule + 1]);
      }
    });
  }
  const automaton = {
    duties,
    kinds,
    next: next.map((heads) => Int32Array.from(heads)),
    points: points.map((each) => Float64Array.from(each)),
    accepts: ownStates.map((own, state) => given.accepts[own] && (rule.accepts?.(ruleStates[state]) ?? true)),
    followsWork: new Uint8Array(ownStates.length),
  };
  return { automaton, ruleStates };
}

/** Merges the states that no future tells apart, by Moore's refinement. */
function minimise(automaton: Automaton): Automaton {
  const { duties, next, points, accepts } = automaton;
  const stepsOf = (tables: readonly ArrayLike<number>[], state: number): number[] =>
    tables.flatMap((table) => range(duties).map((duty) => table[state * duties + duty]));
  const numbered = (keys: readonly string[]): number[] => {
    const numbers = new Map<string, number>();
    return keys.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1);
  };
  const heads = accepts.map((_, state) => stepsOf(next, state));

  let blocks = numbered(accepts.map((mayEnd, state) => `${mayEnd} ${stepsOf(points, state).join()}`));
  const blockOf = (state: number): number => (state === BROKEN ? BROKEN : blocks[state]);
  for (let before = 0; before < new Set(blocks).size;) {
    before = new Set(blocks).size;
    blocks = numbered(heads.map((own, state) => `${blocks[state]} ${own.map(blockOf).join()}`));
  }

  const kept = range(new Set(blocks).size).map((block) => blocks.indexOf(block));
  const keptSteps = (table: ArrayLike<number>): number[] => kept.flatMap((state) => stepsOf([table], state));
  return {
    ...automaton,
    next: next.map((table) => Int32Array.from(keptSteps(table), blockOf)),
    points: points.map((table) => Float64Array.from(keptSteps(table))),
    accepts: kept.map((state) => accepts[state]),
    followsWork: new Uint8Array(kept.length),
  };
}
