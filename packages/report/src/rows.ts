// The tables that the terminal, the workbook and the page all show. The first row of each is its header.
import type { Assessment, Evaluation, Plan, Replan, SweepAxis, SweepPoint } from '@rotaguard/planner';
import type { Simulation } from '@rotaguard/risk';
import type { Scenario } from '@rotaguard/scenario';
import {
  describeChange,
  formatFigure,
  formatGain,
  formatMeasure,
  MEASURES,
  measuresOf,
  PARAMETER_LABELS,
  verdictOf,
} from './words.js';

/** A plan, a replan or an evaluation, perhaps set against other rosters. */
export type Reported = (Evaluation | Plan | Replan) & Partial<Assessment>;

export const THIS_ROSTER = 'This roster';

/** The gain over each other roster, as planned and under each stress. Empty if there is no outbreak score. */
export function gainRows(others: Assessment['comparisons']): string[][] {
  const stresses = others.at(0)?.stress;
  if (!stresses) return [];
  return [
    ['Replacements saved over', ...others.map(({ name }) => name)],
    [
      'With the risks as given',
      ...others.map(({ gain, outbreak }) => (gain ? formatGain(gain, outbreak?.value) : '')),
    ],
    ...stresses.map(({ name }, index) => [
      name,
      ...others.map(({ stress }) => (stress ? formatGain(stress[index]) : '')),
    ]),
  ];
}

/** The scores and findings as rows of a spreadsheet. */
export function summaryRows(scenario: Scenario, result: Reported): (string | number)[][] {
  return [
    ['Score', 'Value', 'Bound', 'Standard error', 'Meaning'],
    ...measuresOf(result).flatMap((measure) => {
      const score = measure.of(result);
      return score
        ? [
            [
              measure.label,
              score.value,
              score.bound ?? '',
              score.standardError ?? '',
              measure.meaning +
                (score.boundFor ? ' The bound holds only for rosters with these days of work.' : ''),
            ],
          ]
        : [];
    }),
    ['Status', '', '', '', verdictOf(result)],
    ...(result.gaps ?? []).map(({ message, places }) => ['Unfilled place', places, '', '', message]),
    ...result.brokenRules.map(({ message }) => ['Broken rule', '', '', '', message]),
    ...('changes' in result ? result.changes : []).map((change) => [
      'Change',
      '',
      '',
      '',
      describeChange(change, scenario.shifts.length > 1),
    ]),
    ...result.unmetWishes.map(({ message, points = 0 }) => ['Unmet wish', points, '', '', message]),
  ];
}

export interface NamedSimulation extends Simulation {
  readonly rosters: readonly (Simulation['rosters'][0] & {
    readonly name: string;
    /** Its expected replacements, where the exact chain can give them. */
    readonly exact?: number;
  })[];
}

export const SIMULATED = [
  {
    key: 'replacements',
    label: 'Replacements',
    meaning: 'how many times someone is infected and has to be replaced',
  },
  {
    key: 'fteReplacements',
    label: 'FTE replacements',
    meaning: 'the same, with each person counted by the share of open days that they work',
  },
  {
    key: 'infectiousDaysAtWork',
    label: 'Infectious days at work',
    meaning: 'how many shifts are worked by someone who is infectious and does not know it',
  },
] as const;

export function simulationRows({ rosters }: NamedSimulation): string[][] {
  const quantile = (shares: readonly number[], level: number): number => {
    let total = 0;
    return shares.findIndex((share) => (total += share) >= level);
  };
  return [
    ['', ...rosters.map(({ name }) => name)],
    ['People', ...rosters.map(({ byPerson }) => String(byPerson.length))],
    ...SIMULATED.map(({ key, label }) => [label, ...rosters.map((outcome) => formatFigure(outcome[key]))]),
    ...(rosters.some(({ course }) => course)
      ? [
          ...MEASURES.filter((measure) => measure.of({ course: rosters[0].course })).map((measure) => [
            measure.label,
            ...rosters.map(({ course }) => formatFigure(measure.of({ course }))),
          ]),
          ['Tests used', ...rosters.map(({ course }) => course?.testsUsed.value.toFixed(1) ?? '')],
          ['Reserves for 95% of outbreaks', ...rosters.map(({ course }) => String(course?.reservesNeeded))],
        ]
      : []),
    ...(rosters.some(({ exact }) => exact !== undefined)
      ? [['Replacements, exact', ...rosters.map(({ exact }) => exact?.toFixed(6) ?? '')]]
      : []),
    ...(rosters.length > 1
      ? [
          [
            'Replacements less the first',
            '',
            ...rosters.slice(1).map(({ difference }) => formatFigure(difference)),
          ],
        ]
      : []),
    [
      'Replacements in 9 runs of 10',
      ...rosters.map(
        ({ distribution }) => `${quantile(distribution, 0.05)} to ${quantile(distribution, 0.95)}`,
      ),
    ],
  ];
}

export interface Sweep {
  readonly axes: readonly SweepAxis[];
  readonly points: readonly SweepPoint[];
}

export function sweepRows({ axes, points }: Sweep): string[][] {
  const shown = MEASURES.filter((measure) =>
    points.some((point) => measure.of(point) ?? measure.of(point.baseline ?? {})),
  );
  const hasBaseline = points.some(({ baseline }) => baseline);
  const short = (label: string): string => label.replace(/.*\((.*)\)/, '$1');
  return [
    [
      ...axes.map(({ parameter }) => PARAMETER_LABELS[parameter]),
      'Status',
      ...shown.flatMap(({ label }) => [short(label), ...(hasBaseline ? ['Baseline'] : [])]),
    ],
    ...points.map((point) => [
      ...axes.map(({ parameter }) => String(point.setting[parameter])),
      point.status + (point.baseline?.keepsRules === false ? ' (baseline breaks rules)' : ''),
      ...shown.flatMap((measure) =>
        [point, ...(point.baseline ? [point.baseline] : [])].map((scores) =>
          formatMeasure(measure, measure.of(scores), 4),
        ),
      ),
    ]),
  ];
}
