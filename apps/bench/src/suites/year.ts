import { range } from '@rotaguard/scenario';
import { availableParallelism } from 'node:os';
import type { YearFigures } from '../cells/year.js';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';
import { yearWard } from '../year-wards.js';

export const year: Suite = {
  title: 'Twenty wards, for a year each',
  method: [
    'Each made-up ward is planned period by period through its record, on one thread and with no time limit.',
    'Leave, wishes, leavers, joiners and new contracts are known a period ahead. Each sickness and case is mended on the day that it is known.',
    'Cover is hard. A shift that no mend can cover within the rules is "Phoned": it goes to the first on the phone list, and what that breaks is accepted.',
    '"No roster" counts the periods that had none, and "Forced" the breaches that a plan had to excuse because of the days before it.',
    'A ward with whole weekends of 12.5-hour days has none in March, since the clocks going forward leave under 11 hours between the two.',
    'The next three columns hold the whole year against the rules as one period. Its exceptions are those breaches, and any that a mend or a phone call had to excuse.',
    'The second table has the balance that is furthest from 0 at the end of the year, among those who are then on the staff. In brackets is how many are over one shift of hours, or over 1.5 of a share.',
    'That includes people whose own rules leave no way back: five days of 7.5 hours a week cannot make up a lost shift, and wishes are drawn at random, so some who work no nights ask for one.',
    '"Sickness repaid" counts the sicknesses after whose mend the person owed more nights than before.',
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
      Phoned: ({ figures }) => figures.phoned,
      'No roster': ({ figures }) => figures.impossible,
      Forced: ({ figures }) => figures.forced,
      'Rules broken': ({ figures }) => figures.broken,
      'Shifts short': ({ figures }) => figures.unfilled,
      Exceptions: ({ figures }) => figures.exceptions,
      'File, kB': ({ figures }) => figures.kilobytes,
    });
    const furthest =
      (name: string, aim: number) =>
      ({ figures }: { figures: YearFigures }): string => {
        const distances = figures.balances[name]?.map(Math.abs) ?? [];
        const beyond = distances.filter((distance) => distance > aim).length;
        return distances.length === 0 ? '' : distances[0].toFixed(1) + (beyond > 0 ? ` (${beyond})` : '');
      };
    const fairness = measuredTable(cells, {
      Ward: 'number',
      'Hours, in shifts': furthest('hours', 1),
      Nights: furthest('nights', 1.5),
      'Weekend days': furthest('weekends', 1.5),
      Holidays: furthest('Holidays', 1.5),
      Refusals: furthest('Refusals', 1.5),
      'Sickness repaid': ({ figures }) => figures.repaid,
    });
    return { cells, tables: [table, fairness] };
  },
};
