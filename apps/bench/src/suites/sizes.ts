import { clinic, INSTANCES, namedStaff } from '../instances.js';
import { cellsOf, formatGap, formatSeconds, type Suite } from '../suite.js';

export const gaps: Suite = {
  title: 'Table 4.2: integrality gaps',
  method:
    'Two weeks in which everyone works. The thesis does not give its limits on days: these are 6 to 8, widened as far as each size needs.',
  seconds: 30,
  async run({ measure, solvers: [solver] }) {
    const cells = [];
    for (const [teamSize, count, printed] of INSTANCES.table42) {
      const average = (10 * teamSize) / count;
      const staff = [
        {
          name: 'Therapist',
          count,
          minDays: Math.min(6, Math.floor(average)),
          maxDays: Math.max(8, Math.ceil(average)),
        },
      ];
      const input = { ...clinic(), rooms: [{ name: 'Room', teamSize }], staff };
      cells.push({
        teamSize,
        count,
        printed,
        measurement: await measure(`${teamSize} of ${count} at work`, 'stageOne', {
          input,
          method: 'cg',
          solver,
        }),
      });
    }
    const rows = cells.map(({ teamSize, count, printed, measurement }) => [
      ...[teamSize, count, printed].map(String),
      ...cellsOf(measurement, 4, ({ figures: { objective = NaN, relaxation = NaN, status } }) => [
        Math.max(0, 100 * (1 - relaxation / objective)).toFixed(4),
        relaxation.toFixed(6),
        objective.toFixed(6),
        status,
      ]),
    ]);
    return {
      cells,
      tables: [[['t × r', 'm', 'Thesis gap %', 'Gap %', 'Relaxation', 'Integer', 'Status'], ...rows]],
    };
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
      cells.push({
        staff,
        measurement: await measure(`${staff} staff`, 'plan', {
          input: namedStaff(staff),
          objective: 'exnr',
          solver,
        }),
      });
    }
    const rows = cells.map(({ staff, measurement }) => [
      String(staff),
      ...cellsOf(measurement, 6, (measured) => {
        const { status, exnr, newInteractions } = measured.figures;
        return [
          formatSeconds(measured),
          measured.megabytes.toFixed(0),
          status,
          exnr.value.toFixed(5),
          formatGap(exnr.value, exnr.bound ?? NaN),
          `${newInteractions.value} (${newInteractions.bound ?? ''})`,
        ];
      }),
    ]);
    return {
      cells,
      tables: [
        [['Staff', 'Seconds', 'Peak MB', 'Status', 'EXNR', 'Gap', 'New interactions (bound)'], ...rows],
      ],
    };
  },
};
