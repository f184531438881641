import { clinic, clinicOf } from '../instances.js';
import { SOLVER_LABELS } from '../solvers.js';
import { formatSeconds, type Suite } from '../suite.js';
import { measuredTable } from '../table.js';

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
      for (const method of ['search', 'mip'] as const) {
        for (const solver of method === 'search' ? solvers.slice(0, 1) : solvers) {
          const label = method === 'search' ? 'Search' : `MIP, ${SOLVER_LABELS[solver]}`;
          const measurement = await measure(`${name}, ${label}`, 'stageTwo', { input, method, solver });
          cells.push({ name, method: label, measurement });
        }
      }
    }
    const table = measuredTable(cells, {
      Scenario: 'name',
      Method: 'method',
      Seconds: (measured) => (measured.isCapped ? `over ${seconds} s` : formatSeconds(measured)),
      'New interactions': ({ figures }) => figures.objective ?? 'none',
      Bound: ({ figures: { bound } }) => (Number.isFinite(bound) ? bound : '–'),
    });
    return { cells, tables: [table] };
  },
};
