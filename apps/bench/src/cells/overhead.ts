import { type Model, ModelBuilder, type Solver } from '@rotaguard/ir';
import { Random, range } from '@rotaguard/scenario';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadSolver, randomSum } from '../solvers.js';
import { type Call, DIRECT_CALLS, SAT_PARAMETERS } from './direct.js';

type Engine = keyof typeof DIRECT_CALLS;

/** The rows make a solve take about a second. V8 goes on optimising a solver throughout its warm-up. */
const ENGINES: Record<Engine, { rows: number; warmUpSeconds: number; load: () => Promise<Solver> }> = {
  HiGHS: { rows: 780, warmUpSeconds: 3, load: () => loadSolver('highs') },
  GLPK: { rows: 560, warmUpSeconds: 3, load: () => loadSolver('glpk') },
  GLOP: { rows: 660, warmUpSeconds: 30, load: loadCpSat },
  'CP-SAT': { rows: 24, warmUpSeconds: 40, load: () => loadCpSat({ parameters: SAT_PARAMETERS }) },
};

/** Of 31 ratios in order, the tenth from each end hold the true median between them 97% of the time. */
const PAIRS = 31;
const RANKS = { low: 9, median: 15, high: 21 };

interface Overhead {
  readonly nonzeros: number;
  /** Median seconds. */
  readonly direct: number;
  readonly adapter: number;
  /** The median seconds that the adapter adds to a model of the same size that solves at once. */
  readonly ownWork: number;
  /** The adapter's time over the direct call's, pair by pair: the median, and its confidence interval. */
  readonly ratio: Record<keyof typeof RANKS, number>;
}

/** Times an adapter and a direct call in pairs on one model, so that a change in the machine's speed hits both. */
export async function overhead({ engine }: { engine: Engine }): Promise<Overhead> {
  const { rows, warmUpSeconds, load } = ENGINES[engine];
  const model = coveringModel(rows, engine === 'CP-SAT');
  const solver = await load();
  const pairs = await timePairs(engine, solver, model, warmUpSeconds);
  // Where every item pays, the solver has nothing to do, and the adapter has as much as ever.
  const trivial = { ...model, columns: { ...model.columns, cost: model.columns.cost.map((cost) => -cost) } };
  const trivialPairs = await timePairs(engine, solver, trivial, 0);

  const ratios = ascending(pairs.map(({ direct, adapter }) => adapter / direct));
  return {
    nonzeros: model.columns.coefficients.length,
    direct: median(pairs.map(({ direct }) => direct)),
    adapter: median(pairs.map(({ adapter }) => adapter)),
    ownWork: median(trivialPairs.map(({ direct, adapter }) => adapter - direct)),
    ratio: { low: ratios[RANKS.low], median: ratios[RANKS.median], high: ratios[RANKS.high] },
  };
}

const ascending = (figures: readonly number[]): number[] => figures.toSorted((a, b) => a - b);
const median = (figures: readonly number[]): number => ascending(figures)[RANKS.median];

type Pair<Each> = Record<'direct' | 'adapter', Each>;

async function timePairs(
  engine: Engine,
  solver: Solver,
  model: Model,
  warmUpSeconds: number,
): Promise<Pair<number>[]> {
  const calls = {
    direct: await DIRECT_CALLS[engine](model),
    adapter: async () => (await solver.solve(model)).objective ?? NaN,
  };
  const warmAt = performance.now() + 1000 * warmUpSeconds;
  while (performance.now() < warmAt) await timePair(calls, true);
  const pairs: Pair<number>[] = [];
  for (const turn of range(PAIRS)) pairs.push(await timePair(calls, turn % 2 === 0));
  return pairs;
}

async function timePair(calls: Pair<Call>, isDirectFirst: boolean): Promise<Pair<number>> {
  const seconds = { direct: 0, adapter: 0 };
  const optima: number[] = [];
  for (const way of isDirectFirst ? (['direct', 'adapter'] as const) : (['adapter', 'direct'] as const)) {
    const started = performance.now();
    optima.push(await calls[way]());
    seconds[way] = (performance.now() - started) / 1000;
  }
  if (!(Math.abs(optima[0] / optima[1] - 1) < 1e-6))
    throw new Error(`the optima are ${optima.join(' and ')}`);
  return seconds;
}

function coveringModel(rows: number, isInteger: boolean): Model {
  const random = new Random(1);
  const builder = new ModelBuilder();
  const items = range(2 * rows).map(() => builder[isInteger ? 'integer' : 'continuous']('', { upper: 1 }));
  for (let row = 0; row < rows; row++)
    builder.require(randomSum(random, random.shuffled(items).slice(0, 20), 1, 9).atLeast(20));
  builder.minimize(randomSum(random, items, 10, 29));
  return builder.build();
}
