import { holidayRegions, holidaysOf, withHolidays } from '@rotaguard/files/internal';
import { apply, changeSettings, scenarioOf, settingsOf, wardFrom } from '@rotaguard/ward';
import { expect, test } from 'vitest';
import { tiny } from '../../../test/scenarios.js';

const datesOf = async (...asked: Parameters<typeof holidaysOf>) =>
  (await holidaysOf(...asked)).map(({ date }) => date.slice(5));

test("England's holidays of 2027 have their substitute days", async () => {
  // Easter is on 28 March, and Christmas Day is a Saturday.
  expect((await datesOf('GB-ENG', '2027-01-01', '2027-12-31')).join(' ')).toBe(
    '01-01 03-26 03-29 05-03 05-31 08-30 12-25 12-26 12-27 12-28',
  );
});

test('a region has days of its own, and is found by its name too', async () => {
  const january = ['2027-01-01', '2027-01-31'] as const;
  expect(await datesOf('de', ...january)).toEqual(['01-01']);
  expect(await datesOf('Bayern', ...january)).toEqual(['01-01', '01-06']);
  const regions = await holidayRegions();
  expect(regions).toContainEqual({ code: 'GB-SCT', name: 'United Kingdom: Scotland' });
  expect(new Set(regions.map(({ code }) => code)).size).toBe(regions.length);
});

test('a holiday of several days has each of them, and a span may cut it or cross a year', async () => {
  expect(await datesOf('RU', '2027-01-04', '2027-01-07')).toEqual(['01-04', '01-05', '01-06', '01-07']);
  expect(await datesOf('US', '2027-12-26', '2028-01-01')).toEqual(['12-31', '01-01']);
});

test.each([
  ['Germny', 'DE (Germany)'],
  ['GB-ENL', 'GB-ENG (United Kingdom: England)'],
  ['UK', 'GB (United Kingdom)'],
])('the unknown region %s is refused with the nearest', async (given, nearest) => {
  await expect(holidaysOf(given, '2027-01-01', '2027-12-31')).rejects.toThrow(
    `there is no country or region "${given}"; did you mean ${nearest}?`,
  );
});

test('a ward keeps its holidays, and gains only those that it lacks', () => {
  const ward = wardFrom(
    tiny({ horizon: { start: '2027-03-22', days: 14, holidays: ['2027-03-26..2027-03-27'] } }),
  );
  const { edit, added } = withHolidays(ward, ['2027-03-26', '2027-03-29'], '2027-03-22');
  expect(added).toEqual(['2027-03-29']);
  const { calendar } = scenarioOf(apply(ward, edit), { from: '2027-03-22', until: '2027-04-04' }).scenario;
  expect(calendar.holidays).toEqual(['2027-03-26', '2027-03-27', '2027-03-29']);
});

test('holidays are added on both sides of a date from which the ward has another list', () => {
  const first = wardFrom(tiny({ horizon: { start: '2027-03-22', days: 14 } }));
  const settings = settingsOf(first, '2027-03-28');
  const horizon = { ...settings.horizon, holidays: ['2027-04-01'] };
  const ward = apply(first, changeSettings(first, { ...settings, horizon }, { from: '2027-03-28' }));
  const after = apply(ward, withHolidays(ward, ['2027-03-26', '2027-03-29'], '2027-03-22').edit);
  expect(['2027-03-26', '2027-03-29'].map((date) => settingsOf(after, date).horizon.holidays)).toEqual([
    ['2027-03-26'],
    ['2027-04-01', '2027-03-29'],
  ]);
});
