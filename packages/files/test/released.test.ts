// The files in test/released were written by release 0.1.0. They must open, whole, in every later one.
import { readFileSync } from 'node:fs';
import { readRoster, readScenario } from '@rotaguard/files';
import { nameRoster } from '@rotaguard/scenario';
import { expect, test } from 'vitest';

const source = (name) => ({
  name,
  bytes: readFileSync(new URL(`../../../test/released/${name}`, import.meta.url)),
});
const stored = (name) => JSON.parse(source(name).bytes.toString());

test.each(['scenario.yaml', 'scenario.json', 'scenario.xlsx', 'roster.xlsx'])(
  'the scenario in %s',
  async (name) => {
    const { scenario } = await readScenario(source(name));
    const { staff, horizon } = stored('scenario.json');
    expect(scenario.staff).toHaveLength(staff.reduce((sum, { count = 1 }) => sum + count, 0));
    expect(scenario.calendar.days).toBe(horizon.days);
    expect(scenario).toEqual((await readScenario(source('scenario.json'))).scenario);
  },
);

test.each(['result.json', 'roster.csv', 'roster.xlsx'])('the roster in %s', async (name) => {
  const { scenario } = await readScenario(source('scenario.yaml'));
  const { roster, chosenTestDays } = await readRoster(source(name), scenario);
  expect(nameRoster(scenario, roster)).toEqual(stored('result.json').roster);
  expect(chosenTestDays.map((day) => day + 1)).toEqual(stored('result.json').chosenTestDays);
});
