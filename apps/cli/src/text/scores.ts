import type { Plan } from '@rotaguard/planner';
import {
  describeChange,
  formatGain,
  formatMeasure,
  gainRows,
  LIMIT_WORDS,
  type Reported,
  verdictOf,
} from '@rotaguard/report/text';
import { measuresOf, testDayLines } from '@rotaguard/report/internal';
import { counted, type Scenario } from '@rotaguard/scenario';
import { hasDisease } from '@rotaguard/scenario/internal';
import { rosterText } from './roster.js';
import { table } from './table.js';

/** The paragraphs that show a roster and all that is known of it. */
export function resultText(
  scenario: Scenario,
  result: Reported,
  name: string,
): (string | false | undefined)[] {
  const { comparisons = [], testGains = [], brokenRules, unmetWishes } = result;
  const hasTeams = hasDisease(scenario);
  const gains = gainRows(comparisons);
  return [
    rosterText(scenario, result),
    listText('Tests, at the end of the day', testDayLines(scenario, result.roster)),
    listText(
      'Unmet wishes',
      unmetWishes.map(({ message, points = 0 }) => `${message} (${counted(points, 'point')})`),
    ),
    'changes' in result &&
      (listText(
        'Changes',
        result.changes.map((change) => describeChange(change, scenario.shifts.length > 1)),
      ) ??
        'Nothing has to change.'),
    listText('Unfilled places', result.gaps?.map(({ message }) => message) ?? []),
    measuresOf(result).length > 0 && scoresText(result, name, hasTeams),
    gains.length > 0 && table(gains),
    listText(
      'Chosen tests',
      testGains.map((gain) => `at the end of day ${gain.day}; replacements saved: ${formatGain(gain)}`),
    ),
    listText(
      'Broken rules',
      brokenRules.map(({ rule, message }) => `${message} (${rule})`),
    ),
    [
      'objective' in result || 'changes' in result
        ? `Status: ${result.status}. ${verdictOf(result)}`
        : verdictOf(result),
      hasTeams && 'objective' in result && teamsText(result),
    ]
      .filter(Boolean)
      .join('\n'),
  ];
}

function scoresText(result: Reported, name: string, hasTeams: boolean): string {
  const { comparisons = [] } = result;
  const hasBounds = result.exnr.bound !== undefined;
  const rows = measuresOf(result).flatMap((measure) => {
    const own = measure.of(result);
    const bound = hasBounds ? [own?.bound === undefined ? undefined : { value: own.bound }] : [];
    return own
      ? [
          [
            measure.label,
            ...[own, ...bound, ...comparisons.map((other) => measure.of(other))].map((score) =>
              formatMeasure(measure, score, 6),
            ),
          ],
        ]
      : [];
  });
  const names = comparisons.map(
    (other) => other.name + (other.brokenRules.length > 0 ? ' (breaks rules)' : ''),
  );
  const scores = table([['', name, ...(hasBounds ? ['Bound'] : []), ...names], ...rows]);
  return hasTeams && result.newInteractions.boundFor
    ? `${scores}\nThe bound on new interactions holds only for rosters with these days of work.`
    : scores;
}

function teamsText({ objective, teamLimit }: Plan): string | false {
  if (objective !== 'exnr') return false;
  if (!teamLimit) return 'No choice of teams for these days has fewer new interactions.';
  return `The teams are the best found before ${LIMIT_WORDS[teamLimit]}.${teamLimit === 'size' ? ' For a small roster, --prove looks for a proof.' : ''}`;
}

export function listText(title: string, items: readonly string[]): string | undefined {
  return items.length === 0 ? undefined : [`${title}:`, ...items.map((item) => `  - ${item}`)].join('\n');
}
