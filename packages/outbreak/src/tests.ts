import type { Budget } from '@rotaguard/ir';
import { outbreakScores } from '@rotaguard/risk';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { freeTestDays } from '@rotaguard/search/internal';

/** Adds test days one by one, each where it does most for this roster. Out of time, it spreads the rest evenly. */
export async function placeTests(
  scenario: Scenario,
  roster: Roster,
  count: number,
  seed: number,
  budget: Budget,
): Promise<number[]> {
  const chosen: number[] = [];
  while (chosen.length < count) {
    const free = freeTestDays(scenario).filter((day) => !chosen.includes(day));
    const policies = free.map((day) => ({ roster, chosenTestDays: [...chosen, day] }));
    const scores = (await budget.poll())
      ? free.map(
          (day) =>
            -Math.min(
              ...[-1, scenario.calendar.days - 1, ...scenario.testDays, ...chosen].map((test) =>
                Math.abs(test - day),
              ),
            ),
        )
      : outbreakScores(scenario, policies, { seed, effort: 1 / (free.length * count) }).map(
          ({ value }) => value,
        );
    chosen.push(free[scores.indexOf(Math.min(...scores))]);
  }
  return chosen.sort((a, b) => a - b);
}
