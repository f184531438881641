import { evaluate, plan } from '@rotaguard/planner';
import { checkRoster, nextPeriod, parseScenario, range, Random } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { plainOwnPoints } from '../../../test/plain-reading.js';
import { product, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const SHIFTS = [{ name: 'Day' }, { name: 'Night', notFollowedBy: ['Day'] }];
const NAMES = ['off', 'Day', 'Night'];

function randomRules(random) {
  const some = (...choices) => choices.filter(() => random.below(2));
  return {
    runs: some(
      { of: 'Night', min: 2 + random.below(2) },
      { of: 'work', max: 2 + random.below(2) },
      { of: 'Night', restAfter: 2 },
      { of: 'rest', max: 2 },
      { of: 'work', min: 2 },
    ),
    limits: some({ count: 'days', per: 4, max: 3 }),
  };
}

const isKept = (input, entry, days) =>
  plainOwnPoints({ ...input, horizon: { ...input.horizon, days: days.length } }, entry, days) < Infinity;
const everyPattern = (days) => product(range(days).map(() => NAMES));

test('if some roster can be followed by the days ahead, the plan is one, by a search of every roster', async () => {
  let saved = 0;
  for (const seed of range(60)) {
    const random = new Random(seed, 5);
    const wishes = () =>
      range(2).map((day) => ({ days: 2 + day, shift: random.pick(['Day', 'Night']), want: true }));
    const input = tiny({
      horizon: { days: 3, start: '2027-01-04', lookAhead: 2 },
      shifts: SHIFTS,
      rooms: [{ name: 'Ward', teamSize: 0, overCover: 0, demand: [{ shift: 'Day', teamSize: 1 }] }],
      pointsPerReplacement: 1,
      everyone: randomRules(random),
      staff: ['Ann', 'Bob'].map((name) => ({ name, previous: ['off'], wishes: wishes() })),
    });
    const bare = { name: 'Any', previous: ['off'] };
    const lawful = everyPattern(5).filter((days) => isKept(input, bare, days));
    const whole = product([lawful, lawful]).filter(([a, b]) =>
      range(5).every((day) => a[day] === 'Day' || b[day] === 'Day'),
    );
    if (whole.length === 0) continue;
    const starts = new Set(whole.map((lines) => lines.map((days) => days.slice(0, 3)).join()));
    const goesOn = async (lookAhead) => {
      const { roster } = await plan(parseScenario({ ...input, horizon: { ...input.horizon, lookAhead } }), {
        solver,
      });
      return starts.has(roster.map(({ pattern }) => [...pattern].map((duty) => NAMES[duty])).join());
    };
    expect(await goesOn(2), `seed ${seed}`).toBe(true);
    saved += Number(!(await goesOn(0)));
  }
  expect(saved).toBeGreaterThan(8);
});

test('a plan excuses a breach just if the history leaves no way around it, by a search of every pattern', async () => {
  let forced = 0;
  for (const seed of range(150)) {
    const random = new Random(seed, 6);
    const ann = {
      name: 'Ann',
      ...randomRules(random),
      leave: 1 + random.below(5),
      previous: range(4).map(() => random.pick(NAMES)),
    };
    const input = tiny({
      horizon: { days: 5, start: '2027-01-04', lookAhead: 0 },
      shifts: SHIFTS,
      rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
      staff: [ann],
    });
    const scenario = parseScenario(input);
    const result = await plan(scenario, { solver });
    const isForced = !everyPattern(5).some((days) => isKept(input, ann, days));
    expect([result.brokenRules, result.exceptions !== undefined], `seed ${seed}`).toEqual([[], isForced]);
    expect(result.exceptions ?? []).toEqual(checkRoster(scenario, result.roster).brokenRules);
    expect(result.roster[0].pattern[ann.leave - 1]).toBe(0);
    expect(evaluate(scenario, result).exceptions).toEqual(result.exceptions);
    forced += Number(isForced);
  }
  expect(forced).toBeGreaterThan(10);
});

test('rules that clash whatever the history are not excused', async () => {
  const ann = { name: 'Ann', previous: ['work'], maxConsecutiveDays: 2, fixed: [{ days: '1..3' }] };
  const input = tiny({ rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }], staff: [ann] });
  expect((await plan(parseScenario(input), { solver })).status).toBe('infeasible');
});

test('without dates, as in a benchmark, a plan ends at its horizon', async () => {
  const ann = {
    name: 'Ann',
    runs: [
      { of: 'Night', min: 2 },
      { of: 'work', max: 4 },
    ],
    wishes: [
      { days: '4..6', shift: 'Day', want: true },
      { days: 7, shift: 'Night', want: true },
    ],
  };
  const input = tiny({
    shifts: SHIFTS,
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
    staff: [ann],
    pointsPerReplacement: 1,
  });
  const dated = { ...input, horizon: { days: 7, start: '2027-02-22' } };
  const [ending, goingOn] = await Promise.all(
    [input, dated].map((each) => plan(parseScenario(each), { solver })),
  );
  expect([ending.status, ending.penalty.value, goingOn.status, goingOn.penalty.value]).toEqual([
    'optimal',
    0,
    'feasible',
    1,
  ]);
  const after = async (each, { roster }) =>
    (await plan(parseScenario(nextPeriod(each, roster).input), { solver })).exceptions?.length;
  expect([await after(input, ending), await after(dated, goingOn)]).toEqual([1, undefined]);
});
