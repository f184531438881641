import { crc32, deflateRawSync } from 'node:zlib';
import {
  readRoster,
  readScenario,
  writeCalendar,
  writeRosterWorkbook,
  writeScenarioWorkbook,
  writeScenarioYaml,
} from '@rotaguard/files';
import { parseScenario, range } from '@rotaguard/scenario';
import { strFromU8, strToU8, unzipSync, Zip, type ZipInputFile, zipSync } from 'fflate';
import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import writeSheets from 'write-excel-file/universal';
import { exampleSource, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';

const book = (bytes) => ({ name: 'w.xlsx', bytes });
const typed = async (sheets) =>
  book(
    new Uint8Array(
      await (
        await writeSheets(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })) as never).toBlob()
      ).arrayBuffer(),
    ),
  );

test('every key of a scenario survives a workbook', async () => {
  const { input: ward } = await readScenario(exampleSource('ward.yaml'));
  const incubations = ['sars', { median: 4, dispersion: 1.5 }, [0.5, 0.5]].map((incubation) =>
    tiny({ disease: { ...tiny().disease, incubation } }),
  );
  for (const input of [
    ward,
    ...incubations,
    ...range(25).map((seed) => randomInput(seed, { days: 9, people: 4, strictness: 0.5 })),
  ]) {
    expect((await readScenario(book(await writeScenarioWorkbook(input)))).scenario).toEqual(
      parseScenario(input),
    );
  }
});

test.each([
  { period: 14, periodStart: '2026-12-28', lookAhead: 3 },
  { period: 'month', lookAhead: 0 },
])("the keys for a span of a ward's dates survive YAML, JSON and a workbook: %j", async (periods) => {
  const input = tiny({
    horizon: { days: 3, start: '2027-01-04', ...periods },
    rooms: [
      { name: 'A', teamSize: 1 },
      { name: 'B; 2', teamSize: 0 },
    ],
    staff: [
      {
        name: 'Ann',
        previous: ['work', 'off', 'work'],
        previousRooms: ['B; 2', 'off', 'A'],
        sick: ['2026-12-30', 2],
      },
      { name: 'Bob', paidLeave: '2027-03-08..2027-03-12' },
    ],
  });
  const texts = [writeScenarioYaml(input), JSON.stringify(input)];
  for (const source of [
    book(await writeScenarioWorkbook(input)),
    ...texts.map((text) => ({ name: 's', bytes: strToU8(text) })),
  ]) {
    const read = await readScenario(source);
    expect(read.scenario).toEqual(parseScenario(input));
    expect(read.input.horizon).toMatchObject(periods);
    expect(String(read.input.staff[1].paidLeave)).toBe('2027-03-08..2027-03-12');
  }
});

test('a roster workbook is both roster and scenario, and holds no formula', async () => {
  const input = tiny({
    horizon: { days: 3, start: '2027-01-04' },
    staff: [{ name: '=SUM(A1)' }, { name: '<b>&' }, { name: '007' }],
  });
  const scenario = parseScenario(input);
  const policy = {
    roster: rosterOf(['100', '011', '000']),
    chosenTestDays: [1],
    absences: [{ person: 0, day: 2 }],
  };
  const bytes = await writeRosterWorkbook({ scenario, input }, policy, [['Score'], [1]]);
  expect(await readRoster(book(bytes), (await readScenario(book(bytes))).scenario)).toEqual(policy);
  expect(
    Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join(),
  ).not.toMatch(/<f[ >]/);
});

const day = (text) => ({ value: new Date(text), format: 'dd/mm/yyyy' });
const SHEETS = {
  ' settings': [
    ['Our ward'],
    [],
    [null, 'DAYS ', '7'],
    [null, 'Start', day('2027-01-04')],
    [null, 'incubation days', 2],
    [null, 'Work risk', '10 %'],
    [null, 'Rest risk', '0,05'],
  ],
  ROOMS: [
    ['Name', 'Team size'],
    ['Room', 1],
  ],
  Shifts: [
    ['Name', 'Start'],
    ['work', { value: 7.5 / 24, format: 'hh:mm' }],
  ],
  Staff: [
    ['Staff list'],
    [],
    ['name', 'Leave', 'Paid leave'],
    [],
    [' Ann ', day('2027-01-06'), '7.1.2027; 8 Jan 2027'],
  ],
};

test('a workbook as people type it reads like the clean scenario', async () => {
  const clean = tiny({
    horizon: { days: 7, start: '2027-01-04' },
    shifts: [{ name: 'work', start: '07:30' }],
    staff: [{ name: 'Ann', leave: 3, paidLeave: [4, 5] }],
  });
  expect((await readScenario(await typed(SHEETS))).scenario).toEqual(parseScenario(clean));
});

test.each([
  [
    [['Name', 'Leave'], [], ['Ann', '05/01/2027']],
    'w.xlsx, sheet Staff, cell B3: staff[0].leave[0]: "05/01/2027" could be 2027-01-05 or 2027-05-01',
  ],
  [
    [
      ['Name', 'Max dys'],
      ['Ann', 3],
    ],
    'sheet Staff, cell B1: there is no column "Max dys"; did you mean "Max days"?',
  ],
  [
    [
      ['Name', 'Max days'],
      ['Ann', 'three'],
    ],
    'sheet Staff, cell B2: "three" is not a number',
  ],
])('a fault names its sheet and cell (%#)', async (Staff, message) => {
  await expect(readScenario(await typed({ ...SHEETS, Staff }))).rejects.toThrow(message);
});

/** Node's own compression is much faster than the library's. */
function zipNatively(parts) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [filename, bytes] of Object.entries<Uint8Array>(parts)) {
    const file: ZipInputFile = { filename, size: bytes.length, crc: crc32(bytes), compression: 8 };
    zip.add(file);
    file.ondata(null, deflateRawSync(bytes, { level: 1 }), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

test('a small file that unpacks or expands to a huge one is refused', async () => {
  const parts = unzipSync((await typed(SHEETS)).bytes);
  const path = 'xl/worksheets/sheet2.xml';
  const withRow = (row) =>
    book(
      zipSync({
        ...parts,
        [path]: strToU8(strFromU8(parts[path]).replace('</sheetData>', `${row}</sheetData>`)),
      }),
    );
  await expect(
    readScenario(withRow('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')),
  ).rejects.toThrow('spans more than the limit');
  expect(
    (await readScenario(withRow('<row r="1048576"><c r="XFD1048576" s="0"/></row>'))).scenario.rooms,
  ).toHaveLength(1);
  await expect(
    readScenario(book(zipNatively({ ...parts, 'big.bin': new Uint8Array(201e6) }))),
  ).rejects.toThrow('limit of 200 MB');
  await expect(readScenario(book((await typed(SHEETS)).bytes.subarray(0, 900)))).rejects.toThrow('damaged');
});

test('another parser reads the calendar, and ids survive a replan', async () => {
  const name = 'Lee, Bo; =1 \\ END:VEVENT';
  const scenario = parseScenario(
    tiny({
      horizon: { days: 2, start: '2027-03-27' },
      shifts: [{ name: 'Night', start: '23:00' }],
      staff: [{ name }, { name: 'Ann' }],
    }),
  );
  const eventsOf = async (policy, options?) =>
    new ICAL.Component(ICAL.parse(strFromU8(await writeCalendar(scenario, policy, options))))
      .getAllSubcomponents('vevent')
      .map((part) => {
        const { uid, summary, startDate, endDate, sequence } = new ICAL.Event(part);
        return {
          uid,
          summary,
          times: `${startDate} ${endDate}`,
          sequence,
          status: part.getFirstPropertyValue('status'),
        };
      });
  const previous = rosterOf(['11', '00']);
  const before = await eventsOf({ roster: previous });
  expect(before[0]).toMatchObject({
    summary: `${name}: Room`,
    times: '2027-03-27T23:00:00 2027-03-28T07:00:00',
    sequence: 0,
  });
  const after = await eventsOf(
    { roster: rosterOf(['10', '01']), absences: [{ person: 0, day: 1 }] },
    { previous, person: 0 },
  );
  expect(after).toEqual([
    { ...before[0], sequence: 1 },
    { ...before[1], sequence: 1, status: 'CANCELLED', summary: `Cancelled: ${name}: Room` },
  ]);
});

test("a calendar's lines have at most 75 bytes, in any script, and read back whole", async () => {
  const names = ['x', 'é', '山', '😀'].flatMap((letter) =>
    [15, 21, 31, 60, 61, 62].map((count) => letter.repeat(count)),
  );
  const scenario = parseScenario(
    tiny({
      title: 'END:VCALENDAR',
      horizon: { days: 1, start: '2027-03-27' },
      staff: names.map((name) => ({ name })),
    }),
  );
  const text = strFromU8(await writeCalendar(scenario, { roster: rosterOf(names.map(() => '1')) }));
  expect(text.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
  const events = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent');
  expect(events.map((event) => event.getFirstPropertyValue('summary'))).toEqual(
    names.map((name) => `${name}: Room`),
  );
});
