import {
  countBits,
  digitsOf,
  drawBelow,
  exactOutbreak,
  exnr,
  outbreakScores,
  runChunk,
  simulate,
} from '@rotaguard/risk';
import { amend, parseScenario, Random, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { caseScenario, CURRENT, FIGURE_4_2, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';
import { scatter } from '../src/bits.js';
import { compile } from '../src/simulation/compile.js';

const expectWithin = ({ value, standardError }, truth, label = '') =>
  expect(Math.abs(value - truth), label).toBeLessThanOrEqual(4 * standardError + 1e-4);

/** Any duties in any rooms, since a score does not care about rules. */
function randomCase(seed, people, teammateRisk) {
  const input = randomInput(seed, { days: 8, people, strictness: 0 });
  const scenario = parseScenario({
    ...input,
    disease: { ...input.disease, incubationDays: 1 + (seed % 3), teammateRisk },
  });
  const random = new Random(seed, 3);
  const roster = range(people).map((person) => {
    const pattern = Uint8Array.from(range(8), () => random.below(scenario.shifts.length + 1));
    return {
      person,
      pattern,
      rooms: Int16Array.from(pattern, (duty) => (duty ? random.below(scenario.rooms.length) : -1)),
    };
  });
  return { scenario, roster };
}

test.each([
  ['clinic-work-risk', 26.637271, 26.175316, 23.700358],
  ['clinic-home-risk', 25.268827, 24.072315, 21.607814],
  ['clinic-low-prevalence', 2.764249, 2.645561, 1.621585],
])('the reference scores of %s, exactly and by simulation', async (name, ...expected) => {
  const scenario = caseScenario(name);
  const policies = [{ roster: CURRENT }, { roster: FIGURE_4_2 }, { roster: CURRENT, chosenTestDays: [6] }];
  expect(outbreakScores(scenario, policies)).toMatchObject(
    expected.map((value) => ({ value: expect.closeTo(value, 6), standardError: 0 })),
  );
  const { rosters } = await simulate(scenario, policies, { runs: 100_000 });
  rosters.forEach(({ replacements, difference }, index) => {
    expectWithin(replacements, expected[index]);
    expectWithin(difference, expected[index] - expected[0]);
  });
  // Common random numbers make a difference surer than two separate simulations would.
  expect(rosters[1].difference.standardError).toBeLessThan(rosters[1].replacements.standardError);
});

test('the simulation agrees with the chain for shifts, tests and any length of teammateRisk', async () => {
  for (const seed of range(30)) {
    const { scenario, roster } = randomCase(seed, 5, [[0.5], [0.2, 1], [0.1, 0.3, 0.6, 0.9]][seed % 3]);
    const [{ replacements }] = (await simulate(scenario, [{ roster }], { runs: 40_000, seed })).rosters;
    expectWithin(replacements, exactOutbreak(scenario, roster), `seed ${seed}`);
  }
});

test('32 runs at once draw the very outbreaks that a plain loop over the same numbers does', () => {
  for (const seed of range(12)) {
    const { scenario, roster } = randomCase(seed, 7, [[0.5], [0.2, 1], [0.1, 0.3, 0.6, 0.9]][seed % 3]);
    const compiled = compile(scenario, roster);
    const { firstContact, contacts, chances, chanceAt, levels, isTest, incubationDays } = compiled;
    const [days, firstRun, runs] = [19, 64, 150];
    const byLine = range(7).map(() => 0);
    for (let run = firstRun; run < firstRun + runs; run++) {
      let sickUntil = range(7).map(() => -1);
      for (const day of range(days)) {
        const dayKey = scatter(scatter(scatter(seed) + (run >> 5)) + Math.imul(day, 0x632be5ab));
        sickUntil = sickUntil.map((until, line, before) => {
          const cell = (day % 8) * 7 + line;
          const met = contacts.subarray(firstContact[cell], firstContact[cell + 1]);
          const level = Math.min(levels - 1, met.filter((other) => before[other] >= day).length);
          const key = dayKey ^ Math.imul(line, 0x2c1b3c6d);
          if (until >= day || !drawBelow(key, 1 << run, chances[chanceAt[cell] + level], 0, 0, 0, 0))
            return until;
          byLine[line]++;
          return day + incubationDays;
        });
        if (isTest[day % 8]) sickUntil.fill(-1);
      }
    }
    const [tally] = runChunk({ rosters: [compiled], seed, days, firstRun, runs });
    expect(
      range(7).map((line) => tally.byLine[4 * line]),
      `seed ${seed}`,
    ).toEqual(byLine);
  }
});

test('with no spread, both agree with EXNR, person by person', async () => {
  for (const seed of range(10)) {
    const { scenario, roster } = randomCase(seed, 4, undefined);
    expect(exactOutbreak(scenario, roster)).toBeCloseTo(exnr(scenario, roster), 10);
    const [{ byPerson }] = (await simulate(scenario, [{ roster }], { runs: 40_000, seed })).rosters;
    byPerson.forEach(({ replacements }, line) =>
      expectWithin(replacements, exnr(scenario, [roster[line]]), `seed ${seed}`),
    );
  }
});

test('a certain infection gives counts that can be worked out by hand', async () => {
  // Ann falls ill on day 1 and is infectious on days 2 and 3. She infects Bob on day 3, who works on day 4.
  const disease = { incubationDays: 2, risk: { work: [1, 0, 0, 0], rest: 0 }, teammateRisk: [1] };
  const scenario = parseScenario(tiny({ disease, staff: [{ name: 'Ann' }, { name: 'Bob' }] }, 4));
  const [outcome] = (
    await simulate(scenario, [{ roster: rosterOf(['1010', '0011']) }], { runs: 33, days: 9 })
  ).rosters;
  expect(outcome).toMatchObject({
    replacements: { value: 5, standardError: 0 },
    fteReplacements: { value: 2.5 },
    infectiousDaysAtWork: { value: 4 },
    distribution: [0, 0, 0, 0, 0, 1],
  });
});

test('a varying incubation gives its mean in infectious days', async () => {
  const disease = {
    incubationDays: 5,
    incubation: [0.2, 0, 0.5, 0.3],
    risk: { work: [1, 0, 0, 0, 0, 0, 0], rest: 0 },
  };
  const [{ infectiousDaysAtWork }] = (
    await simulate(parseScenario(tiny({ disease })), [{ roster: rosterOf(['1111111']) }], { runs: 50_000 })
  ).rosters;
  expectWithin(infectiousDaysAtWork, 2.9);
  expect(infectiousDaysAtWork.standardError * Math.sqrt(50_000)).toBeCloseTo(Math.sqrt(9.5 - 2.9 ** 2), 1);
});

test('the answer is the same on any number of threads, and with any other rosters beside it', async () => {
  const scenario = caseScenario('clinic-up-to-16');
  const pool = {
    width: 3,
    run: (chunk) =>
      new Promise<never>((resolve) =>
        setTimeout(() => resolve(runChunk(chunk) as never), chunk.firstRun ? 0 : 50),
      ),
  };
  const alone = await simulate(scenario, [{ roster: CURRENT }], { runs: 150_001, days: 60 });
  const pooled = await simulate(scenario, [{ roster: CURRENT }, { roster: CURRENT.slice(4) }], {
    runs: 150_001,
    days: 60,
    pool,
  });
  expect(pooled.rosters[0]).toEqual(alone.rosters[0]);
  expect(pooled.rosters[1].byPerson).toEqual(alone.rosters[0].byPerson.slice(4));
});

test('a larger chance keeps every run that a smaller one drew', () => {
  let drawn = 0;
  for (const key of range(4000).map((index) => index * 7919)) {
    const [few, many] = [0.1, 0.35].map((chance) => drawBelow(key, -1, digitsOf(chance), 0, 0, 0, 0));
    expect(few & ~many).toBe(0);
    drawn += countBits(many);
  }
  expect(drawn / 4000 / 32).toBeCloseTo(0.35, 2);
});

test('zero runs is an error', async () => {
  await expect(
    simulate(amend(caseScenario('clinic-work-risk'), {}), [{ roster: CURRENT }], { runs: 0 }),
  ).rejects.toThrow('runs must be');
});
