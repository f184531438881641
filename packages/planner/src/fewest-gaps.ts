import type { Budget } from '@rotaguard/ir';
import { searchPatterns, type SearchOptions } from '@rotaguard/patterns/internal';
import type { PatternResult } from '@rotaguard/patterns';
import type { Scenario } from '@rotaguard/scenario';
import { withoutPreferences } from './bare.js';
import type { Draft } from './draft.js';
import { allowingGaps, gapsIn, overwhelmingPoints, placesIn, withFreeSoftCover } from './gaps.js';
import { draftPlan, type Failure, type Settings } from './stages.js';

/** Of the time limit. */
const SHARE_FOR_GAPS = 0.4;

/** Looks for the roster with the fewest unfilled places, and heeds nothing else. Its cost and bound count places. */
export function fewestGaps(scenario: Scenario, options: SearchOptions): Promise<PatternResult> {
  const counting = allowingGaps(withFreeSoftCover(withoutPreferences(scenario)), 1);
  return searchPatterns({ ...counting, pointsPerReplacement: 1 }, options);
}

/** Finds how few places can stay unfilled, and then plans with each of them weighing more than anything else. */
export async function draftWithGaps(
  scenario: Scenario,
  settings: Settings,
  budget: Budget,
): Promise<Draft | Failure> {
  const { solver, seed, pool, objective, onProgress } = settings;
  const fewest = await fewestGaps(scenario, {
    ...budget.remaining(),
    share: SHARE_FOR_GAPS,
    solver,
    seed,
    pool,
  });
  if (!fewest.roster) return fewest;
  const placesOf = ({ roster }: Pick<Draft, 'roster'>): number => placesIn(gapsIn(scenario, roster));
  const first = {
    objective,
    roster: fewest.roster,
    costBound: 0,
    interactionBound: 0,
    teamLimit: 'size',
    allowsGaps: true,
  } as const;
  const places = placesOf(first);
  const points = overwhelmingPoints(scenario);

  function amended(draft: Draft): Draft {
    const own = places && placesOf(draft);
    if (own > places) return { ...first, limit: draft.limit ?? 'size' };
    const costBound = Math.max(0, draft.costBound - (own * points) / scenario.pointsPerReplacement);
    return {
      ...draft,
      costBound,
      allowsGaps: true,
      limit: draft.limit ?? (own > fewest.bound + 1e-6 ? fewest.limit : undefined),
    };
  }
  const draft = await draftPlan(
    places > 0 ? allowingGaps(scenario, points) : scenario,
    {
      ...settings,
      start: fewest.roster,
      onProgress:
        onProgress &&
        ((progress) => onProgress({ ...progress, draft: progress.draft && amended(progress.draft) })),
    },
    budget,
  );
  return 'status' in draft ? { ...first, limit: draft.limit ?? 'size' } : amended(draft);
}
