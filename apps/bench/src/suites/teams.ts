import { clinic, clinicOf } from '../instances.js';
import { measure } from '../measure.js';
import { SOLVER_LABELS } from '../solvers.js';
import { cellsOf, formatSeconds, type Suite } from '../suite.js';

export const teams: Suite = {
  title: 'Stage 2: search against the MIP',
  method:
    'New interactions for the optimal patterns of two scenarios, from the search alone and from Model (ii) alone.',
  seconds: 15,
  async run({ caps, solvers }) {
    const cells = [];
    for (const [name, input] of Object.entries({
      '7 staff, 2 rooms': clinicOf(2, { count: 7, minDays: 6, maxDays: 9 }),
      'The clinic': clinic(),
    })) {
      cells.push({
        name,
        method: 'Search',
        measurement: await measure('stageTwo', { input, method: 'search', solver: solvers[0] }, caps),
      });
      for (const solver of solvers) {
        cells.push({
          name,
          method: `MIP, ${SOLVER_LABELS[solver]}`,
          measurement: await measure('stageTwo', { input, method: 'mip', solver }, { ...caps, repeats: 1 }),
        });
      }
    }
    const rows = cells.map(({ name, method, measurement }) => [
      name,
      method,
      ...cellsOf(measurement, 3, (measured) => {
        const { objective = 'none', bound } = measured.figures;
        return [
          measured.isCapped ? `over ${caps.seconds} s` : formatSeconds(measured),
          String(objective),
          Number.isFinite(bound) ? String(bound) : '–',
        ];
      }),
    ]);
    return { cells, tables: [[['Scenario', 'Method', 'Seconds', 'New interactions', 'Bound'], ...rows]] };
  },
};
