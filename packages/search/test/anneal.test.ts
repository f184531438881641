import { choosePatterns } from '@rotaguard/patterns';
import { exnr } from '@rotaguard/risk';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import {
  anneal,
  annealTask,
  annealTogether,
  Effort,
  ExnrScore,
  PairScore,
  RosterState,
} from '@rotaguard/search/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { randomInput } from '../../../test/scenarios.js';

const solver = await loadHighs();
const moves = { swapDays: 3, swapTeams: 1, swapRooms: 1, changeDuty: 3 };
const costOf = (scenario, roster) =>
  exnr(scenario, roster) + checkRoster(scenario, roster).penalty / scenario.pointsPerReplacement;

/** Random scenarios that have a roster, each with the first that is found. */
async function* starts(count, days, change = (input) => input) {
  for (const seed of range(count)) {
    const scenario = parseScenario(
      change(
        randomInput(seed, {
          days,
          people: 7,
          strictness: 0.25,
          hasTerms: seed % 5 > 2,
        }),
      ),
    );
    const stop = new AbortController();
    const { roster } = await choosePatterns(scenario, {
      solver,
      signal: stop.signal,
      onProgress: (news) => news.roster && stop.abort(),
    });
    if (roster) yield { seed, scenario, start: { roster, chosenTestDays: [] } };
  }
}

test('under random rules, every score follows every move, and the best roster gains what is claimed', async () => {
  let gains = 0;
  for await (const { seed, scenario, start } of starts(80, 8)) {
    const state = new RosterState(scenario, start);
    const effort = Effort.within({}, 5e-4);
    const scores = [
      new ExnrScore(state),
      new PairScore(state, { reach: 0, ofMeeting: (day) => day }, effort, 1e-13),
    ];
    const pointCost = 1 / scenario.pointsPerReplacement;
    const random = new Random(seed);
    const gain = await anneal(state, {
      scores,
      moves,
      pointCost,
      temperatures: [0.1, 0.01],
      effort,
      random,
      isChecking: true,
    });
    const { roster } = state.bestCandidate();
    expect(checkRoster(scenario, roster).brokenRules, `seed ${seed}`).toEqual([]);
    expect(costOf(scenario, start.roster) - costOf(scenario, roster)).toBeCloseTo(gain, 8);
    gains += Number(gain > 0);
  }
  expect(gains).toBeGreaterThan(10);
});

test('the checking mode catches a score that is wrong', async () => {
  const { scenario, start } = (await starts(10, 8).next()).value;
  const state = new RosterState(scenario, start);
  const wrong = Object.assign(new ExnrScore(state), { added: () => 1 });
  const effort = Effort.within({}, 0.01);
  await expect(
    anneal(state, {
      scores: [wrong],
      moves,
      pointCost: 1,
      temperatures: [1, 1],
      effort,
      random: new Random(1),
      isChecking: true,
    }),
  ).rejects.toThrow('says that a move adds 1');
});

test('parts of the horizon that are annealed apart join into a valid roster', async () => {
  const task = annealTask('any', () => ({ scores: [], pointCost: 1, moves }));
  const nobodyOptional = (input) => ({
    ...input,
    staff: input.staff.map((person) => ({ ...person, optional: false })),
  });
  let changed = 0;
  for await (const { seed, scenario, start } of starts(55, 16, nobodyOptional)) {
    const order = {
      goal: {},
      start,
      temperatures: [100, 100],
      seed,
      allowance: { seconds: 0.015, deadline: Infinity },
    };
    const [{ roster }] = await annealTogether({}, task, scenario, order as never, true);
    expect(checkRoster(scenario, roster).brokenRules, `seed ${seed}`).toEqual([]);
    changed += Number(
      roster.some(({ pattern }, line) => pattern.join() !== start.roster[line].pattern.join()),
    );
  }
  expect(changed).toBeGreaterThan(15);
});
