import { readFileSync } from 'node:fs';
import { readRoster } from '@rotaguard/files';
import { formatFigure } from '@rotaguard/report/text';
import { parseScenario, range, type Roster, type ScenarioInput } from '@rotaguard/scenario';
import { fromRoot } from '../instances.js';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';

const stored = (name: string): Buffer => readFileSync(fromRoot(`test/wards/${name}`));

/** A number of copies of the ward, and its numbers of threads. None is the plain loop. */
const TRIALS = [
  { copies: 1, threadCounts: [0, 1, 2] },
  { copies: 3, threadCounts: [1] },
  { copies: 10, threadCounts: [0, 1] },
];

export const course: Suite = {
  title: 'A disease with a course',
  method:
    'The roster test/wards/ward-roster.csv, with no tests, alone and as copies side by side. The plain loop visits every person on every day. Rotaguard also keeps its measures by person.',
  seconds: 120,
  async run({ measure }) {
    const ward = JSON.parse(stored('ward-course.json').toString()) as ScenarioInput;
    const file = { name: 'ward-roster.csv', bytes: stored('ward-roster.csv') };
    const { roster } = await readRoster(file, parseScenario(ward));
    const copiesOf = (count: number): { input: ScenarioInput; roster: Roster } => ({
      input: {
        ...ward,
        rooms: [{ name: 'Room', count: count * ward.rooms.length, teamSize: 1 }],
        everyone: undefined,
        fairShare: undefined,
        staff: [{ name: 'Nurse', count: count * ward.staff.length }],
      },
      roster: range(count).flatMap((copy) =>
        roster.map(({ person, pattern, rooms }) => ({
          person: person + copy * ward.staff.length,
          pattern,
          rooms: rooms.map((room) => (room < 0 ? room : room + copy * ward.rooms.length)),
        })),
      ),
    });
    const cells = [];
    for (const { copies, threadCounts } of TRIALS) {
      for (const threads of threadCounts) {
        const name = threads === 0 ? 'Plain loop' : `Rotaguard on ${threads}`;
        const [runs, staff] = [(threads === 0 ? 90_000 : 1_500_000) / copies, copies * ward.staff.length];
        const measurement = await measure(name, 'simulation', { ...copiesOf(copies), runs, threads });
        const cost = (1e9 * (measurement.figures?.seconds ?? NaN)) / (runs * staff);
        cells.push({ name, copies, staff, runs, cost, measurement });
      }
    }
    const [first] = cells;
    const table = measuredTable(cells, {
      'Method and threads': 'name',
      Staff: 'staff',
      'Nanoseconds a person and run': ({ cost }) => cost.toFixed(0),
      'Against the first': ({ cost }) => `${(first.cost / cost).toFixed(1)}×`,
      Infections: ({ figures }) => formatFigure(figures),
    });
    return { cells, tables: [table] };
  },
};
