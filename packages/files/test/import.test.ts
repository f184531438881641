import { readFileSync } from 'node:fs';
import {
  importScenario,
  readRoster,
  readScenario,
  writeScenarioWorkbook,
  writeScenarioYaml,
} from '@rotaguard/files';
import { checkRoster } from '@rotaguard/scenario';
import { expect, test } from 'vitest';

const source = (name, text) => ({ name, bytes: Buffer.from(text) });
const files = (change = (text) => text) =>
  ['scenario.txt', 'history.txt', 'week.txt'].map((name) =>
    source(name, change(readFileSync(new URL(`../../../test/inrc2/${name}`, import.meta.url), 'utf8'))),
  );

async function check(ann, bob) {
  const { scenario } = await importScenario(files());
  const { roster } = await readRoster(
    source('r.csv', `name,1,2,3,4,5,6,7\nAnn,${ann}\nBob,${bob}`),
    scenario,
  );
  return checkRoster(scenario, roster);
}

test("a roster costs what the competition's rules say", async () => {
  const { brokenRules, penalty } = await check(
    'Night Nurse,,Early Head,Early Head,Early Head,Early Head,',
    'Early Nurse,Early Nurse,,,,,',
  );
  const ann = {
    sixthDayRunningButNotTheFifth: 30,
    twoNightsOfThree: 15,
    oneDayOffOfTwo: 30,
    fourEarliesOfThree: 15,
    request: 10,
    saturdayAlone: 30,
    oneWeekendTooMany: 30,
  };
  const bob = { oneDayOffBeforeMonday: 30, fiveDaysOffOfThree: 60, twoShiftsOfThree: 20 };
  const shortOnTuesday = 30;
  expect(brokenRules).toEqual([]);
  expect(penalty).toBe(
    [...Object.values(ann), ...Object.values(bob)].reduce((a, b) => a + b, shortOnTuesday),
  );
});

test('successions from the history, skills and the least cover are hard', async () => {
  const { brokenRules } = await check('Early Nurse,,,,,,', ',,,Early Head,,,');
  expect(brokenRules.map(({ rule }) => rule)).toEqual(['notFollowedBy', 'rooms', 'teamSize']);
});

test('the result is an ordinary scenario, however the files were saved', async () => {
  const { input, scenario } = await importScenario(files());
  for (const bytes of [Buffer.from(writeScenarioYaml(input)), await writeScenarioWorkbook(input)])
    expect((await readScenario({ name: 's', bytes })).scenario).toEqual(scenario);
  const resaved = files(
    (text) => `\ufeff${text.replaceAll(' ', '\t').replaceAll(',', ', ').replaceAll('\n', ' \r\n')}`,
  );
  expect((await importScenario(resaved.toReversed())).scenario).toEqual(scenario);
});

test.each([
  ['Bob Night Tue', 'Rob Night Tue', 'week.txt, line 12: there is no nurse "Rob"; did you mean "Bob"?'],
  ['(2,3)\nNight', '(2,x)\nNight', 'scenario.txt, line 10: "x" is not a whole number'],
  ['REQUESTS = 2', 'REQUESTS = 1', 'week.txt, line 12: "Bob" is more than the count above it says'],
  ['Bob 0 0 None 0 0 1', '', 'the history of Bob is missing'],
  ['0 tiny', '0 other', 'history.txt, line 2: this belongs to other'],
  ['WEEKS = 1', 'WEEKS = 4', 'the instance has 4 weeks, but the files given hold 1'],
  ['WEEK_DATA', 'name,1,2', 'week.txt: this is not an INRC-II file'],
])('a fault in place of %j is named', async (good, bad, message) => {
  await expect(importScenario(files((text) => text.replace(good, bad)))).rejects.toThrow(message);
});
