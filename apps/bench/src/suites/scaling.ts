import { FAMILIES } from '@rotaguard/solver-conformance/internal';
import { SOLVER_LABELS } from '../solvers.js';
import type { Suite } from '../suite.js';

export const scaling: Suite = {
  title: 'Badly scaled models',
  method:
    "The conformance suite's seeded families, whose optima are known without a solver. Every other model goes through a session. The table counts the models that were proved; the rest were answered without a claim. Any false status, objective or bound fails the run.",
  seconds: 600,
  async run({ measure, solvers, sizes: [seeds] = [150] }) {
    const [cells, rows] = [[] as object[], [] as (string | number)[][]];
    const totals = solvers.map(() => 0);
    for (const family of Object.keys(FAMILIES)) {
      const row = [family, seeds];
      for (const [place, solver] of solvers.entries()) {
        const job = { family, seeds, solver };
        const { failure, figures: proved } = await measure(
          `${family}, ${SOLVER_LABELS[solver]}`,
          'scaling',
          job,
        );
        if (failure !== undefined) throw new Error(`${family}: ${failure}`);
        cells.push({ ...job, proved });
        row.push(proved);
        totals[place] += proved;
      }
      rows.push(row);
    }
    const header = ['Family', 'Models', ...solvers.map((solver) => SOLVER_LABELS[solver])];
    const all = ['All', seeds * rows.length, ...totals];
    return { cells, tables: [[header, ...rows, all].map((row) => row.map(String))] };
  },
};
