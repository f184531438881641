import { BROKEN, range } from '@rotaguard/scenario';
import { type Automaton, commonKinds, type Counter } from '@rotaguard/scenario/internal';
import type { Group } from '../../problem/problem.js';

/**
 * A group's automaton, cut down to the states and duties that it can use. Duties that lead to the same states and
 * add the same to the table's totals form a class, of which only the cheapest on each day matters.
 */
export interface Network {
  readonly nodes: number;
  readonly accepts: readonly boolean[];
  readonly followsWork: Uint8Array;
  readonly duties: readonly number[];
  readonly classOf: Int32Array;
  readonly classes: number;
  /** The duties of each class. */
  readonly members: readonly (readonly number[])[];
  /** For each day, an index into `steps`. */
  readonly kinds: Int32Array;
  readonly steps: readonly Steps[];
  readonly mostArcs: number;
  readonly mostPoints: number;
}

/** The steps of one kind of day. */
export interface Steps {
  /** One day of this kind. */
  readonly day: number;
  /** At `node * duties + duty`, where `duties` counts all of the scenario's. */
  readonly next: Int32Array;
  readonly points: Float64Array;
  /** The same with one arc for each class. A node's arcs end at `arcEnds[node]`. */
  readonly arcEnds: Int32Array;
  readonly heads: Int32Array;
  /** As `followsWork * classes + class`. */
  readonly arcClasses: Int32Array;
  readonly arcPoints: Float64Array;
}

/** What a counter adds on a day, at `followsWork * duties + duty`. */
export function amountsOn({ amounts }: Counter, day: number): Float64Array {
  return amounts.byKind[amounts.kinds[day]];
}

/** Limits and wishes differ from person to person far more often than networks do. */
const known = new WeakMap<Automaton, { readonly from: readonly unknown[]; readonly network: Network }[]>();
const NETWORKS_REMEMBERED = 32;

export function networkOf({ automaton, counters, cellPoints }: Group, tabled: readonly Counter[]): Network {
  const width = automaton.duties;
  const days = range(automaton.kinds.length);
  const duties = range(width).filter((duty) => days.some((day) => cellPoints[day * width + duty] < Infinity));
  const ways = counters.flatMap(({ amounts, window }) => (window ? [] : [amounts.kinds]));
  const from = [duties.join(), ...ways, ...tabled.map(({ amounts }) => amounts)];
  const others = known.get(automaton) ?? [];
  const twin = others.find(
    (other) => other.from.length === from.length && other.from.every((each, at) => each === from[at]),
  );
  if (twin) return twin.network;
  const network = buildNetwork(automaton, duties, ways, tabled);
  known.set(automaton, [{ from, network }, ...others].slice(0, NETWORKS_REMEMBERED));
  return network;
}

/** @param ways The kinds of day for each total over the whole horizon. */
function buildNetwork(
  automaton: Automaton,
  duties: readonly number[],
  ways: readonly Int32Array[],
  tabled: readonly Counter[],
): Network {
  const width = automaton.duties;
  const { kinds, firstDays } = commonKinds(automaton.kinds.length, [automaton.kinds, ...ways]);

  const states = [0];
  const nodeOf = new Int32Array(automaton.accepts.length).fill(BROKEN, 1);
  for (const state of states) {
    for (const next of automaton.next) {
      for (const duty of duties) {
        const head = next[state * width + duty];
        if (head !== BROKEN && nodeOf[head] === BROKEN) nodeOf[head] = states.push(head) - 1;
      }
    }
  }
  const tables = firstDays.map((day) => {
    const next = new Int32Array(states.length * width).fill(BROKEN);
    const points = new Float64Array(next.length);
    states.forEach((state, node) => {
      for (const duty of duties) {
        const head = automaton.next[automaton.kinds[day]][state * width + duty];
        if (head !== BROKEN) next[node * width + duty] = nodeOf[head];
        points[node * width + duty] = automaton.points[automaton.kinds[day]][state * width + duty];
      }
    });
    return { day, next, points };
  });

  const columns = tables.flatMap(({ day, next, points }) => [
    next,
    points,
    ...tabled.map((each) => amountsOn(each, day)),
  ]);
  const areAlike = (a: number, b: number): boolean =>
    columns.every((numbers) => {
      for (let at = 0; at < numbers.length; at += width)
        if (numbers[at + a] !== numbers[at + b]) return false;
      return true;
    });
  const leaders: number[] = [];
  const classOf = new Int32Array(width);
  for (const duty of duties) {
    const known = leaders.findIndex((leader) => areAlike(leader, duty));
    classOf[duty] = known >= 0 ? known : leaders.push(duty) - 1;
  }

  const followsWork = Uint8Array.from(states, (state) => automaton.followsWork[state]);
  const steps = tables.map((table) => ({ ...table, ...arcsOf(table, leaders, followsWork) }));
  return {
    nodes: states.length,
    accepts: states.map((state) => automaton.accepts[state]),
    followsWork,
    duties,
    classOf,
    classes: leaders.length,
    members: leaders.map((_, index) => duties.filter((duty) => classOf[duty] === index)),
    kinds,
    steps,
    mostArcs: Math.max(...steps.map(({ heads }) => heads.length)),
    mostPoints: Math.max(...steps.map(({ arcPoints }) => arcPoints.reduce((a, b) => Math.max(a, b), 0))),
  };
}

function arcsOf(
  { next, points }: Pick<Steps, 'next' | 'points'>,
  leaders: readonly number[],
  followsWork: Uint8Array,
): Omit<Steps, 'day' | 'next' | 'points'> {
  const width = next.length / followsWork.length;
  const [heads, arcClasses, arcPoints] = [[], [], []] as number[][];
  const arcEnds = Int32Array.from(followsWork, (flag, node) => {
    leaders.forEach((duty, index) => {
      if (next[node * width + duty] === BROKEN) return;
      heads.push(next[node * width + duty]);
      arcClasses.push(flag * leaders.length + index);
      arcPoints.push(points[node * width + duty]);
    });
    return heads.length;
  });
  return {
    arcEnds,
    heads: new Int32Array(heads),
    arcClasses: new Int32Array(arcClasses),
    arcPoints: new Float64Array(arcPoints),
  };
}
