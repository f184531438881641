import type { Scenario } from '@rotaguard/scenario';
import type { Layout } from '../grid/layout.js';
import type { Meaning } from '../roster/codes.js';
import type { Reading } from '../roster/from-grid.js';
import type { Timeline } from './timeline.js';
import type { View } from './view.js';

/** A roster to be written, and the tab that it goes into. */
export interface Job {
  readonly scenario: Scenario;
  /** For each person, each day of the horizon. */
  readonly meanings: readonly (readonly Meaning[])[];
  /** Those who must have a place. */
  readonly rostered: readonly number[];
  readonly layout: Layout;
  readonly time: Timeline;
  readonly view: View;
  /** Of the tab as it was. */
  readonly reading: Reading;
  /** Whether a code may be written for its meaning: it is known, and says no more than that meaning. */
  readonly isSound: (code: string) => boolean;
  /** The sound codes of the scenario, the layout and the key, the shortest first. */
  readonly statedCodes: readonly string[];
  /** Whether the tab is a copy, in which nothing of its old days may stay. */
  readonly isNew: boolean;
}
