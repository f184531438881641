import { type SweepAxis, type SweepPoint, sweepPoint, sweepSettings } from '@rotaguard/planner';
import { figure, lineChart, type Series, sweepChart } from '@rotaguard/report';
import { MEASURES } from '@rotaguard/report/text';
import { range, type ScenarioInput } from '@rotaguard/scenario';
import { clinic } from '../instances.js';
import { FIGURES, repeated } from '../rosters.js';
import { part, type Part, RISK_LABELS, type Study } from './part.js';

const CHANCES = [0.01, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];
const INCUBATIONS = range(14).map((index) => index + 1);
const RISKS = ['high', 'home'] as const;

const BY_RISK = { x: 'The risk that varies; the other is 0.05', xs: CHANCES };
const BY_INCUBATION = { x: 'Incubation days', xs: INCUBATIONS };
const GAP = { y: 'Gap %', digits: 2 };
const INTERACTIONS = { y: 'New interactions', digits: 0 };

/** By how much the optimum's EXNR is below the current roster's, in per cent. */
const gapOf = ({ exnr, baseline }: SweepPoint): number =>
  Math.max(0, 100 * (1 - (exnr?.value ?? NaN) / (baseline?.exnr.value ?? NaN)));

export async function sweeps({ solver, drawing }: Study): Promise<Part[]> {
  async function sweep(input: ScenarioInput, ...axes: SweepAxis[]): Promise<SweepPoint[]> {
    const points = [];
    const withoutSpread = { ...input, disease: { ...input.disease, teammateRisk: undefined } };
    const current = { roster: repeated(FIGURES['4.1'], 4) };
    for (const setting of sweepSettings(input, axes))
      points.push(await sweepPoint(withoutSpread, setting, current, { solver }));
    return points;
  }

  function lines(
    title: string,
    { x, xs }: typeof BY_RISK,
    { y, digits }: typeof GAP,
    ys: Record<string, number[]>,
  ): Part {
    const series: Series[] = Object.entries(ys).map(([name, values]) => ({
      name,
      points: xs.map((each, index) => ({ x: each, y: values[index] })),
    }));
    const rows = [
      [x, ...xs.map(String)],
      ...Object.entries(ys).map(([name, values]) => [name, ...values.map((value) => value.toFixed(digits))]),
    ];
    return part(title, rows, figure('', lineChart(drawing, { x, y }, series)));
  }

  const byWork = await sweep(clinic(), { parameter: 'workRisk', values: CHANCES });
  const byRest = await sweep(clinic(10, 'home'), { parameter: 'restRisk', values: CHANCES });
  const high = await sweep(clinic(), { parameter: 'incubationDays', values: INCUBATIONS });
  const home = await sweep(clinic(10, 'home'), { parameter: 'incubationDays', values: INCUBATIONS });
  const parts = [
    lines('Figure 4.6: the EXNR gap in per cent, by risk', BY_RISK, GAP, {
      'Work risk varies': byWork.map(gapOf),
      'Rest risk varies': byRest.map(gapOf),
    }),
    lines('Figure 4.7: the EXNR gap in per cent, by incubation', BY_INCUBATION, GAP, {
      'Work risk': high.map(gapOf),
      'Home risk': home.map(gapOf),
    }),
    lines('Figure 4.8: new interactions, by incubation', BY_INCUBATION, INTERACTIONS, {
      Optimum: high.map((point) => point.newInteractions?.value ?? NaN),
      Current: high.map((point) => point.baseline?.newInteractions.value ?? NaN),
    }),
  ];

  const axes: SweepAxis[] = [
    { parameter: 'minDays', values: [4, 5, 6, 7, 8] },
    { parameter: 'maxDays', values: [7, 8, 9, 10] },
  ];
  for (const [index, risk] of RISKS.entries()) {
    const swept = await sweep(clinic(10, risk), ...axes);
    const points = swept.map((point) => ({ ...point, baseline: undefined }));
    const rows = axes[0].values.map((least) => [
      String(least),
      ...points
        .filter(({ setting }) => setting.minDays === least)
        .map(({ exnr, status }) => exnr?.value.toFixed(4) ?? status),
    ]);
    const header = ['l', ...axes[1].values.map((most) => `u = ${most}`)];
    const title = `Figure 4.${9 + index}: EXNR by the limits on days, at ${RISK_LABELS[risk]}`;
    parts.push(
      part(title, [header, ...rows], figure('', sweepChart(drawing, { axes, points }, MEASURES[1]))),
    );
  }
  return parts;
}
