import { readRoster, writeCalendar } from '@rotaguard/files';
import {
  isWardFile,
  readWardFile,
  sentByName,
  wardCalendars,
  writeScenarioCalendar,
} from '@rotaguard/files/internal';
import { parseScenario, type ScenarioInput } from '@rotaguard/scenario';
import {
  apply,
  changeSettings,
  personNamed,
  record,
  settingsOf,
  type Ward,
  wardFrom,
  writeWard,
} from '@rotaguard/ward';
import { strFromU8, strToU8 } from 'fflate';
import ICAL from 'ical.js';
import { expect, test } from 'vitest';

const SPAN = { from: '2027-03-01', until: '2027-03-03' };
const INPUT: ScenarioInput = {
  version: 1,
  horizon: { days: 3, start: SPAN.from },
  disease: { risk: { work: 0.01, rest: 0.01 }, course: { preset: 'covid-19' } },
  shifts: [{ name: 'Night', start: '23:00' }],
  rooms: [{ name: 'Room', teamSize: 1 }],
  staff: [{ name: 'Ann' }, { name: 'Bo/b' }],
};
const scenario = parseScenario(INPUT);
const policy = await readRoster(
  { name: 'r.csv', bytes: strToU8('name,1,2,3\nAnn,Night,Night,\nBo/b,,,Night\n') },
  scenario,
);
const start = wardFrom(INPUT, policy);
const now = Date.now();

const eventsIn = (bytes: Uint8Array) =>
  new ICAL.Component(ICAL.parse(strFromU8(bytes))).getAllSubcomponents('vevent').map((part) => {
    const { uid, summary, startDate, sequence } = new ICAL.Event(part);
    return { uid, summary, start: String(startDate), sequence, status: part.getFirstPropertyValue('status') };
  });
const send = async (ward: Ward) => {
  const { everyone, people, sent } = await wardCalendars(ward, SPAN, { now });
  return { ward: apply(ward, sent), events: eventsIn(everyone), people };
};
function withStaff(ward: Ward, change): Ward {
  const settings = settingsOf(ward, SPAN.from);
  return apply(
    ward,
    changeSettings(ward, { ...settings, staff: change(settings.staff) }, { today: SPAN.from }),
  );
}
const renamed = (ward: Ward): Ward => withStaff(ward, ([ann, bob]) => [{ ...ann, name: 'Anna' }, bob]);

test('a ward file is known by its name or its content, and a damaged one is refused by name', () => {
  const text = writeWard(start);
  expect(isWardFile({ name: 'A.Ward.JSON', bytes: strToU8('') })).toBe(true);
  for (const bytes of [strToU8(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(isWardFile({ name: 'a.ward (1).json', bytes })).toBe(true);
    expect(readWardFile({ name: 'a', bytes })).toEqual(start);
  }
  expect(isWardFile({ name: 'a.json', bytes: strToU8('{"version":1,"roster":[],"changes":[]}') })).toBe(
    false,
  );
  const read = (given: string) => () => readWardFile({ name: 'a.ward.json', bytes: strToU8(given) });
  expect(read(text.slice(0, -20))).toThrow(/^a.ward.json: .*cut short/);
  expect(read(text.replace('"version":1', '"version":2'))).toThrow(/^a.ward.json: .*version 2/);
  expect(read(text.replace('"at":"', '"at":"x'))).toThrow(/^a.ward.json, changes\[0\].at: .*must be a time/);
});

test("a rename changes no event's id, and raises its sequence number", async () => {
  const first = await send(start);
  expect(first.people.map(({ name }) => name)).toEqual(['Ann', 'Bo_b']);
  expect(first.events[0]).toMatchObject({ summary: 'Ann: Room', start: '2027-03-01T23:00:00' });
  expect((await send(first.ward)).ward).toBe(first.ward);
  const { events } = await send(renamed(first.ward));
  expect(events.map(({ uid }) => uid)).toEqual(first.events.map(({ uid }) => uid));
  expect(events[0].summary).toBe('Anna: Room');
  expect(events[0].sequence).toBeGreaterThan(first.events[0].sequence);
});

test('the shifts of someone sick or removed and a moved test are cancelled, and stay so', async () => {
  const person = personNamed(start, 'Ann');
  const booking = (ward: Ward, from: string) =>
    apply(ward, record(ward, { id: 't', kind: 'test', person, from }));
  let { ward } = await send(booking(start, '2027-03-01'));
  ward = withStaff(booking(ward, '2027-03-03'), ([ann]) => [ann]);
  ward = apply(ward, record(ward, { kind: 'sick', person, from: '2027-03-02' }));
  const { events, people } = await send((await send(ward)).ward);
  expect(events.map(({ summary, start, status }) => `${start.slice(8, 10)} ${status} ${summary}`)).toEqual([
    '01 CONFIRMED Ann: Room',
    '01 CANCELLED Cancelled: Ann: test at the end of the day',
    '02 CANCELLED Cancelled: Ann: Room',
    '03 CONFIRMED Ann: test at the end of the day',
    '03 CANCELLED Cancelled: Bo/b: Room',
  ]);
  expect(eventsIn(people[1].bytes)).toEqual(events.slice(-1));
});

test('events that went out from a scenario keep their ids in its ward', async () => {
  const { events } = await send(renamed(apply(start, sentByName(start, SPAN, ''))));
  const released = eventsIn(await writeCalendar(scenario, policy));
  expect(events.map(({ uid }) => uid)).toEqual(released.map(({ uid }) => uid));
});

test("a scenario's calendar cancels the events of someone whom the earlier file had", async () => {
  const earlier = strFromU8(await writeCalendar(scenario, policy));
  const alone = parseScenario({ ...INPUT, staff: [{ name: 'Ann' }] });
  const events = eventsIn(
    await writeScenarioCalendar(alone, { roster: policy.roster.slice(0, 1) }, { earlier }),
  );
  expect(events.at(-1)).toMatchObject({ summary: 'Cancelled: Bo/b: Room', status: 'CANCELLED', sequence: 1 });
});
