import { formatFigure, formatGain } from '@rotaguard/report/text';
import { counted, type ScenarioInput } from '@rotaguard/scenario';
import { clinic, clinicOf, namedStaff, type Prevalence } from '../instances.js';
import { FIGURES, repeated, WEEK_ON_WEEK_OFF } from '../rosters.js';
import { cellsOf, formatSeconds, type Suite } from '../suite.js';

const SIZES = [7, 16, 24, 50, 200];

/** Any other size has named staff. */
const CLINICS: Partial<Record<number, (prevalence: Prevalence) => ScenarioInput>> = {
  7: (prevalence) => clinicOf(2, { count: 7, minDays: 6, maxDays: 9 }, prevalence),
  16: (prevalence) => clinic(10, prevalence),
  24: (prevalence) => clinicOf(4, { count: 24, minDays: 4, maxDays: 6 }, prevalence),
};

const RIVALS: Partial<Record<number, { name: string; roster: ReturnType<typeof repeated> }[]>> = {
  16: [{ name: 'Current', roster: repeated(FIGURES['4.1'], 4) }],
  24: [{ name: 'Week on, week off', roster: repeated(WEEK_ON_WEEK_OFF, 4) }],
};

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
          const job = {
            input: CLINICS[staff]?.(prevalence) ?? namedStaff(staff, prevalence),
            objective: 'outbreak',
            chooseTests,
            rivals: RIVALS[staff],
            solver,
          } as const;
          cells.push({
            staff,
            prevalence,
            chooseTests,
            measurement: await measure(
              `${staff} staff, ${prevalence} risks, ${counted(chooseTests, 'test')}`,
              'plan',
              job,
            ),
          });
        }
      }
    }
    const rivals = ['Current', 'Week on, week off', 'Two-stage'];
    const rows = cells.map(({ staff, prevalence, chooseTests, measurement }) => [
      ...[staff, prevalence, chooseTests].map(String),
      ...cellsOf(measurement, 6, (measured) => {
        const [{ gain, outbreak: twoStage }] = measured.figures.comparisons;
        const scores = rivals.map(
          (name) => measured.figures.comparisons.find((each) => each.name === name)?.outbreak,
        );
        return [
          ...[...scores, measured.figures.outbreak].map((score) => formatFigure(score, 4)),
          gain ? formatGain(gain, twoStage?.value) : '',
          formatSeconds(measured),
        ];
      }),
    ]);
    return {
      cells,
      tables: [
        [['Staff', 'Risks', 'Tests', ...rivals, 'Planned', 'Gain over two-stage', 'Seconds'], ...rows],
      ],
    };
  },
};
