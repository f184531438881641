import { choosePatterns } from '@rotaguard/patterns';
import { newInteractions } from '@rotaguard/risk';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { chooseTeams, teamModel } from '@rotaguard/teams';
import { expect, test } from 'vitest';
import { caseScenario, FIGURE_4_2, product, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();

/** Fills the rooms in turn with those who work. */
const seated = (patterns, teamSize) =>
  rosterOf(
    patterns.map((line, index) =>
      [...line]
        .map((works, day) =>
          works === '1'
            ? 1 + Math.floor(patterns.slice(0, index).filter((other) => other[day] === '1').length / teamSize)
            : 0,
        )
        .join(''),
    ),
  );

test.each([1, 2, 3])('seed %i brings the clinic to 19, and the seven patterns to 12', async (seed) => {
  expect((await chooseTeams(caseScenario('clinic-work-risk'), FIGURE_4_2, { seed })).value).toBe(19);
  const seven = [
    '11111001111000',
    '11111001110100',
    '11111001101100',
    '11111001011100',
    '11111000111100',
    '11110001111100',
    '00001001111100',
  ];
  expect((await chooseTeams(caseScenario('seven-for-two-rooms'), seated(seven, 3), { seed })).value).toBe(12);
});

test('the search, the bound and Model (ii) agree with trying every choice of rooms', async () => {
  for (const seed of range(15)) {
    const random = new Random(seed);
    const disease = { ...tiny().disease, incubationDays: 1 + random.below(3) };
    const scenario = parseScenario(
      tiny({ disease, rooms: [{ name: 'R', count: 2, teamSize: 2 }], staff: [{ name: 'P', count: 6 }] }, 5),
    );
    const workers = range(5).map(() => random.shuffled(range(6)).slice(0, 4));
    const rosterFor = (mates) =>
      rosterOf(
        range(6).map((person) =>
          workers
            .map((list, day) =>
              !list.includes(person) ? 0 : [0, mates[day]].includes(list.indexOf(person)) ? 1 : 2,
            )
            .join(''),
        ),
      );
    const rosters = product(workers.map(() => [1, 2, 3])).map(rosterFor);
    const optimum = Math.min(...rosters.map((roster) => newInteractions(scenario, roster)));

    const searched = await chooseTeams(scenario, rosters[0], { seed });
    expect(searched.value).toBe(optimum);
    expect(searched.bound).toBeLessThanOrEqual(optimum);
    expect((await solver.solve(teamModel(scenario, rosters[0]))).objective).toBe(optimum);
    expect(await chooseTeams(scenario, rosters[0], { prover: solver })).toMatchObject({
      value: optimum,
      bound: optimum,
      limit: undefined,
    });
  }
});

test('with shifts, skills and fixed rooms, the rules still hold and the count is true', async () => {
  let checked = 0;
  for (const seed of range(60)) {
    const input = randomInput(seed, { days: 3, people: 8, strictness: 0.12, hasTerms: seed % 5 > 2 });
    const scenario = parseScenario({
      ...input,
      rooms: input.rooms.map((room) => ({ ...room, teamSize: 2 })),
    });
    const { roster } =
      scenario.rooms.length > 1 ? await choosePatterns(scenario, { solver }) : { roster: undefined };
    if (!roster) continue;
    const teams = await chooseTeams(scenario, roster, { seed, prover: solver });
    expect(checkRoster(scenario, teams.roster), `seed ${seed}`).toMatchObject({
      brokenRules: [],
      penalty: checkRoster(scenario, roster).penalty,
    });
    expect(teams.value).toBe(newInteractions(scenario, teams.roster));
    expect((await solver.solve(teamModel(scenario, roster))).objective, `seed ${seed}`).toBe(teams.bound);
    checked++;
  }
  expect(checked).toBeGreaterThan(10);
});
