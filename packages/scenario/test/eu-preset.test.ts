// The preset against the words of Directive 2003/88/EC, read on a line of half hours and not through any key.
import { parseScenario, penaltyOf, Random, range, rulesOf } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { sum } from '../../../test/plain/basics.js';
import { firstOfWeek, wholeDay } from '../../../test/plain/calendar.js';
import { hoursOf, hoursOn, spanOf } from '../../../test/plain/duties.js';
import { randomHorizon, withRandomTimes } from '../../../test/random-terms.js';
import { tiny } from '../../../test/scenarios.js';

const [PAST, DAYS] = [7, 10];

/** Whether some days keep each article. They have no work before or after them. */
function articlesOf(horizon, shifts, duties) {
  const origin = wholeDay(horizon, -PAST - 2).from;
  const at = (instant) => 2 * (instant - origin);
  const worked = duties.flatMap((duty, index) => {
    const [day, shift] = [index - PAST, shifts[duty - 1]];
    return duty
      ? { day, ...spanOf(horizon, day, shift), gained: hoursOn(horizon, day, shift) - hoursOf(shift) }
      : [];
  });
  const line = range(48 * (PAST + DAYS + 12)).map(() => '.');
  for (const { from, to } of worked) line.fill('x', at(from), at(to));
  const text = line.join('');
  const hasRest = (hours, from, to) => text.slice(at(from), at(to)).includes('.'.repeat(2 * hours));
  const days = range(PAST + DAYS).map((index) => index - PAST);
  const hoursInWeekOf = (day) =>
    sum(
      worked
        .filter((shift) => firstOfWeek(horizon, shift.day) === firstOfWeek(horizon, day))
        .map(({ from, to }) => to - from),
    );
  return {
    // "A minimum daily rest period of 11 consecutive hours per 24-hour period", from the start of any work.
    // The preset says that it leaves out the hour by which the clocks change the length of a shift.
    3: worked.every(({ from, to, gained }) => hasRest(11, to, to + 11) && to - from - gained <= 13),
    // "Per each seven-day period", 24 hours "plus the 11 hours' daily rest". At its mildest, the rest need only reach
    // into any seven days. At its strictest, it lies whole within the 168 hours from the start of any work.
    5: days.every((day) =>
      hasRest(35, wholeDay(horizon, day).from - 34.5, wholeDay(horizon, day + 6).to + 34.5),
    ),
    strict: worked.every(({ from }) => hasRest(35, from, from + 168)),
    // "The average working time for each seven-day period" is at most 48 hours.
    6: days.every((day) => hoursInWeekOf(day) <= 48),
  };
}

test('the EU preset allows nothing that Articles 3, 5 and 6 forbid, and all that they plainly allow', () => {
  const met = new Set();
  for (const seed of range(150)) {
    const random = new Random(seed, 6);
    const horizon = randomHorizon(random, DAYS);
    const times = withRandomTimes(random, [{ name: 'A' }, { name: 'B' }, { name: 'C' }]);
    const shifts = times.map((shift) => ({ ...shift, hours: undefined }));
    const [usual, rest] = [1 + random.below(3), random.pick([2, 3, 12])];
    const duty = () => (random.below(rest) === 0 ? 0 : random.below(8) ? usual : 1 + random.below(3));
    const past = range(PAST).map((day) => (day < seed % PAST ? 0 : duty()));
    if (!Object.values(articlesOf(horizon, shifts, past)).every(Boolean)) continue;
    const previous = past.map((each) => shifts[each - 1]?.name ?? 'off');
    const staff = [{ name: 'Ann', previous, presets: ['eu-working-time'] }];
    const scenario = parseScenario(tiny({ horizon, shifts, staff }));
    const rules = rulesOf(scenario, scenario.staff[0]);
    for (const duties of range(20).map(() => range(DAYS).map(duty))) {
      const { strict, ...articles } = articlesOf(horizon, shifts, [...past, ...duties]);
      const broken = Object.keys(articles).filter((article) => !articles[article]);
      const isKept = penaltyOf(rules, Uint8Array.from(duties)) === 0;
      if (broken.length > 0 || strict)
        expect(isKept, `seed ${seed}, ${duties}, breaks ${broken}`).toBe(broken.length === 0);
      met.add(broken.join() || (isKept && 'kept'));
    }
  }
  expect([...met]).toEqual(expect.arrayContaining(['3', '5', '6', 'kept']));
});
