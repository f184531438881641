import type { SweepPoint } from '@rotaguard/planner';
import { type Drawing, figure, lineChart, type Series } from './charts.js';
import { type Html, html, note, section, table } from './html.js';
import { page } from './page.js';
import { type Sweep, sweepRows } from './rows.js';
import { type Measure, measuresOf, PARAMETER_LABELS } from './words.js';

/** One score along the first axis, as an SVG, with a line for each value of the second and a dashed one for the baseline. */
export function sweepChart(drawing: Drawing, { axes, points }: Sweep, measure: Measure): Html {
  const [first, second] = [axes[0], axes.at(1)];
  const series = (second?.values ?? [undefined]).flatMap((value, colour): Series[] => {
    const own = points.filter(({ setting }) => !second || setting[second.parameter] === value);
    const name = second ? `${PARAMETER_LABELS[second.parameter]} ${value ?? ''}` : 'Plan';
    const pointOf = (point: SweepPoint, scores: Parameters<Measure['of']>[0]): Series['points'][0] => ({
      x: point.setting[first.parameter] ?? NaN,
      y: measure.of(scores)?.value,
      standardError: measure.of(scores)?.standardError,
      mark: measure.of(scores) ? undefined : point.status,
    });
    const baseline = own.flatMap((point) => (point.baseline ? [pointOf(point, point.baseline)] : []));
    return [
      { name, colour, points: own.map((point) => pointOf(point, point)) },
      ...(baseline.length > 0
        ? [
            {
              name: second ? `${name}, baseline` : 'Baseline',
              colour: second ? colour : 1,
              isDashed: true,
              points: baseline,
            },
          ]
        : []),
    ];
  });
  return lineChart(drawing, { x: PARAMETER_LABELS[first.parameter], y: measure.label }, series);
}

export function sweepReport(drawing: Drawing, title: string, sweep: Sweep): string {
  const shown = measuresOf(...sweep.points);
  const charts = shown.map((measure) =>
    section(measure.label, note(measure.meaning), figure('', sweepChart(drawing, sweep, measure))),
  );
  return page(
    title,
    html`${note('A roster was planned for each setting. Lower is better. Where a setting is infeasible, no roster keeps the rules.')}${charts}${section('All figures', table('Sweep', sweepRows(sweep)))}`,
  );
}
