import { readFile } from 'node:fs/promises';
import { readRoster } from '@rotaguard/files';
import { formatFigure } from '@rotaguard/report/text';
import { parseScenario, range, type Roster, type ScenarioInput } from '@rotaguard/scenario';
import { cellsOf, type Suite } from '../suite.js';

const stored = (name: string): Promise<Buffer> =>
  readFile(new URL(`../../../../test/wards/${name}`, import.meta.url));

export const course: Suite = {
  title: 'A disease with a course',
  method:
    'The roster test/wards/ward-roster.csv, with no tests, alone and as copies side by side. The plain loop visits every person on every day. Rotaguard also keeps its measures by person.',
  seconds: 120,
  async run({ measure }) {
    const ward = JSON.parse((await stored('ward-course.json')).toString()) as ScenarioInput;
    const { roster } = await readRoster(
      { name: 'ward-roster.csv', bytes: await stored('ward-roster.csv') },
      parseScenario(ward),
    );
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
    for (const [copies, threads] of [
      [1, 0],
      [1, 1],
      [1, 2],
      [3, 1],
      [10, 0],
      [10, 1],
    ]) {
      const name = threads === 0 ? 'Plain loop' : `Rotaguard on ${threads}`;
      const runs = (threads === 0 ? 90_000 : 1_500_000) / copies;
      cells.push({
        name,
        copies,
        runs,
        measurement: await measure(name, 'simulation', { ...copiesOf(copies), runs, threads }),
      });
    }
    const costs = cells.map(({ copies, runs, measurement }) =>
      measurement.failure === undefined
        ? (1e9 * measurement.figures.seconds) / (runs * copies * ward.staff.length)
        : NaN,
    );
    const rows = cells.map(({ name, copies, measurement }, index) => [
      name,
      String(copies * ward.staff.length),
      ...cellsOf(measurement, 3, ({ figures }) => [
        costs[index].toFixed(0),
        `${(costs[0] / costs[index]).toFixed(1)}×`,
        formatFigure(figures),
      ]),
    ]);
    return {
      cells,
      tables: [
        [
          ['Method and threads', 'Staff', 'Nanoseconds a person and run', 'Against the first', 'Infections'],
          ...rows,
        ],
      ],
    };
  },
};
