import { range } from '../calendar.js';
import type { CountingRule } from '../rules/counting.js';
import { BROKEN } from '../rules/steps.js';
import type { Automaton } from './automaton.js';
import { dayTable } from './day-table.js';

/** The states at the start of one day, and their steps at `state * duties + duty`. */
interface Layer {
  /** For each state, that of the automaton which it extends. */
  readonly owns: readonly number[];
  readonly heads: number[];
  readonly points: number[];
}

/** Before they are merged, the states may be this many times the most that are kept. */
const DRAFT_GROWTH = 6;

/**
 * An automaton that also keeps some limits over windows, or nothing if that takes more than `mostStates`.
 * Each window matters on a few days only, so its states are numbered anew for each day.
 */
export function withWindows(
  automaton: Automaton,
  rules: readonly CountingRule[],
  mostStates: number,
): Automaton | undefined {
  const layers = unroll(automaton, rules, DRAFT_GROWTH * mostStates);
  if (!layers) return undefined;
  const { duties, accepts, followsWork } = automaton;
  const days = layers.length - 1;

  // From the last day back, states with the same future get one number. It is odd after a day of work.
  const numbers = layers.map((): number[] => []);
  const sizes = [1, 0];
  for (let day = days; day >= 0; day--) {
    const { owns, heads, points } = layers[day];
    heads.forEach((head, at) => (heads[at] = head === BROKEN ? head : numbers[day + 1][head]));
    const known = [new Map<string, number>(), new Map<string, number>()];
    numbers[day] = owns.map((own, state) => {
      const steps = heads.slice(state * duties, (state + 1) * duties);
      if (day === days ? !accepts[own] : steps.every((head) => head === BROKEN)) return BROKEN;
      const key = steps
        .map((head, duty) => (head === BROKEN ? '' : `${head} ${points[state * duties + duty]}`))
        .join();
      const alike = known[followsWork[own]];
      return 2 * (alike.get(key) ?? alike.set(key, alike.size).size - 1) + followsWork[own];
    });
    known.forEach(({ size }, flag) => (sizes[flag] = Math.max(sizes[flag], size)));
  }
  const count = sizes[0] + sizes[1];
  if (count > mostStates) return undefined;

  const stateOf = (number: number): number =>
    number === BROKEN ? number : (number >> 1) + (number & 1) * sizes[0];
  const size = count * duties;
  const { kinds, byKind } = dayTable(days, 2 * size, (day, table) => {
    const { heads, points } = layers[day];
    table.fill(BROKEN, 0, size).fill(0, size);
    heads.forEach((head, at) => {
      if (head === BROKEN) return;
      const step = stateOf(numbers[day][Math.floor(at / duties)]) * duties + (at % duties);
      [table[step], table[size + step]] = [stateOf(head), points[at]];
    });
  });
  return {
    duties,
    kinds,
    next: byKind.map((table) => new Int32Array(table.subarray(0, size))),
    points: byKind.map((table) => table.slice(size)),
    accepts: range(count).map(() => true),
    followsWork: new Uint8Array(count).fill(1, sizes[0]),
  };
}

/** Every state that can be reached on each day: the automaton's own, and that of each window which is open. */
function unroll(
  { duties, kinds, next, points }: Automaton,
  rules: readonly CountingRule[],
  mostStates: number,
): Layer[] | undefined {
  const layers: Layer[] = [];
  let open: readonly CountingRule[] = [];
  let states = [[0]];
  for (let day = 0; day < kinds.length; day++) {
    const today = rules.filter(({ count: { window } }) => window && day >= window.from && day < window.to);
    const places = today.map((rule) => 1 + open.indexOf(rule));
    const layer: Layer = { owns: states.map(([own]) => own), heads: [], points: [] };
    const numbers = new Map<string, number>();
    const reached: number[][] = [];
    for (const state of states) {
      for (let duty = 0; duty < duties; duty++) {
        const head = [next[kinds[day]][state[0] * duties + duty]];
        let charge = points[kinds[day]][state[0] * duties + duty];
        for (let index = 0; index < today.length && head[index] !== BROKEN; index++) {
          const soFar = places[index] > 0 ? state[places[index]] : 0;
          charge += today[index].penalty?.(soFar, day, duty) ?? 0;
          head.push(today[index].step(soFar, day, duty));
        }
        const key = head.join();
        if (!numbers.has(key)) numbers.set(key, head.includes(BROKEN) ? BROKEN : reached.push(head) - 1);
        layer.heads.push(numbers.get(key) as number);
        layer.points.push(charge);
      }
    }
    if (reached.length > mostStates) return undefined;
    layers.push(layer);
    [open, states] = [today, reached];
  }
  return [...layers, { owns: states.map(([own]) => own), heads: [], points: [] }];
}
