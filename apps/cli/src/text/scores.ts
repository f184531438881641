import type { Limit } from '@rotaguard/ir';
import type { Evaluation, Plan, Score } from '@rotaguard/planner';
import { counted, type Finding } from '@rotaguard/scenario';
import { table } from './table.js';

export const LIMIT_WORDS: Record<Limit, string> = {
  time: 'time ran out',
  aborted: 'it was interrupted',
  gap: 'the gap was small enough',
  size: 'the search had used its effort',
  numerics: "the solver's precision ran out",
};

export interface Named {
  readonly name: string;
  readonly scores: Evaluation;
}

const MEASURES: readonly { label: string; digits: number; of: (scores: Evaluation) => Score | undefined }[] =
  [
    { label: 'Expected replacements (EXNR)', digits: 6, of: ({ exnr }) => exnr },
    { label: 'New interactions', digits: 0, of: ({ newInteractions }) => newInteractions },
    { label: 'Penalty points', digits: 0, of: ({ penalty }) => penalty },
  ];

/** The scores of some rosters side by side, with the bounds of the first. */
export function scoresText(rosters: readonly Named[]): string {
  const [first, ...others] = rosters;
  const hasBounds = first.scores.exnr.bound !== undefined;
  const rows = MEASURES.filter(({ of }) => of(first.scores)).map(({ label, digits, of }) => {
    const format = (value: number | undefined): string =>
      value?.toFixed(digits || (Number.isInteger(value) ? 0 : 2)) ?? '';
    const own = of(first.scores);
    return [
      label,
      format(own?.value),
      ...(hasBounds ? [format(own?.bound)] : []),
      ...others.map(({ scores }) => format(of(scores)?.value)),
    ];
  });
  return table([
    ['', first.name, ...(hasBounds ? ['Bound'] : []), ...others.map(({ name }) => name)],
    ...rows,
  ]);
}

export function verdictText({ limit, teamLimit, penalty }: Plan, wasProving: boolean): string {
  const objective = penalty ? 'EXNR and penalty together' : 'EXNR';
  return [
    limit
      ? `Status: feasible. The roster keeps every rule, but ${LIMIT_WORDS[limit]} before a proof.`
      : `Status: optimal. No roster has a lower ${objective}.`,
    teamLimit === undefined && 'No choice of teams for these days has fewer new interactions.',
    teamLimit &&
      `The teams are the best found; ${teamLimit === 'size' && !wasProving ? '--prove looks for a proof' : teamLimit === 'size' ? 'they are too many for a proof' : `${LIMIT_WORDS[teamLimit]} before a proof`}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function findingsText(title: string, findings: readonly Finding[]): string | undefined {
  if (findings.length === 0) return undefined;
  const lines = findings.map(
    ({ rule, message, points }) =>
      `  - ${message} (${points === undefined ? rule : counted(points, 'point')})`,
  );
  return [`${title} (${findings.length}):`, ...lines].join('\n');
}
