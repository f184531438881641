import { fromRoot } from '../instances.js';
import type { Suite } from '../suite.js';
import { tableOf } from '../table.js';

export const cover: Suite = {
  title: 'Covering sickness on the example ward',
  method: [
    'The example ward is planned once, and that roster is then held with all its rules hard, and with those that it lets bend for cover.',
    'Each shift that a room cannot spare is emptied in turn. It counts as covered if the phone list has someone who fills it whole and breaks no rule.',
    'Then each person in turn is sick for three days, and the roster is mended.',
  ].join(' '),
  seconds: 1800,
  solvers: ['highs'],
  async run({ measure, solvers: [solver] }) {
    const measured = await measure('ward.yaml', 'cover', { solver, path: fromRoot('examples/ward.yaml') });
    if (measured.failure !== undefined) throw new Error(measured.failure);
    const cells = measured.figures.map((cell) => ({
      ...cell,
      mends: cell.changes.filter((each) => each !== null),
    }));
    const table = tableOf(cells, {
      Rules: ({ bends }) => (bends ? 'Some bend' : 'All hard'),
      Shifts: 'shifts',
      Covered: ({ covered, shifts }) => `${covered} (${((100 * covered) / shifts).toFixed(0)}%)`,
      Sicknesses: ({ changes }) => changes.length,
      'No mend': ({ changes, mends }) => changes.length - mends.length,
      'Changes, mean': ({ mends }) => (mends.reduce((a, b) => a + b, 0) / mends.length).toFixed(1),
      'Changes, most': ({ mends }) => Math.max(...mends),
    });
    return { cells: measured.figures, tables: [table] };
  },
};
