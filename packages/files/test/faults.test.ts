// The files in test/files are edited as planners edit them. s.yaml, base.xlsx and r.csv are the clean ones.
import { readFileSync } from 'node:fs';
import { readRoster, readScenario } from '@rotaguard/files';
import { checkRoster } from '@rotaguard/scenario';
import { expect, test } from 'vitest';

async function open(scenarioName, rosterName = 'r.csv', staffName = undefined) {
  const warnings = [];
  const source = (name) => ({
    name,
    bytes: readFileSync(new URL(`../../../test/files/${name}`, import.meta.url)),
    onWarning: (warning) => warnings.push(warning),
  });
  const file = await readScenario(source(scenarioName), staffName && source(staffName));
  const { scenario } = file;
  const { roster } = await readRoster(source(rosterName), scenario);
  const said = [...new Set([...warnings, ...file.warnings()])].map(
    ({ place, message }) => `${place}: ${message}`,
  );
  const broken = checkRoster(scenario, roster).brokenRules.map(({ rule }) => rule);
  return { scenario, roster, broken, said: said.join('\n') };
}

test.each([
  ['g-wd-above.csv', /^$/],
  ['g-EN.csv', /line 2, column B: "E" was taken to mean Early[^]*"N" was taken to mean Night/],
  ['g-AL.csv', /line 2, column E: "AL" was taken to mean leave/],
  ['g-total-row.csv', /line 6: "Total" was not read as a person/],
  ['g-legend.csv', /line 7: "Key.*not read as a person/],
  ['g-staffno.csv', /Column A \("Staff no"\) was not read/],
  ['x-hidden-first-tab.xlsx', /read from .* not from .*\(hidden\)/],
  ['x-month-tabs.xlsx', /read from .* not from /],
])('%s reads like the clean grid', async (name, warning) => {
  const [clean, edited] = await Promise.all([open('s.yaml'), open('s.yaml', name)]);
  expect(edited.roster).toEqual(clean.roster);
  expect(edited.said.replace(clean.said, '')).toMatch(warning);
});

test.each([
  ['staff-section-row.xlsx', /sheet Staff, row \d: .* was taken for a heading/],
  ['chartsheet.xlsx', /^$/],
  ['struck-row.xlsx', /sheet Staff, row 6: "Eve Gone" is struck through/],
  ['band-col.xlsx', /sheet Staff, cell .*The column "Band" was not read/],
  ['time-7am.xlsx', /^$/],
])('%s reads like the clean workbook', async (name, warning) => {
  const [clean, edited] = await Promise.all([open('base.xlsx'), open(name)]);
  expect(edited.scenario).toEqual(clean.scenario);
  expect(edited.said.replace(clean.said, '')).toMatch(warning);
});

test('days of the month are not day numbers', async () => {
  expect((await open('feb.yaml', 'feb.csv')).roster).toEqual(
    (await open('feb.yaml', 'feb-clean.csv')).roster,
  );
});

test('an error cell is refused by its place', async () => {
  await expect(open('error-NA-leave.xlsx', 'ann-on-leave.csv')).rejects.toThrow(
    /sheet Staff, cell [A-Z]+2: the cell shows the error #N\/A/,
  );
});

test("a renamed sheet's rules hold, and a merged cell holds for all its rows", async () => {
  expect(await open('sheet-Unavailability.xlsx', 'bob-day1.csv')).toMatchObject({
    broken: ['unavailable'],
    said: expect.stringContaining('"Unavailability" was read as the sheet Unavailable'),
  });
  expect((await open('merged-maxdays.xlsx', 'bob-6days.csv')).broken).toContain('maxDays');
});

test('leave that began before the horizon counts from its start', async () => {
  const { broken, said } = await open('leave-past-horizon.xlsx');
  expect(broken).toEqual(['leave', 'leave', 'leave']);
  expect(said).toMatch(/sheet Staff, cell F2: .*only the days inside it count/);
});

test('risks that look like percentages get a warning', async () => {
  expect((await open('risk-1-0.5.xlsx')).said).toMatch(
    /sheet Settings, cell B\d+: A risk of 1 means 100% a day[^]*0.5 means 50%/,
  );
});

test('Polish and Czech names are read in their code page', async () => {
  const { scenario, said } = await open('s.yaml', 'cp1250-utf8.csv', 'cp1250-staff.csv');
  expect(scenario.staff.map(({ name }) => name)).toEqual([
    'Łukasz Wąsik',
    'Małgorzata Żak',
    'Jiří Dvořák',
    'Šárka Černá',
  ]);
  expect(said).toContain('read as windows-1250');
});
