import { FAMILIES } from '@rotaguard/solver-conformance/internal';
import { SOLVER_LABELS } from '../solvers.js';
import type { Suite } from '../suite.js';

export const scaling: Suite = {
  title: 'Badly scaled models',
  method:
    "The conformance suite's seeded families, whose optima are known without a solver. Every other model goes through a session. The table counts the models that were proved; the rest were answered without a claim. Any false status, objective or bound fails the run.",
  seconds: 600,
  async run({ measure, solvers, sizes: [seeds] = [150] }) {
    const cells: { family: string; solver: string; seeds: number; proved: number }[] = [];
    for (const family of Object.keys(FAMILIES)) {
      for (const solver of solvers) {
        const measured = await measure(`${family}, ${SOLVER_LABELS[solver]}`, 'scaling', {
          family,
          seeds,
          solver,
        });
        if (measured.failure !== undefined) throw new Error(`${family}: ${measured.failure}`);
        cells.push({ family, solver, seeds, ...measured.figures });
      }
    }
    const rowOf = (name: string, families: readonly string[]): string[] => [
      name,
      String(seeds * families.length),
      ...solvers.map((solver) =>
        String(
          cells.reduce(
            (sum, cell) => sum + (cell.solver === solver && families.includes(cell.family) ? cell.proved : 0),
            0,
          ),
        ),
      ),
    ];
    const rows = [
      ...Object.keys(FAMILIES).map((family) => rowOf(family, [family])),
      rowOf('All', Object.keys(FAMILIES)),
    ];
    return {
      cells,
      tables: [[['Family', 'Models', ...solvers.map((solver) => SOLVER_LABELS[solver])], ...rows]],
    };
  },
};
