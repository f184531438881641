import type { WhatHelps } from '@rotaguard/planner/internal';
import { formatFigure } from './words.js';

/** What each measure gives at the `contactRisk` of the scenario, and its infections from colleagues at each other one. */
export function helpRows({ risks }: WhatHelps): Record<'given' | 'byRisk', string[][]> {
  const { measures, contactRisk } = risks.find(({ isGiven }) => isGiven) ?? risks[0];
  return {
    given: [
      [
        `At a contact risk of ${contactRisk}`,
        'Infections',
        'Against current',
        'From colleagues',
        'Shifts missed',
        'Tests used',
        'Reserves needed',
      ],
      ...measures.map((each, index) => [
        each.name,
        formatFigure(each.infections),
        index > 0 ? formatFigure(each.difference) : '',
        formatFigure(each.infectionsFromColleagues),
        formatFigure(each.shiftsMissed),
        each.testsUsed.value.toFixed(0),
        String(each.reservesNeeded),
      ]),
    ],
    byRisk: [
      ['Infections at a contact risk of', ...risks.map((each) => String(each.contactRisk))],
      ...measures.map(({ name }, index) => [
        name,
        ...risks.map((each) => formatFigure(each.measures[index].infections)),
      ]),
    ],
  };
}

export function helpVerdict({ risks, doesRosterMatterLittle }: WhatHelps): string {
  const bestOf = ({ measures }: WhatHelps['risks'][number]): string =>
    measures.reduce((a, b) => (b.infections.value < a.infections.value ? b : a)).name;
  const best = bestOf(risks.find(({ isGiven }) => isGiven) ?? risks[0]);
  return [
    `"${best}" gives the fewest infections, ${risks.every((each) => bestOf(each) === best) ? 'at every contact risk that was tried' : 'though not at every contact risk'}.`,
    doesRosterMatterLittle && 'The roster by itself matters little here.',
    'Reserves needed cover every missed shift in 95% of outbreaks. None of this is medical advice.',
  ]
    .filter(Boolean)
    .join(' ');
}
