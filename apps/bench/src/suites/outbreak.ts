import { formatFigure, formatGain } from '@rotaguard/report/text';
import { counted, type ScenarioInput } from '@rotaguard/scenario';
import type { CellFigures } from '../cells/index.js';
import type { Rival } from '../cells/plan.js';
import { clinic, clinicOf, namedStaff, type Prevalence } from '../instances.js';
import { FIGURES, repeated, WEEK_ON_WEEK_OFF } from '../rosters.js';
import { formatSeconds, type Suite } from '../suite.js';
import { measuredTable } from '../table.js';

const SIZES = [7, 16, 24, 50, 200];

/** Any other size has named staff. */
const CLINICS: Partial<Record<number, (prevalence: Prevalence) => ScenarioInput>> = {
  7: (prevalence) => clinicOf(2, { count: 7, minDays: 6, maxDays: 9 }, prevalence),
  16: (prevalence) => clinic(10, prevalence),
  24: (prevalence) => clinicOf(4, { count: 24, minDays: 4, maxDays: 6 }, prevalence),
};

const RIVALS: Partial<Record<number, Rival[]>> = {
  16: [{ name: 'Current', roster: repeated(FIGURES['4.1'], 4) }],
  24: [{ name: 'Week on, week off', roster: repeated(WEEK_ON_WEEK_OFF, 4) }],
};

type Cell = { readonly figures: CellFigures<'planInput'> };

const scoreOf = ({ figures }: Cell, rival: string): string =>
  formatFigure(figures.comparisons.find(({ name }) => name === rival)?.outbreak, 4);

function gainOf({ figures }: Cell): string {
  const [{ gain, outbreak: twoStage }] = figures.comparisons;
  return gain ? formatGain(gain, twoStage?.value) : '';
}

export const outbreak: Suite = {
  title: 'The outbreak objective',
  method:
    'Outbreak scores at the default effort. The time covers both stages, the search and the comparisons. A rival is shown only where the rules allow it, and has no extra test.',
  seconds: 300,
  async run({ measure, sizes = SIZES, solvers: [solver] }) {
    const cells = [];
    for (const staff of sizes) {
      for (const chooseTests of staff === 16 ? [0, 1] : [0]) {
        for (const prevalence of ['high', ...(staff === 16 ? (['home'] as const) : []), 'low'] as const) {
          const input = CLINICS[staff]?.(prevalence) ?? namedStaff(staff, prevalence);
          const job = { input, objective: 'outbreak', chooseTests, rivals: RIVALS[staff], solver } as const;
          const label = `${staff} staff, ${prevalence} risks, ${counted(chooseTests, 'test')}`;
          cells.push({ staff, prevalence, chooseTests, measurement: await measure(label, 'planInput', job) });
        }
      }
    }
    const table = measuredTable(cells, {
      Staff: 'staff',
      Risks: 'prevalence',
      Tests: 'chooseTests',
      Current: (cell) => scoreOf(cell, 'Current'),
      'Week on, week off': (cell) => scoreOf(cell, 'Week on, week off'),
      'Two-stage': (cell) => scoreOf(cell, 'Two-stage'),
      Planned: ({ figures }) => formatFigure(figures.outbreak, 4),
      'Gain over two-stage': gainOf,
      Seconds: formatSeconds,
    });
    return { cells, tables: [table] };
  },
};
