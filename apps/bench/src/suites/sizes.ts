import { clinicOf, INSTANCES, namedStaff } from '../instances.js';
import { formatGap, formatSeconds, type Suite } from '../suite.js';
import { measuredTable } from '../table.js';

export const gaps: Suite = {
  title: 'Table 4.2: integrality gaps',
  method:
    'Two weeks in which everyone works. The thesis does not give its limits on days: these are 6 to 8, widened as far as each size needs.',
  seconds: 30,
  async run({ measure, solvers: [solver] }) {
    const cells = [];
    for (const [teamSize, count, printed] of INSTANCES.table42) {
      const average = (10 * teamSize) / count;
      const days = { minDays: Math.min(6, Math.floor(average)), maxDays: Math.max(8, Math.ceil(average)) };
      const input = { ...clinicOf(1, { count, ...days }), rooms: [{ name: 'Room', teamSize }] };
      const job = { input, method: 'cg', solver } as const;
      const measurement = await measure(`${teamSize} of ${count} at work`, 'stageOne', job);
      cells.push({ teamSize, count, printed, measurement });
    }
    const table = measuredTable(cells, {
      't × r': 'teamSize',
      m: 'count',
      'Thesis gap %': 'printed',
      'Gap %': ({ figures: { objective = NaN, relaxation = NaN } }) =>
        Math.max(0, 100 * (1 - relaxation / objective)).toFixed(4),
      Relaxation: ({ figures: { relaxation = NaN } }) => relaxation.toFixed(6),
      Integer: ({ figures: { objective = NaN } }) => objective.toFixed(6),
      Status: ({ figures }) => figures.status,
    });
    return { cells, tables: [table] };
  },
};

export const growth: Suite = {
  title: 'Growth with the staff',
  method:
    'Both stages and the scores, at the default effort, for named staff over 28 days whose contracts and leave differ.',
  seconds: 600,
  async run({ measure, sizes = INSTANCES.named.staff, solvers: [solver] }) {
    const cells = [];
    for (const staff of sizes) {
      const job = { input: namedStaff(staff), objective: 'exnr', solver } as const;
      cells.push({ staff, measurement: await measure(`${staff} staff`, 'planInput', job) });
    }
    const table = measuredTable(cells, {
      Staff: 'staff',
      Seconds: formatSeconds,
      'Peak MB': ({ megabytes }) => megabytes.toFixed(0),
      Status: ({ figures }) => figures.status,
      EXNR: ({ figures: { exnr } }) => exnr.value.toFixed(5),
      Gap: ({ figures: { exnr } }) => formatGap(exnr.value, exnr.bound ?? NaN),
      'New interactions (bound)': ({ figures: { newInteractions: met } }) =>
        `${met.value} (${met.bound ?? ''})`,
    });
    return { cells, tables: [table] };
  },
};
