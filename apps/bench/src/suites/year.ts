import { availableParallelism } from 'node:os';
import { range } from '@rotaguard/scenario';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';
import { yearWard } from '../year-wards.js';

export const year: Suite = {
  title: 'Twenty wards, for a year each',
  method: [
    'Each made-up ward is planned period by period through its record, on one thread and with no time limit.',
    'Leave, wishes, leavers, joiners and new contracts are known a period ahead. Each sickness and case is mended on the day that it is known.',
    'Cover is hard. "No roster" counts the periods that had none, and "Forced" the breaches that a plan had to excuse because of the days before it.',
    'The next three columns hold the whole year against the rules as one period. Its exceptions are those breaches, and any that a mend had to excuse.',
  ].join(' '),
  seconds: 3600,
  solvers: ['highs'],
  async run({ measure, solvers: [solver], sizes = range(20).map((index) => index + 1) }) {
    // Nothing is timed, so each core runs wards of its own.
    const lanes = range(availableParallelism()).map((): Promise<unknown> => Promise.resolve());
    const cells = await Promise.all(
      sizes.map(async (number, index) => {
        const measured = lanes[index % lanes.length].then(() =>
          measure(`Ward ${number}`, 'year', { solver, number }),
        );
        lanes[index % lanes.length] = measured;
        return { number, pattern: yearWard(number).pattern, measurement: await measured };
      }),
    );
    const table = measuredTable(cells, {
      Ward: 'number',
      Shifts: 'pattern',
      Staff: ({ figures }) => figures.staff,
      Periods: ({ figures }) => figures.periods,
      Facts: ({ figures }) => figures.facts,
      Joiners: ({ figures }) => figures.joiners,
      Mends: ({ figures }) => figures.mends,
      'No roster': ({ figures }) => figures.impossible,
      Forced: ({ figures }) => figures.forced,
      'Rules broken': ({ figures }) => figures.broken,
      'Shifts short': ({ figures }) => figures.unfilled,
      Exceptions: ({ figures }) => figures.exceptions,
      'File, kB': ({ figures }) => figures.kilobytes,
    });
    return { cells, tables: [table] };
  },
};
