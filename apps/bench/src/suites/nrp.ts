import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { readScenario } from '@rotaguard/files';
import { runProgram } from '../cells/command.js';
import { cellsOf, formatSeconds, type Suite } from '../suite.js';

const HEADER = [
  ...[
    'Instance',
    'Staff',
    'Weeks',
    'Best known',
    'Rotaguard',
    'Bound',
    'First roster (s)',
    'Seconds',
    'Peak MB',
  ],
  ...['Baseline', 'Plain MIP', 'Its bound'],
];

export const nrp: Suite = {
  title: "Curtois and Qu's instances",
  method:
    'The penalty reached within the cap, against the best known values that schedulingbenchmarks.org publishes. Rotaguard plans on all cores, and reading the file counts. Its two rivals then run side by side, since each can use only one core. The baseline is a short program for this format alone, in which people take turns at their best reply to prices. The plain MIP is the one that `export --form compact` writes.',
  seconds: 60,
  needs: 'data',
  async run({ measure, sizes, paths: { data = '', baseline }, seconds, solvers: [solver] }) {
    const known = readFileSync(join(data, 'nrp/best-known.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','))
      .filter(([name]) => sizes?.includes(Number(name.replace(/\D/g, ''))) ?? true);
    const [cells, rows] = [[] as object[], [HEADER]];
    for (const [name, weeks, staff, , best] of known) {
      const path = join(data, 'nrp', `${name}.txt`);
      const { input, scenario } = await readScenario({ name, bytes: readFileSync(path) });
      const job = { path, threads: availableParallelism(), isTimed: true, solver };
      const own = await measure(name, 'planFile', job);
      const [rival, mip] = await Promise.all([
        baseline && runProgram(baseline, [path, String(seconds)]).then(({ output }) => parseFloat(output)),
        measure(`${name}, plain MIP`, 'stageOne', { input, method: 'compact', solver }),
      ]);
      cells.push({ name, own, baseline: rival, mip });

      const againstBest = (points = NaN): string => {
        if (!Number.isFinite(points)) return 'none';
        const whole = Math.max(0, Math.ceil(points - 1e-4));
        const excess = 100 * (whole / Number(best) - 1);
        return `${whole} (${excess < 0 ? '−' : '+'}${Math.abs(excess).toFixed(1)}%)`;
      };
      rows.push([
        ...[name, staff, weeks, best],
        ...cellsOf(own, 5, (measured) => [
          againstBest(measured.figures.penalty?.value),
          againstBest(measured.figures.penalty?.bound),
          measured.figures.firstRosterSeconds.toFixed(2),
          formatSeconds(measured),
          measured.megabytes.toFixed(0),
        ]),
        typeof rival === 'number' ? againstBest(rival) : 'not given',
        ...cellsOf(mip, 2, ({ figures: { objective = NaN, bound } }) =>
          [objective, bound].map((cost) => againstBest(scenario.pointsPerReplacement * cost)),
        ),
      ]);
    }
    return { cells, tables: [rows] };
  },
};
