import { clinic, clinicOf } from '../instances.js';
import { SOLVER_LABELS } from '../solvers.js';
import { cellsOf, formatSeconds, type Suite } from '../suite.js';

export const teams: Suite = {
  title: 'Stage 2: search against the MIP',
  method:
    'New interactions for the optimal patterns of two scenarios, from the search alone and from Model (ii) alone.',
  seconds: 15,
  repeats: 3,
  async run({ measure, seconds, solvers }) {
    const cells = [];
    for (const [name, input] of Object.entries({
      '7 staff, 2 rooms': clinicOf(2, { count: 7, minDays: 6, maxDays: 9 }),
      'The clinic': clinic(),
    })) {
      for (const { label, ...way } of [
        { label: 'Search', method: 'search' as const, solver: solvers[0] },
        ...solvers.map((solver) => ({
          label: `MIP, ${SOLVER_LABELS[solver]}`,
          method: 'mip' as const,
          solver,
        })),
      ]) {
        const measurement = await measure(`${name}, ${label}`, 'stageTwo', { input, ...way });
        cells.push({ name, method: label, measurement });
      }
    }
    const rows = cells.map(({ name, method, measurement }) => [
      name,
      method,
      ...cellsOf(measurement, 3, (measured) => {
        const { objective = 'none', bound } = measured.figures;
        return [
          measured.isCapped ? `over ${seconds} s` : formatSeconds(measured),
          String(objective),
          Number.isFinite(bound) ? String(bound) : '–',
        ];
      }),
    ]);
    return { cells, tables: [[['Scenario', 'Method', 'Seconds', 'New interactions', 'Bound'], ...rows]] };
  },
};
