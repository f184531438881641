import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readScenario } from '@rotaguard/files';
import { runProgram } from '../cells/command.js';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';
import { againstBest, PLAN_COLUMNS, readBestKnown } from './best-known.js';

export const nrp: Suite = {
  title: "Curtois and Qu's instances",
  method:
    'The penalty reached within the cap, against the best known values that schedulingbenchmarks.org publishes. Rotaguard plans on all cores, and reading the file counts. Its two rivals then run side by side, since each can use only one core. The baseline is a short program for this format alone, in which people take turns at their best reply to prices. The plain MIP is the one that `export --form compact` writes.',
  seconds: 60,
  needs: 'data',
  async run({ measure, sizes, paths: { data = '', baseline }, seconds, solvers: [solver] }) {
    const cells = [];
    for (const [name, weeks, staff, , best] of readBestKnown(join(data, 'nrp'))) {
      if (sizes && !sizes.includes(Number(name.replace(/\D/g, '')))) continue;
      const path = join(data, 'nrp', `${name}.txt`);
      const { input, scenario } = await readScenario({ name, bytes: readFileSync(path) });
      const measurement = await measure(name, 'planFile', { path, isTimed: true, solver });
      const [rival, mip] = await Promise.all([
        baseline ? runProgram(baseline, [path, String(seconds)]).then(parseFloat) : undefined,
        measure(`${name}, plain MIP`, 'stageOne', { input, method: 'compact', solver }),
      ]);
      const rate = scenario.pointsPerReplacement;
      cells.push({ name, staff, weeks, best: Number(best), rate, measurement, baseline: rival, mip });
    }
    const own = measuredTable(cells, {
      Instance: 'name',
      Staff: 'staff',
      Weeks: 'weeks',
      ...PLAN_COLUMNS,
      'Peak MB': ({ megabytes }) => megabytes.toFixed(0),
    });
    const rivalCells = cells.map(({ best, rate, baseline: points, mip }) => {
      const rival = points === undefined ? 'not given' : againstBest(best, points);
      return { best, rate, rival, measurement: mip };
    });
    const rivals = measuredTable(rivalCells, {
      Baseline: 'rival',
      'Plain MIP': ({ best, rate, figures: { objective = NaN } }) => againstBest(best, rate * objective),
      'Its bound': ({ best, rate, figures }) => againstBest(best, rate * figures.bound),
    });
    return { cells, tables: [own.map((row, place) => [...row, ...rivals[place]])] };
  },
};
