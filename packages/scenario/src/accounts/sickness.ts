// What sickness took from someone, where the roster that they had before is known.
import type { Frame } from '../frame.js';
import { everyLine, REST, type Roster } from '../roster.js';
import { amountWorked, type Measure } from '../rules/measure.js';
import type { Scenario } from '../scenario.js';
import type { Terms } from './terms.js';

/** @param planned The roster as it stands beneath the sickness, and then any earlier ones. */
export function withPlanned(scenario: Scenario, planned: readonly Roster[]): Scenario {
  const before = planned.map((roster) => everyLine(scenario, roster));
  const staff = scenario.staff.map(({ terms, ...own }, person) =>
    terms?.sick.length
      ? { ...own, terms: { ...terms, planned: before.map((lines) => lines[person]) } }
      : scenario.staff[person],
  );
  return { ...scenario, staff };
}

/** What someone was to do on the days on which they are sick. */
export function amountMissed(frame: Frame, { planned, sick }: Terms, measure: Measure): number {
  const line = planned?.at(0);
  if (!line || measure.count === 'missedWishes') return 0;
  const pattern = line.pattern.map((duty, day) => (sick.includes(day) ? duty : REST));
  return amountWorked({ frame, history: [] }, measure, { ...line, pattern });
}
