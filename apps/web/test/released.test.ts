// The work that the earlier releases stored becomes a ward, and nothing of it is lost.
import { readFileSync } from 'node:fs';
import { wardCalendars } from '@rotaguard/files/internal';
import { evaluate } from '@rotaguard/planner';
import { parseScenario, ScenarioError } from '@rotaguard/scenario';
import {
  apply,
  changesIn,
  dutiesIn,
  factsOf,
  periodAt,
  personNamed,
  readWard,
  scenarioOf,
  settingsOf,
  takeBack,
  writeWard,
} from '@rotaguard/ward';
import { addDays, namesOf, nextMonday, readLayer } from '@rotaguard/ward/internal';
import { describe, expect, test } from 'vitest';
import { joinMonths } from '../src/store/released/join.js';
import { monthOfWork } from '../src/store/released/month.js';
import { withNote } from '../src/store/released/notes.js';
import { toBytes } from '../src/store/workbook.js';
import { extrasOf, titleOf } from '../src/ward/extras.js';
import { JARGON } from './jargon.js';

const released = (name) => readFileSync(new URL(`../../../test/released/${name}`, import.meta.url), 'utf8');

/** All that the second release's page had stored after three months, and the ids of the calendar events that it gave. */
const { months, files, local, events } = JSON.parse(released('page-months.json'));
const [january, february, ...marches] = months.toSorted((a, b) =>
  a.input.horizon.start.localeCompare(b.input.horizon.start),
);
const workbook = toBytes(files[january.ward]);
const JANUARY = { from: '2027-01-01', until: '2027-01-31' };
const FEBRUARY = { from: '2027-02-01', until: '2027-02-28' };
const MARCH = { from: '2027-03-01', until: '2027-03-31' };

function joined(...given) {
  const { wards, lines } = joinMonths(given, { workbook });
  expect(lines.join('\n')).not.toMatch(JARGON);
  return { wards: wards.map((ward) => readWard(writeWard(ward))), lines };
}
const withInput = (month, change) => ({ ...month, input: { ...month.input, ...change } });
const NEW_NAMES = { 'Inês Carvalho': 'Inês Brown', Early: 'Morning' };
const nameNow = (name) => NEW_NAMES[name] ?? name;

const shiftsIn = (ward, grid) =>
  Object.fromEntries(
    [...grid].map(([id, days]) => [
      namesOf(ward).get(id),
      days.map((duties) => namesOf(ward).get(duties?.[0]?.shift)),
    ]),
  );
const shiftsOf = ({ roster }, rename = nameNow) =>
  Object.fromEntries(roster.map(({ name, days }) => [rename(name), days.map((cell) => rename(cell?.shift))]));
const factsIn = (ward, span) =>
  factsOf(ward, span).map(
    ({ kind, person, from, until }) =>
      `${kind} ${namesOf(ward).get(person)} ${from.slice(5)} ${until.slice(5)}`,
  );

describe.each([
  ['the months of the second release', () => joined(...months).wards[0]],
  ['the ward file that was first written of them', () => readWard(released('linden.ward.json'))],
])('%s', (_, open) => {
  const ward = open();

  test('have their rosters, under the latest names, and those to compare with', () => {
    expect(settingsOf(ward, MARCH.from).staff).toHaveLength(14);
    expect(settingsOf(ward, JANUARY.from).shifts.map(({ name }) => name)).toEqual([
      'Morning',
      'Late',
      'Night',
    ]);
    expect(shiftsIn(ward, dutiesIn(ward, JANUARY))).toEqual(shiftsOf(january.roster));
    expect(shiftsIn(ward, dutiesIn(ward, FEBRUARY))).toEqual(shiftsOf(february.roster));
    expect(shiftsIn(ward, readLayer(ward, 'own', JANUARY))).toEqual(shiftsOf(january.current));
    expect(shiftsIn(ward, readLayer(ward, 'twoStage', FEBRUARY))).toEqual(shiftsOf(february.twoStage));
    expect(periodAt(ward, '2027-03-15')).toEqual(MARCH);
  });

  test('have the rules and the history that February had', () => {
    const { scenario, policy } = scenarioOf(ward, FEBRUARY);
    const before = parseScenario(february.input);
    expect(scenario.rooms).toEqual(before.rooms);
    const { brokenRules, unmetWishes } = evaluate(scenario, policy);
    expect(brokenRules).toEqual([]);
    // That release kept no balance of hours.
    expect(unmetWishes.flatMap(({ rule, message }) => (rule === 'carried' ? [] : message))).toEqual(
      evaluate(before, policy).unmetWishes.map(({ message }) => message),
    );
  });

  test('have each fact once, with the shift that it hid', () => {
    const facts = factsIn(ward, undefined);
    expect(facts).toEqual(
      expect.arrayContaining([
        'leave Ben Hartley 01-11 01-15',
        'sick Emeka Nwosu 01-08 01-08',
        'declined Gosia Wróbel 01-08 01-08',
        'wish Ben Hartley 02-06 02-06',
        'leave Dilys Morgan 02-10 02-10',
        'unpaidLeave Dilys Morgan 02-11 02-11',
        'positive Amara Okafor 02-15 02-15',
      ]),
    );
    expect(new Set(facts).size).toBe(facts.length);
    const testsOf = ({ staff }) => staff.map(({ testDays }) => testDays ?? []);
    expect(testsOf(parseScenario(february.input)).flat()).not.toEqual([]);
    expect(testsOf(scenarioOf(ward, FEBRUARY).scenario)).toEqual(testsOf(parseScenario(february.input)));
    const illness = factsOf(ward).filter(({ kind }) => kind === 'sick' || kind === 'positive');
    const well = apply(ward, takeBack(ward, ...illness.map(({ id }) => id)));
    for (const [span, { roster }] of [
      [JANUARY, january],
      [FEBRUARY, february],
    ]) {
      const shifts = shiftsIn(well, dutiesIn(well, span));
      for (const { name, day, was } of roster.absences)
        expect(shifts[name][day - 1]).toBe(nameNow(was?.shift));
    }
  });

  test('have their pins, their lists of changes, their options and their workbook', () => {
    expect(readLayer(ward, 'pins', JANUARY).get(personNamed(ward, 'Noor Haddad'))?.[7]).toHaveLength(1);
    for (const [span, month] of [
      [JANUARY, january],
      [FEBRUARY, february],
    ])
      expect(
        changesIn(ward, span)
          .map(({ person, date }) => `${namesOf(ward).get(person)} ${date}`)
          .sort(),
      ).toEqual(month.changes.map(({ name, day }) => `${name} ${addDays(span.from, day - 1)}`).sort());
    expect(extrasOf(ward)).toMatchObject({ seconds: 5, sheet: january.sheet, workbook: files[january.ward] });
    expect(extrasOf(ward).notes).toEqual(expect.arrayContaining(january.notes));
  });

  test('give the calendar events the ids that they went out with', async () => {
    const { everyone } = await wardCalendars(ward, { from: JANUARY.from, until: FEBRUARY.until });
    const text = new TextDecoder().decode(everyone).replaceAll('\r\n ', '');
    expect([...text.matchAll(/^UID:(.*)\r$/gm)].map(([, id]) => id)).toEqual(expect.arrayContaining(events));
    expect(text).not.toContain(ward.id);
  });
});

test('of two Marches one joins the ward and the other stands beside it, and the user is told', () => {
  const { wards, lines } = joined(...months);
  expect(wards.map(titleOf)).toEqual(['Linden ward', 'Linden ward (other March 2027)']);
  expect(wards.map((ward) => factsIn(ward, MARCH).filter((each) => !each.startsWith('test')))).toEqual([
    ['leave Ben Hartley 03-02 03-02'],
    ['unpaidLeave Mei Tanaka 03-03 03-03'],
  ]);
  expect(shiftsIn(wards[0], dutiesIn(wards[0], MARCH))['Mei Tanaka'][8]).toBe('Night');
  expect(lines).toEqual([
    expect.stringContaining('“Inês Brown” in February 2027 was taken to be a new name for “Inês Carvalho”'),
    expect.stringContaining('“Morning” in February 2027 was taken to be a new name for “Early”'),
    expect.stringContaining('see “Linden ward (other March 2027)”'),
  ]);
  expect(joined(february, marches[0], { ...marches[0], id: 'twin' }).wards).toHaveLength(1);
});

test('a month that was lengthened into the next is also kept whole', () => {
  const roster = january.roster.roster.map((line) => ({
    ...line,
    days: [...line.days, ...line.days.slice(3, 7)],
  }));
  const longer = {
    ...withInput(january, { horizon: { ...january.input.horizon, days: 35 } }),
    roster: { ...january.roster, roster },
  };
  const { wards, lines } = joined(longer, february);
  expect(shiftsIn(wards[0], dutiesIn(wards[0], FEBRUARY))).toEqual(shiftsOf(february.roster));
  expect(shiftsIn(wards[1], dutiesIn(wards[1], { from: JANUARY.from, until: '2027-02-04' }))).toEqual(
    shiftsOf(longer.roster, (name) => name),
  );
  expect(lines.at(-1)).toContain('1 Jan to 4 Feb 2027 overlapped February 2027');
});

test('someone who takes the place of a leaver is another person, and a changed contract holds from its month', () => {
  const [amara, , ...others] = marches[0].input.staff;
  const staff = [{ ...amara, fte: 0.3 }, { name: 'Cy', fte: 1 }, ...others];
  const [ward] = joined(january, february, { ...withInput(marches[0], { staff }), roster: undefined }).wards;
  const entry = (date, name) => settingsOf(ward, date).staff.find((each) => each.name === name);
  expect(entry(MARCH.from, 'Ben Hartley')?.until).toBe('2027-02-28');
  expect(entry(MARCH.from, 'Cy')?.from).toBe('2027-03-01');
  expect(shiftsIn(ward, dutiesIn(ward, FEBRUARY))).toEqual(shiftsOf(february.roster));
  expect([FEBRUARY, MARCH].map(({ from }) => entry(from, 'Amara Okafor')?.fte)).toEqual([
    february.input.staff[0].fte,
    0.3,
  ]);
});

test('a shift that was typed over isolation is reported', () => {
  const [amara, ...others] = february.roster.roster;
  const roster = [{ ...amara, days: amara.days.with(16, amara.days[0]) }, ...others];
  const absences = february.roster.absences.filter(({ day }) => day !== 17);
  const { lines } = joined({ ...february, roster: { ...february.roster, roster, absences } });
  expect(lines).toEqual([expect.stringContaining('Amara Okafor had work on Wed 17 Feb')]);
});

test('settings that were half typed, and a ward that was being set up, stay as they were', () => {
  const shifts = january.input.shifts.with(0, { ...january.input.shifts[0], start: '7h' });
  const staff = january.input.staff.with(0, { ...january.input.staff[0], fte: 'half' });
  const [ward] = joined({ ...withInput(january, { shifts, staff }), step: 2, pasted: 'Zed', tests: 2 }).wards;
  expect(settingsOf(ward, JANUARY.from)).toMatchObject({ shifts, staff: staff.map(({ fte }) => ({ fte })) });
  expect(() => scenarioOf(ward, JANUARY)).toThrow(ScenarioError);
  expect(shiftsIn(ward, dutiesIn(ward, JANUARY))).toEqual(shiftsOf(january.roster, (name) => name));
  expect(extrasOf(ward)).toMatchObject({ step: 2, pasted: 'Zed', tests: 2 });
});

test('a lost workbook, an edit that gave way and a ward that is taken over again are each told of', () => {
  const { wards, lines } = joinMonths([january], { isAgain: true, hasClash: true });
  expect(titleOf(wards[0])).toBe('Linden ward (changed later)');
  expect(lines).toEqual(
    ['here twice', 'gave way', 'no longer in this browser'].map((words) => expect.stringContaining(words)),
  );
  expect(lines[0]).toContain(extrasOf(wards[0]).notes?.[0].message);
});

test('a month that is damaged is reported, and the others open', () => {
  const { wards, lines } = joined(
    january,
    { ...february, roster: { roster: 7 } },
    { ...marches[0], input: null },
  );
  expect(wards).toHaveLength(1);
  expect(shiftsIn(wards[0], dutiesIn(wards[0], JANUARY))).toEqual(shiftsOf(january.roster, (name) => name));
  expect(lines).toEqual([
    expect.stringContaining('A month is damaged'),
    expect.stringContaining('February 2027 is damaged'),
  ]);
});

test("the first release's work is given dates, and says which", () => {
  const text = released('page-work.json');
  const { wards, lines } = joinMonths([monthOfWork(text)]);
  const span = { from: nextMonday(), until: addDays(nextMonday(), 13) };
  expect(lines).toEqual([expect.stringMatching(/had no dates now runs from Mon .* to Sun /)]);
  expect(shiftsIn(wards[0], dutiesIn(wards[0], span))).toEqual(shiftsOf(JSON.parse(text).roster));
  expect(changesIn(wards[0], span)).toHaveLength(2);
  expect(readLayer(wards[0], 'sent', span).size).toBe(0);
});

test("the first release's work opens with lists and names missing, and its events keep ids without a ward", async () => {
  const work = JSON.parse(released('page-work.json'));
  const open = (change) => joined(monthOfWork(JSON.stringify(withInput(work, change)))).wards[0];
  const bare = open({
    horizon: { days: 'a' },
    rooms: undefined,
    disease: undefined,
    staff: [{ maxDays: 3 }],
  });
  expect(settingsOf(bare, nextMonday()).staff).toMatchObject([{ name: '', maxDays: 3 }]);

  const ward = open({ horizon: { ...work.input.horizon, start: '2027-01-04' } });
  const { everyone } = await wardCalendars(ward, { from: '2027-01-04', until: '2027-01-17' });
  expect(new TextDecoder().decode(everyone)).toContain('UID:2027-01-06-therapist%201@rotaguard\r\n');
});

test("a closing tab's edit is added to its month, unless the same day has been changed since", () => {
  const [{ base, mine }] = JSON.parse(
    Object.entries<string>(local).find(([key]) => key.includes('unsaved'))?.[1] ?? '',
  );
  let clashes = 0;
  const withCell = (month, person, day) => {
    const line = month.roster.roster[person];
    const roster = month.roster.roster.with(person, {
      ...line,
      days: line.days.with(day, { shift: 'Night', room: 'Ward' }),
    });
    return {
      ...month,
      roster: { ...month.roster, roster },
      pins: [...month.pins, { name: line.name, day: day + 1 }],
    };
  };
  const [ward] = joined(withNote(base, mine, withCell(january, 0, 1), () => clashes++)).wards;
  expect(factsIn(ward, JANUARY)).toContain('leave Mei Tanaka 01-30 01-30');
  expect(shiftsIn(ward, dutiesIn(ward, JANUARY))['Amara Okafor'][1]).toBe('Night');
  expect(clashes).toBe(0);

  const later = withCell(january, 12, 28);
  const typed = structuredClone(january);
  typed.roster.roster[12].days[28] = null;
  expect(withNote(january, typed, later, () => clashes++)).toEqual(later);
  expect(clashes).toBe(1);
});
