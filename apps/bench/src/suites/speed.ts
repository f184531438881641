import { formatFigure } from '@rotaguard/report/text';
import { clinic } from '../instances.js';
import { FIGURES, repeated } from '../rosters.js';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';

const ENGINES = { highs: ['HiGHS'], glpk: ['GLPK'], cpsat: ['GLOP', 'CP-SAT'] } as const;

const excess = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(1)}%`;

export const overhead: Suite = {
  title: 'Adapter overhead',
  method:
    "A random covering model, through the adapter and straight into the solver with its input ready made: 31 pairs in alternating order, after a warm-up. The figures are medians, the overhead being that of the pairs' own ratios. The adapter's own work is what it adds to a model of the same size that solves at once, which the machine's noise blurs far less. CP-SAT's is an integer model, and the others' an LP.",
  seconds: 300,
  async run({ measure, solvers }) {
    const cells = [];
    for (const engine of solvers.flatMap((solver) => ENGINES[solver]))
      cells.push({ engine, measurement: await measure(engine, 'overhead', { engine }) });
    const table = measuredTable(cells, {
      Solver: 'engine',
      Nonzeros: ({ figures }) => figures.nonzeros,
      'Direct (s)': ({ figures }) => figures.direct.toFixed(3),
      'Adapter (s)': ({ figures }) => figures.adapter.toFixed(3),
      Overhead: ({ figures }) => excess(figures.ratio.median),
      '97% interval': ({ figures: { ratio } }) => `${excess(ratio.low)} to ${excess(ratio.high)}`,
      'Own work (ms)': ({ figures }) => (1000 * figures.ownWork).toFixed(1),
    });
    return { cells, tables: [table] };
  },
};

/** By their number of threads. */
const SIMULATORS = ['Plain loop', '32 runs a word, 1 thread', '32 runs a word, 2 threads'];

export const simulation: Suite = {
  title: 'Simulation',
  method:
    "The clinic's current roster. The plain loop does one run at a time and counts only replacements; the others keep every measure, by person too.",
  seconds: 120,
  async run({ measure }) {
    const cells = [];
    for (const [threads, runs] of [
      [0, 1e6],
      [1, 1e7],
      [2, 1e7],
      [2, 5e7],
    ]) {
      const job = { input: clinic(), roster: repeated(FIGURES['4.1'], 4), runs, threads };
      const [name, runsText] = [SIMULATORS[threads], runs.toLocaleString('en')];
      const measurement = await measure(name, 'simulation', job);
      const speed = runs / (measurement.figures?.seconds ?? NaN);
      cells.push({ name, threads, runs, runsText, speed, measurement });
    }
    const [plain] = cells;
    const table = measuredTable(cells, {
      Method: 'name',
      Runs: 'runsText',
      'Million runs a second': ({ speed }) => (speed / 1e6).toFixed(2),
      'Against plain': ({ speed }) => `${(speed / plain.speed).toFixed(1)}×`,
      'Peak MB': ({ megabytes }) => megabytes.toFixed(0),
      Replacements: ({ figures }) => formatFigure(figures),
    });
    return { cells, tables: [table] };
  },
};
