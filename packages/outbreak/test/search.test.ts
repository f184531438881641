import { minimiseOutbreak } from '@rotaguard/outbreak';
import { exactOutbreak, exnr, exposureOf, outbreakScores } from '@rotaguard/risk';
import {
  amend,
  checkRoster,
  coverPoints,
  occupants,
  parseScenario,
  Random,
  range,
} from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { caseScenario, CURRENT, product, randomInput } from '../../../test/scenarios.js';
import { Board } from '../src/board.js';
import { Moves } from '../src/moves.js';
import { contagion, PairScorer } from '../src/pairs.js';
import { Panel } from '../src/panel.js';

/** Every valid roster of a tiny scenario, or nothing if there are too many. */
function allRosters(scenario) {
  const seats = [
    [0, -1],
    ...product([scenario.shifts.map((_, shift) => shift + 1), range(scenario.rooms.length)]),
  ];
  const rosterFor = (days) =>
    scenario.staff.map((_, person) => ({
      person,
      pattern: Uint8Array.from(days, (day) => day[person][0]),
      rooms: Int16Array.from(days, (day) => day[person][1]),
    }));
  const choices = scenario.calendar.open.map((isOpen, day) =>
    product(scenario.staff.map(() => (isOpen ? seats : seats.slice(0, 1)))).filter((seating) => {
      const roster = rosterFor(Array(day + 1).fill(seating));
      return occupants(scenario, roster, day).every(
        (lines, room) => coverPoints(scenario, roster, day, room, lines) < Infinity,
      );
    }),
  );
  if (choices.reduce((count, { length }) => count * length, 1) > 8000) return [];
  return product(choices)
    .map((days) =>
      rosterFor(days).filter(
        ({ person, pattern }) => !scenario.staff[person].optional || pattern.some(Boolean),
      ),
    )
    .filter((roster) => checkRoster(scenario, roster).brokenRules.length === 0);
}

const costOf = (scenario, policy) =>
  exactOutbreak(amend(scenario, policy), policy.roster) +
  checkRoster(scenario, policy.roster).penalty / scenario.pointsPerReplacement;

test('it matches exhaustive search on tiny cases, from their worst roster', async () => {
  let compared = 0;
  for (const seed of range(70)) {
    const input = randomInput(seed, {
      days: seed % 3 ? 3 : 4,
      people: seed % 3 === 2 ? 3 : 4,
      shiftSet: seed % 3 === 2 ? 2 : 0,
      strictness: 0.08,
    });
    const scenario = parseScenario({
      ...input,
      staff: input.staff.map((person) => ({
        ...person,
        fixed: person.fixed?.map((each) => ({ ...each, room: each.room && 'R0' })),
      })),
      testDays: [],
      disease: { ...input.disease, teammateRisk: [0.6, 0.9] },
      rooms: [{ name: 'R0', teamSize: 2, overCover: seed % 5 === 0 ? 1 : undefined }],
    });
    const tests = seed % 2;
    const rosters = scenario.staff.length <= 5 ? allRosters(scenario) : [];
    if (rosters.length === 0) continue;
    const costs = rosters.map((roster) =>
      Math.min(
        ...(tests ? range(scenario.calendar.days - 1).map((day) => [day]) : [[]]).map((chosenTestDays) =>
          costOf(scenario, { roster, chosenTestDays }),
        ),
      ),
    );
    const found = await minimiseOutbreak(scenario, rosters[costs.indexOf(Math.max(...costs))], {
      seed,
      tests,
    });
    expect(checkRoster(scenario, found.roster).brokenRules).toEqual([]);
    expect(costOf(scenario, found), `seed ${seed}`).toBeCloseTo(Math.min(...costs), 9);
    compared++;
  }
  expect(compared).toBeGreaterThan(25);
});

test("from the clinic's own roster it comes within 0.2% of the best known", async () => {
  const scenario = caseScenario('clinic-work-risk');
  expect(outbreakScores(scenario, [await minimiseOutbreak(scenario, CURRENT)])[0].value).toBeLessThan(
    23.019 * 1.002,
  );
});

test('with no time it returns its start, and still places the tests', async () => {
  const found = await minimiseOutbreak(caseScenario('clinic-work-risk'), CURRENT, { timeLimit: 0, tests: 1 });
  expect(found).toEqual({ roster: CURRENT, chosenTestDays: [6] });
});

test('running only what an edit touched counts the same as running everything', () => {
  const scenario = caseScenario('rising-wave-with-test');
  const [board, exposure, random] = [
    new Board(scenario, { roster: CURRENT, chosenTestDays: [] }),
    exposureOf(scenario),
    new Random(1),
  ];
  const [partial, whole] = [new Panel(board, 2), new Panel(board, 2)];
  for (const panel of [partial, whole]) panel.redraw(exposure, new Random(2));
  const moves = new Moves(board, random);
  let changed = 0;
  for (const turn of range(500)) {
    moves.propose();
    partial.update(exposure, false);
    whole.update(exposure, true);
    expect([partial.added, partial.changed]).toEqual([whole.added, whole.changed]);
    changed += partial.changed;
    for (const each of [board, partial, whole]) each[turn % 3 ? 'undo' : 'keep']();
  }
  expect(changed).toBeGreaterThan(1000);
});

test("the pair score's changes add up to its change from start to end", () => {
  const scenario = caseScenario('rising-wave-with-test');
  const board = new Board(scenario, { roster: CURRENT, chosenTestDays: [] });
  const cost = contagion(board);
  const scoreNow = () => {
    let pairs = 0;
    new PairScorer(board, cost, (total) => (pairs = total));
    return pairs + exnr(scenario, board.lines);
  };
  const [start, scorer, moves] = [
    scoreNow(),
    new PairScorer(board, cost, () => 1),
    new Moves(board, new Random(1)),
  ];
  let added = 0;
  for (const turn of range(500)) {
    moves.propose();
    added += scorer.added() * (turn % 2);
    for (const each of [board, scorer]) each[turn % 2 ? 'keep' : 'undo']();
  }
  expect(added).toBeCloseTo(scoreNow() - start, 8);
});
