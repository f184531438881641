import type { Scenario } from '@rotaguard/scenario';
import { withBends } from '@rotaguard/scenario/internal';

/** In replacements, for each shift by which a rule bends: so much that of two who could cover, it is the one who bends none. */
const WORTH = 0.2;

/** The scenario as it holds for whoever covers an absence. */
export const forCover = (scenario: Scenario): Scenario =>
  withBends(scenario, WORTH * scenario.pointsPerReplacement);
