// A span of dates in which the settings change.
import { parseScenario, type Scenario, type ScenarioInput } from '@rotaguard/scenario';
import { dayOfDate, splice, withPlanned, withShares } from '@rotaguard/scenario/internal';
import { type Dates, lengthOf } from './dates.js';
import { dutiesBeneath } from './duties.js';
import { type Cast, inputOf } from './input.js';
import { rosterOf } from './joined.js';
import { readLayer } from './layers.js';
import type { Ward } from './record.js';
import { changeDates, periodAt } from './settings.js';

/** The first day of a span's first period, and each later one from which its settings differ. */
export function versionDates(ward: Ward, { from, until }: Dates): string[] {
  const start = periodAt(ward, from).from;
  return [start, ...changeDates(ward).filter((date) => date > start && date <= until)];
}

/**
 * Each version of the settings holds on its own days, and whoever is sick is credited with what they were to work.
 *
 * @param change Is made to the input of each.
 */
export function parseCast(
  ward: Ward,
  cast: Cast,
  input: ScenarioInput,
  change: (input: ScenarioInput) => ScenarioInput,
): Scenario {
  const { span } = cast;
  const dates = versionDates(ward, span);
  const versions = dates.map((date, index) => {
    const from = index === 0 ? -Infinity : dayOfDate(span.from, date);
    const to = index + 1 < dates.length ? dayOfDate(span.from, dates[index + 1]) : Infinity;
    return {
      from,
      to,
      scenario: parseScenario(change(from <= 0 && to > 0 ? input : inputOf(ward, cast, date))),
    };
  });
  const scenario = splice(versions);
  if (!scenario.staff.some(({ terms }) => terms?.sick.length)) return scenario;
  const asPlanned = readLayer(ward, 'duties', span, ({ name }) => name === 'plan' || name === 'import');
  const rosters = [dutiesBeneath(ward, span), asPlanned].map((grid) =>
    rosterOf(grid, cast.ids, lengthOf(span), input),
  );
  return withShares(withPlanned(scenario, rosters));
}
