import { assess, evaluate } from '@rotaguard/planner';
import { lineChart, rosterReport, simulationReport, sweepReport } from '@rotaguard/report';
import { formatFigure, formatGain } from '@rotaguard/report/text';
import { simulate } from '@rotaguard/risk';
import { parseScenario } from '@rotaguard/scenario';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { caseScenario, CURRENT, FIGURE_4_2, rosterOf } from '../../../test/scenarios.js';

const drawing = { document: parseHTML('<html></html>').document };
const NAME = '<script>"&';
const scenario = caseScenario('clinic-work-risk', {
  title: NAME,
  staff: [{ name: NAME, count: 16, maxDays: 7 }],
  rooms: [{ name: NAME, count: 4, teamSize: 3 }],
});

function open(markup) {
  const { document } = parseHTML(markup);
  expect(document.querySelectorAll('script, link, img, [src], [href]')).toHaveLength(0);
  return {
    text: document.body.textContent,
    charts: [...document.querySelectorAll('svg')].map((svg) => svg.textContent),
  };
}

test("a roster's report has its scores and charts, and names stay text", () => {
  const policy = { roster: FIGURE_4_2 };
  const { text, charts } = open(
    rosterReport(drawing, scenario, {
      ...evaluate(scenario, policy),
      ...assess(scenario, policy, [{ name: NAME, roster: CURRENT }]),
    }),
  );
  for (const part of ['26.175', '13.154', '0.462 (1.7%)', `${NAME} 2 may work at most 7 days`])
    expect(text).toContain(part);
  expect(charts).toEqual([expect.stringContaining(NAME), expect.stringContaining(`${NAME} 16`)]);
});

test("a simulation's report", async () => {
  const simulation = await simulate(scenario, [{ roster: CURRENT }], { runs: 1000 });
  const { text } = open(
    simulationReport(drawing, NAME, { ...simulation, rosters: [{ name: NAME, ...simulation.rosters[0] }] }),
  );
  expect(text).toContain(formatFigure(simulation.rosters[0].replacements));
});

test("a sweep's chart marks an infeasible point", () => {
  const points = [
    { setting: { headCount: 14 }, status: 'infeasible' },
    { setting: { headCount: 16 }, status: 'optimal', exnr: { value: 13 } },
  ] as const;
  expect(
    open(sweepReport(drawing, NAME, { axes: [{ parameter: 'headCount', values: [14, 16] }], points })).charts,
  ).toEqual([expect.stringContaining('infeasible')]);
});

test('a figure shows no more digits than it has, and a gain says when it is noise', () => {
  expect(formatFigure({ value: 1234.567, standardError: 0.2 })).toBe('1234.57 ± 0.39');
  expect(formatGain({ value: 0.01, standardError: 0.01, isWithinNoise: true })).toBe(
    '0.010 ± 0.020, within the noise',
  );
});

test('a logarithmic axis has labels on both sides of every point', () => {
  const points = [0.03, 5].map((y, x) => ({ x: 100 + x, y }));
  const { markup } = lineChart(drawing, { x: 'x', y: 'y', isLogarithmic: true }, [{ name: 'A', points }]);
  const labels = [...markup.matchAll(/>([\d.]+)</g)].map(([, text]) => Number(text));
  expect(labels.filter((label) => label < 100)).toEqual([0.01, 0.1, 1, 10]);
});

test("a roster's grid has the account of hours, the holidays and what the cover lacks", () => {
  const ward = parseScenario({
    version: 1,
    horizon: { start: '2027-03-26', days: 2, holidays: ['2027-03-26'] },
    shifts: [{ name: 'Day', hours: 7.25 }],
    rooms: [{ name: 'Ward', teamSize: 1, skills: { senior: 1 } }],
    staff: [
      { name: 'Ann', fte: 1, skills: ['senior'], hourlyCost: 200.5 },
      { name: 'Bob', hourlyCost: 10 },
    ],
    budget: { max: 1500 },
  });
  const markup = rosterReport(drawing, ward, evaluate(ward, { roster: rosterOf(['10', '01']) }));
  const rows = [...parseHTML(markup).document.querySelectorAll('.grid tr')].map((row) =>
    [...row.children].map((cell) => cell.textContent).join(),
  );
  // Two days of a 40-hour week are 11.43 hours.
  expect(rows).toEqual([
    '2027-03-26,Fr26*,Sa27,Contract,Worked,Leave,Balance,Nights,Weekends',
    'Ann,●,,11.4,7.3,0,-4.2,0,0',
    'Bob,,●,,7.3,,,0,1',
    'Cover,1,!1',
  ]);
  expect(open(markup).text).toMatch(
    /lacks 1 senior on Sat 27 Mar[^]*Wages are 26.13 over the budget of 1,500/,
  );
});
