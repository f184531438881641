import { simulationSections } from '@rotaguard/report';
import { formatFigure } from '@rotaguard/report/text';
import { simulate } from '@rotaguard/risk';
import { parseScenario } from '@rotaguard/scenario';
import { clinicOf } from '../instances.js';
import { FIGURES, repeated } from '../rosters.js';
import { tableOf } from '../table.js';
import { part, type Part, RISK_LABELS, type Study } from './part.js';

const NAMES = ['1: current', '2: seven for two rooms', '3: full isolation', '4: two days running'];

/** Section 4.3: the four policies over 60 days, with the rosters that the thesis prints for each risk. */
export async function policies({ drawing }: Study): Promise<Part[]> {
  const parts = [];
  for (const [risk, figures, pair, isolated] of [
    ['high', '4.13 and 4.15', '4.4', '4.2'],
    ['home', '4.14 and 4.16', '4.5', '4.3'],
  ] as const) {
    const scenario = parseScenario(clinicOf(4, { count: 24, optional: true }, risk));
    const rosters = [
      repeated(FIGURES['4.1'], 4),
      repeated(FIGURES[pair], 2),
      repeated(FIGURES[isolated], 4),
      repeated(FIGURES['4.12'], 4),
    ].map((roster) => ({ roster }));
    const simulation = await simulate(scenario, rosters, { runs: 100_000, days: 60 });
    const named = simulation.rosters.map((outcome, index) => ({ name: NAMES[index], ...outcome }));
    const current = named[0].fteReplacements.value;
    const rows = tableOf(named, {
      Policy: 'name',
      Staff: ({ byPerson }) => byPerson.length,
      Replacements: ({ replacements }) => formatFigure(replacements),
      'FTE replacements': ({ fteReplacements }) => formatFigure(fteReplacements),
      'FTE against current': ({ fteReplacements: { value } }) =>
        `${(100 * (value / current - 1)).toFixed(1)}%`,
    });
    const pictures = simulationSections(drawing, { ...simulation, rosters: named });
    parts.push(part(`Figures ${figures}: 60 days at ${RISK_LABELS[risk]}`, rows, pictures));
  }
  return parts;
}
