import { evaluate, type Evaluation, plan } from '@rotaguard/planner';
import { byPerson, html } from '@rotaguard/report';
import { formatFigure } from '@rotaguard/report/text';
import { parseScenario, type ScenarioInput } from '@rotaguard/scenario';
import { clinic, clinicOf } from '../instances.js';
import { FIGURES, repeated } from '../rosters.js';
import { part, type Part, RISK_LABELS, type Study } from './part.js';

type Risk = keyof typeof RISK_LABELS;

const seven = (risk: Risk): ScenarioInput => clinicOf(2, { count: 7, minDays: 6, maxDays: 9 }, risk);
const twoByTwo = (risk: Risk): ScenarioInput =>
  clinicOf(4, { count: 24, minDays: 4, maxDays: 6, maxConsecutiveDays: 2 }, risk);

/** The text gives Figures 4.4 and 4.5 the opposite risks to their captions, so both are scored under both. */
const CASES: readonly [keyof typeof FIGURES, number, Risk, (risk: Risk) => ScenarioInput][] = [
  ['4.1', 4, 'high', (risk) => clinic(10, risk)],
  ['4.1', 4, 'home', (risk) => clinic(10, risk)],
  ['4.2', 4, 'high', (risk) => clinic(10, risk)],
  ['4.3', 4, 'home', (risk) => clinic(10, risk)],
  ['4.4', 1, 'high', seven],
  ['4.4', 1, 'home', seven],
  ['4.5', 1, 'high', seven],
  ['4.5', 1, 'home', seven],
  ['4.12', 4, 'high', twoByTwo],
];

/** Each printed roster beside the proved optimum of its scenario. */
export async function rosters({ solver }: Study): Promise<Part[]> {
  const rows = [['Figure', 'Risk', 'Its EXNR', 'Optimum', 'Excess', 'Its new interactions', 'Ours']];
  const pictures = [];
  for (const [figure, copies, risk, instance] of CASES) {
    const scenario = parseScenario(instance(risk));
    const printed = evaluate(scenario, { roster: repeated(FIGURES[figure], copies) });
    const ours = (await plan(scenario, { solver, objective: 'exnr' })) as Evaluation;
    const excess = `${(100 * (1 - ours.exnr.value / printed.exnr.value) + 1e-9).toFixed(2)}%`;
    rows.push([
      figure,
      RISK_LABELS[risk],
      formatFigure(printed.exnr),
      formatFigure(ours.exnr),
      excess,
      ...[printed, ours].map(({ newInteractions }) => String(newInteractions.value)),
    ]);
    pictures.push(
      html`<div style="display:flex;flex-wrap:wrap;column-gap:32px">${byPerson(scenario, printed, `Figure ${figure}`)}${byPerson(scenario, ours, `Our optimum at ${RISK_LABELS[risk]}`)}</div>`,
    );
  }
  return [part('Figures 4.1 to 4.5 and 4.12: the rosters', rows, ...pictures)];
}
