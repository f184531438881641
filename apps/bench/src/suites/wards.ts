import { formatFigure } from '@rotaguard/report/text';
import { range } from '@rotaguard/scenario';
import { basename, join } from 'node:path';
import { runCommand } from '../cells/command.js';
import { fromRoot } from '../instances.js';
import { summaryOf } from '../measure.js';
import { formatSeconds, type Suite } from '../suite.js';
import { tableOf } from '../table.js';

const [WARD, WARD_400] = ['benchmarks/wards/ward40.yaml', 'benchmarks/wards/ward400.yaml'];

/** Each with its time limits. Without one, the default effort. */
const WARDS: readonly (readonly [string, ...(number | undefined)[]])[] = [
  ['examples/clinic.yaml', 3],
  ['examples/ward.yaml', 3, undefined],
  ['examples/doctors.yaml', undefined],
  [WARD, 3, 10],
  ['test/wards/roles.json', 3],
  ['test/wards/wishes30.json', 3, 10],
  ['test/wards/short-staffed.json', undefined],
  [WARD_400, 3, undefined],
  ['benchmarks/wards/staff5000.yaml', 3, 20],
  ['benchmarks/wards/largest.yaml', 3, 20],
];

export const wards: Suite = {
  title: 'Wards and time limits',
  method:
    'The whole `plan` command, from the start of its process to its end. The total is the outbreak score plus the points at their rate. With `--data`, a real ward of 87 from j3soon/nurse-scheduling is planned too, with made-up risks.',
  seconds: Infinity,
  async run({ paths: { data }, solvers: [solver] }) {
    const cells = [];
    const real = data ? [[join(data, 'wards/ward87.json'), 3, 10] as const] : [];
    for (const [path, ...limits] of [...WARDS, ...real]) {
      for (const limit of limits) {
        const flags = ['--solver', solver, ...(limit ? ['--time-limit', String(limit)] : [])];
        const { seconds, printed } = await runCommand(['plan', path, ...flags]);
        const { status, outbreak, penalty, total } = printed;
        cells.push({ ward: basename(path), limit, seconds, status, outbreak, penalty, total });
      }
    }
    const table = tableOf(cells, {
      Ward: 'ward',
      'Limit (s)': ({ limit }) => limit ?? 'none',
      Seconds: ({ seconds }) => seconds.toFixed(2),
      Status: 'status',
      'Outbreak score': ({ outbreak }) => formatFigure(outbreak, 4),
      Points: ({ penalty }) => penalty?.value ?? '',
      Total: ({ total }) => total?.value.toFixed(3) ?? '',
      Bound: ({ total }) => total?.bound.toFixed(3) ?? '',
    });
    return { cells, tables: [table] };
  },
};

export const threads: Suite = {
  title: 'One thread and two',
  method:
    'With no time limit, a plan does the same work on any number of threads, so the ratio of the times is the ratio of the work done in a second. Reading the file and starting the second thread count. The two take turns, each time in a new process.',
  seconds: 300,
  repeats: 3,
  async run({ measure, repeats, solvers: [solver] }) {
    const cells = [];
    for (const ward of [WARD, WARD_400]) {
      const times: [number[], number[]] = [[], []];
      const totals = new Set<number | undefined>();
      for (const turn of range(2 * repeats)) {
        const job = { path: fromRoot(ward), threads: 1 + (turn % 2), isTimed: false, solver };
        const label = `${basename(ward)} on ${job.threads}`;
        const measured = await measure(label, 'planFile', job, { repeats: 1 });
        if (measured.failure !== undefined) throw new Error(`${ward}: ${measured.failure}`);
        times[turn % 2].push(measured.seconds.mean);
        totals.add(measured.figures.total?.value);
      }
      if (totals.size > 1) throw new Error(`${ward}: the threads changed the roster`);
      cells.push({ ward: basename(ward), one: summaryOf(times[0]), two: summaryOf(times[1]) });
    }
    const table = tableOf(cells, {
      Ward: 'ward',
      'One thread (s)': ({ one }) => formatSeconds({ seconds: one }),
      'Two threads (s)': ({ two }) => formatSeconds({ seconds: two }),
      Work: ({ one, two }) => `${(one.mean / two.mean).toFixed(2)}×`,
    });
    return { cells, tables: [table] };
  },
};
