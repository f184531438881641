import { searchPatterns, type SearchOptions } from '@rotaguard/patterns/internal';
import type { PatternResult } from '@rotaguard/patterns';
import type { Scenario } from '@rotaguard/scenario';
import { withoutPreferences } from './bare.js';
import { allowingGaps, withFreeSoftCover } from './gaps.js';

/** Looks for the roster with the fewest unfilled places, and heeds nothing else. Its cost and bound count places. */
export function fewestGaps(scenario: Scenario, options: SearchOptions): Promise<PatternResult> {
  const counting = allowingGaps(withFreeSoftCover(withoutPreferences(scenario)), 1);
  return searchPatterns({ ...counting, pointsPerReplacement: 1 }, options);
}
