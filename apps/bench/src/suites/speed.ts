import { formatFigure } from '@rotaguard/report/text';
import { clinic } from '../instances.js';
import { FIGURES, repeated } from '../rosters.js';
import { cellsOf, type Suite } from '../suite.js';

const excess = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(1)}%`;

export const overhead: Suite = {
  title: 'Adapter overhead',
  method:
    "A random covering model, through the adapter and straight into the solver with its input ready made: 31 pairs in alternating order, after a warm-up. The figures are medians, the overhead being that of the pairs' own ratios. The adapter's own work is what it adds to a model of the same size that solves at once, which the machine's noise blurs far less. CP-SAT's is an integer model, and the others' an LP.",
  seconds: 300,
  async run({ measure, solvers }) {
    const cells = [];
    for (const engine of solvers.flatMap(
      (solver) => (({ highs: ['HiGHS'], glpk: ['GLPK'], cpsat: ['GLOP', 'CP-SAT'] }) as const)[solver],
    )) {
      cells.push({ engine, measurement: await measure(engine, 'overhead', { engine }) });
    }
    const rows = cells.map(({ engine, measurement }) => [
      engine,
      ...cellsOf(measurement, 6, ({ figures: { direct, adapter, nonzeros, ratio, ownWork } }) => [
        String(nonzeros),
        direct.toFixed(3),
        adapter.toFixed(3),
        excess(ratio.median),
        `${excess(ratio.low)} to ${excess(ratio.high)}`,
        (1000 * ownWork).toFixed(1),
      ]),
    ]);
    return {
      cells,
      tables: [
        [
          ['Solver', 'Nonzeros', 'Direct (s)', 'Adapter (s)', 'Overhead', '97% interval', 'Own work (ms)'],
          ...rows,
        ],
      ],
    };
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
      cells.push({
        threads,
        runs,
        measurement: await measure(SIMULATORS[threads], 'simulation', {
          input: clinic(),
          roster: repeated(FIGURES['4.1'], 4),
          runs,
          threads,
        }),
      });
    }
    const speeds = cells.map(({ runs, measurement }) =>
      measurement.failure === undefined ? runs / measurement.figures.seconds : NaN,
    );
    const rows = cells.map(({ threads, runs, measurement }, index) => [
      SIMULATORS[threads],
      runs.toLocaleString('en'),
      ...cellsOf(measurement, 4, ({ figures, megabytes }) => [
        (speeds[index] / 1e6).toFixed(2),
        `${(speeds[index] / speeds[0]).toFixed(1)}×`,
        megabytes.toFixed(0),
        formatFigure(figures),
      ]),
    ]);
    return {
      cells,
      tables: [
        [['Method', 'Runs', 'Million runs a second', 'Against plain', 'Peak MB', 'Replacements'], ...rows],
      ],
    };
  },
};
