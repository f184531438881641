import type { WhatHelps } from '@rotaguard/planner/internal';
import { type Drawing, figure, lineChart } from './charts.js';
import { helpRows, helpVerdict } from './help-rows.js';
import { html, note, section, table } from './html.js';
import { page } from './page.js';

export function helpReport(drawing: Drawing, title: string, result: WhatHelps): string {
  const { given, byRisk } = helpRows(result);
  const series = result.risks[0].measures.map(({ name }, index) => ({
    name,
    points: result.risks.map(({ contactRisk, measures }) => ({
      x: contactRisk,
      y: measures[index].infections.value,
    })),
  }));
  return page(
    title,
    html`<p>${helpVerdict(result)}</p>${table('Measures', given)}${section(
      'If the contact risk is wrong',
      note(
        'The risk of sharing a room is an estimate, so each measure is shown over a range of it. All of them met the same luck.',
      ),
      figure('', lineChart(drawing, { x: 'Contact risk', y: 'Infections' }, series)),
      table('Infections', byRisk),
    )}`,
  );
}
