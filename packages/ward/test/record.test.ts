import { parseScenario, range, ScenarioError } from '@rotaguard/scenario';
import {
  apply,
  assign,
  changesIn,
  factsOf,
  merge,
  periodAt,
  personNamed,
  publish,
  readWard,
  record,
  scenarioOf,
  settingsOf,
  takeBack,
  undo,
  wardFrom,
  writeWard,
} from '@rotaguard/ward';
import {
  bookTests,
  casesOf,
  clashesOf,
  namesOf,
  revert,
  stepsOf,
  takeBackDays,
} from '@rotaguard/ward/internal';
import { describe, expect, test } from 'vitest';
import { randomInput } from '../../../test/scenarios.js';
import { brokenIn, lineOf, noting, setting, WEEK_1, WEEK_2, wardOf } from './wards.js';

const TWO = wardOf({ Ann: 'DDDDDDN', Bob: 'NN..DD.' });
const faultOf = (work) => {
  try {
    work();
  } catch ({ name, code, place }) {
    return [name, code, place].filter(Boolean).join(' ');
  }
};
const typing = (ward, name, date, shift) => {
  const { shifts, rooms } = settingsOf(ward, date);
  const duties = shifts
    .filter((each) => each.name === shift)
    .map(({ id }) => ({ shift: id, room: rooms[0].id }));
  return apply(ward, assign(ward, [{ person: personNamed(ward, name), date, duties }]));
};

describe('facts', () => {
  test('two on one day both stand, and the shifts come back with the last', () => {
    let ward = noting(
      noting(TWO, 'sick', 'Ann', '2027-01-26', '2027-01-27'),
      'positive',
      'Ann',
      '2027-01-26',
    );
    expect(lineOf(ward, 'Ann')).toBe('D......');
    ward = apply(ward, takeBack(ward, casesOf(ward)[0].reports[0].id));
    expect(lineOf(ward, 'Ann')).toBe('D..DDDN');
    expect(lineOf(apply(ward, takeBack(ward, factsOf(ward)[0].id)), 'Ann')).toBe('DDDDDDN');
  });

  test('a day can be taken from the middle of leave', () => {
    const ward = noting(TWO, 'leave', 'Ann', '2027-01-26', '2027-01-30');
    const day = { from: '2027-01-28', until: '2027-01-28' };
    expect(lineOf(apply(ward, takeBackDays(ward, factsOf(ward), day)), 'Ann')).toBe('D..D..N');
  });

  test('a second report joins the case, and one after the days at home starts another', () => {
    let ward = noting(noting(TWO, 'positive', 'Ann', '2027-01-17'), 'ill', 'Ann', '2027-01-15');
    ward = noting(ward, 'positive', 'Ann', '2027-01-30', undefined, { offThatDay: true });
    expect(casesOf(ward).map(({ reports, home }) => [reports.length, home.from, home.until])).toEqual([
      [2, '2027-01-16', '2027-01-20'],
      [1, '2027-01-30', '2027-02-04'],
    ]);
    expect(scenarioOf(ward, WEEK_2).policy.absences.map(({ day }) => day)).toEqual([0, 1, 2, 3]);
  });

  test("a case's tests are booked once, and go with it", () => {
    let ward = noting(TWO, 'positive', 'Ann', '2027-01-30');
    const [{ id }, contacts] = [
      factsOf(ward)[0],
      [{ person: personNamed(ward, 'Bob'), dates: ['2027-01-31', '2027-02-02'] }],
    ];
    ward = apply(ward, bookTests(ward, id, contacts));
    ward = apply(ward, bookTests(ward, id, [{ ...contacts[0], dates: ['2027-02-05'] }]));
    expect([WEEK_1, WEEK_2].map((week) => scenarioOf(ward, week).scenario.staff[1].testDays)).toEqual([
      [6],
      [1],
    ]);
    expect(factsOf(ward)).toHaveLength(3);
    expect(factsOf(apply(ward, takeBack(ward, id)))).toEqual([]);
  });

  test('a positive test on coming back does not hide when the illness began', () => {
    const ward = noting(noting(TWO, 'ill', 'Ann', '2027-01-25'), 'positive', 'Ann', '2027-01-31');
    expect(scenarioOf(ward, { ...WEEK_1, until: WEEK_2.until }).scenario.disease.course.cases).toEqual([
      { person: 0, day: 0, kind: 'fellIll' },
    ]);
    expect(scenarioOf(ward, WEEK_2).scenario.disease.course.cases).toEqual([
      { person: 0, day: -1, kind: 'testedPositive' },
    ]);
  });

  test('one about nobody, or with bad dates, is refused', () => {
    const fact = { kind: 'sick', person: personNamed(TWO, 'ANN'), from: '2027-02-02' };
    const faults = [{ person: 'x' }, { until: '2027-02-01' }, { from: '2027-02-30' }, { kind: 'flu' }].map(
      (slip) => faultOf(() => record(TWO, { ...fact, ...slip })),
    );
    expect([...faults, faultOf(() => personNamed(TWO, 'Anne'))]).toEqual(
      ['entry.unknown', 'dates.backwards', 'dates.notADate', 'fact.kind', 'person.unknown'].map(
        (code) => `WardError ${code}`,
      ),
    );
  });
});

describe('two copies', () => {
  test("where one replaces Bob with Cy and the other books Bob's leave, Cy gets none", () => {
    const one = setting(TWO, ({ staff }) => (staff[1] = { name: 'Cy' }));
    const both = merge(one, noting(TWO, 'leave', 'Bob', '2027-02-02'));
    expect(factsOf(both).map(({ person }) => namesOf(both).get(person))).toEqual(['Bob']);
    expect(scenarioOf(both, WEEK_2).input.staff.map(({ name, paidLeave }) => [name, paidLeave])).toEqual([
      ['Ann', undefined],
      ['Cy', undefined],
    ]);
  });

  test('rules that each adds both hold, and a name that both give is told apart', () => {
    const [one, other] = [3, 4].map((max) =>
      setting(TWO, (settings) => {
        settings.everyone = { runs: [{ of: 'work', max }] };
        settings.staff.push({ name: 'Cy' });
      }),
    );
    const { everyone, staff } = settingsOf(merge(one, other), WEEK_1.from);
    expect(everyone.runs.map(({ max }) => max).sort()).toEqual([3, 4]);
    expect(staff.map(({ name }) => name)).toEqual(['Ann', 'Bob', 'Cy', 'Cy (2)']);
  });

  test('a fact about someone whose adding was undone is kept, and the file still opens', () => {
    const added = setting(TWO, ({ staff }) => staff.push({ name: 'Cy' }));
    const both = merge(
      apply(added, undo(added, added.changes[1].id)),
      noting(added, 'sick', 'Cy', '2027-02-02'),
    );
    expect(factsOf(readWard(writeWard(both))).map(({ person }) => namesOf(both).get(person))).toEqual(['Cy']);
  });

  test('another ward is refused', () =>
    expect(faultOf(() => merge(TWO, wardOf({ Ann: 'D' })))).toBe('WardError ward.other'));

  test("Undo and Redo walk one author's own changes", () => {
    const person = personNamed(TWO, 'Ann');
    let ward = ['a', 'b', 'a'].reduce(
      (each, by, day) =>
        apply(each, record(each, { kind: 'sick', person, from: `2027-01-2${5 + day}` }), { by }),
      TWO,
    );
    const lines = ['undo', 'undo', 'redo', 'redo', 'undo'].map((way) => {
      ward = apply(ward, undo(ward, stepsOf(ward, 'a')[way].id), { by: 'a' });
      return lineOf(ward, 'Ann').slice(0, 3);
    });
    expect(lines).toEqual(['..D', 'D.D', '..D', '...', '..D']);
  });

  test('Undo reverses the taking back of an earlier change, and its putting back', () => {
    let ward = noting(noting(TWO, 'sick', 'Ann', '2027-01-25'), 'sick', 'Ann', '2027-01-26');
    const lines = (...ways) =>
      ways.map((way) => {
        ward = apply(ward, undo(ward, stepsOf(ward)[way].id));
        return lineOf(ward, 'Ann').slice(0, 2);
      });
    ward = apply(ward, revert(ward, ward.changes[1].id));
    const takingBack = ward.changes.at(-1).id;
    expect(lines('undo', 'undo', 'redo', 'redo')).toEqual(['..', '.D', '..', 'D.']);
    ward = apply(ward, revert(ward, takingBack));
    expect(stepsOf(ward).redo).toBeUndefined();
    expect(lines('undo', 'undo', 'undo', 'undo')).toEqual(['D.', '..', '.D', 'DD']);
  });

  test('the days, settings and names on which they clash are listed, with what holds', () => {
    const copyOf = (shift, maxDays, now) => {
      const set = setting(TWO, ({ staff }) => {
        staff[0].maxDays = maxDays;
        staff[1].maxDays = 5;
        staff.push({ name: 'Cy' });
      });
      const { changes } = typing(typing(set, 'Ann', '2027-01-26', shift), 'Bob', '2027-01-27', 'Day');
      return changes.slice(1).reduce((ward, edit) => apply(ward, edit, { now }), TWO);
    };
    const [one, other] = [copyOf('Night', 3, Date.now() + 1000), copyOf('off', 4, Date.now() + 9000)];
    const ann = personNamed(TWO, 'Ann');
    expect(clashesOf(one, other)).toMatchObject([
      { kind: 'name', id: personNamed(other, 'Cy') },
      { kind: 'setting', rule: { of: ann, key: 'maxDays', value: 4 }, isOwn: false },
      { kind: 'day', person: ann, date: '2027-01-26', duties: [], isOwn: false },
    ]);
    expect(clashesOf(other, one).slice(1)).toMatchObject([{ isOwn: true }, { isOwn: true }]);
    expect(clashesOf(merge(one, other), other)).toEqual([]);
    expect(clashesOf(apply(one, undo(one, one.changes[2].id)), other)).toHaveLength(2);
  });
});

describe('settings', () => {
  test('a rename is one row, and every reference follows it', () => {
    const before = wardOf(
      { Ann: 'DDDDDDN', Bob: 'NN..DD.' },
      {
        everyone: { avoid: [{ sequence: ['Night', 'off', 'Day'] }] },
        pairs: [{ person: 'Ann', notWith: 'Bob' }],
        codes: { N: 'Night @ Ward' },
      },
      { Ann: { maxShifts: { Night: 0 } } },
    );
    const ward = setting(
      before,
      ({ staff, shifts, rooms }) =>
        ([staff[0].name, shifts[1].name, rooms[0].name] = ['Anne', 'Dark', 'East']),
    );
    expect(settingsOf(ward, WEEK_1.from)).toMatchObject({
      everyone: { avoid: [{ sequence: ['Dark', 'off', 'Day'] }] },
      pairs: [{ person: 'Anne' }],
      codes: { N: 'Dark @ East' },
      shifts: [{}, { night: true }],
    });
    expect(ward.changes[1].rows.map(({ table }) => table)).toEqual(['staff', 'shifts', 'rooms', 'rules']);
    expect(brokenIn(typing(ward, 'Anne', '2027-02-01', 'Day'), WEEK_2)).toEqual(['Anne overlap']);
  });

  test('a rule on all work stays one when the only shift is renamed and another is added', () => {
    const first = wardOf({ Ann: '' }, { shifts: undefined, everyone: { runs: [{ of: 'work', max: 3 }] } });
    const ward = setting(
      first,
      (settings) => (settings.shifts = [{ ...settings.shifts[0], name: 'Day' }, { name: 'Late' }]),
    );
    expect(settingsOf(ward, WEEK_1.from).everyone.runs[0].of).toBe('work');
  });

  test('a leaver and a shift that is removed stay in the past', () => {
    const ward = setting(
      TWO,
      (settings) =>
        Object.assign(settings, { staff: settings.staff.slice(0, 1), shifts: settings.shifts.slice(0, 1) }),
      { today: '2027-01-30' },
    );
    const { scenario, policy } = scenarioOf(ward, WEEK_1);
    expect(policy.roster.map(({ pattern }) => pattern.join(''))).toEqual(['1111110', '2200100']);
    expect(scenario.staff.map(({ name }) => name)).toEqual(['Ann', 'Bob']);
    expect(scenarioOf(ward, WEEK_2).scenario.staff.map(({ name }) => name)).toEqual(['Ann']);
    expect(brokenIn(ward, { ...WEEK_1, until: WEEK_2.until })).toEqual([]);
  });

  test('a contract, a ban, a skill and a need each change from a date', () => {
    const first = wardOf(
      { Ann: 'NN.DDD.', Bob: 'DD.DNN.' },
      { everyone: { hoursTolerance: 1, fullTimeHours: 57.5 } },
      { Ann: { fte: 1 }, Bob: { skills: ['senior'] } },
    );
    const from = (date, change) => brokenIn(setting(first, change, { from: date }), WEEK_1);
    expect(brokenIn(first, WEEK_1)).toEqual([]);
    expect(from('2027-01-28', ({ staff }) => (staff[0].fte = 0.5))).toEqual(['Ann maxHours']);
    expect(from('2027-02-01', ({ staff }) => (staff[0].fte = 0.5))).toEqual([]);
    expect(from('2027-01-28', (settings) => (settings.everyone.maxShifts = { Night: 0 }))).toEqual([
      'Bob maxShifts',
    ]);
    expect(from('2027-01-28', (settings) => (settings.everyone.runs = [{ of: 'Night', max: 1 }]))).toEqual([
      'Bob runs',
    ]);
    expect(from('2027-01-30', ({ rooms }) => (rooms[0].teamSize = 1))).toEqual([
      'Ward teamSize',
      'Ward teamSize',
    ]);
    const needy = setting(
      first,
      ({ rooms }) =>
        (rooms[0].demand = [{ days: ['mon', 'sat'], shift: 'Day', teamSize: 1, skills: { senior: 1 } }]),
    );
    const trained = (date) =>
      brokenIn(
        setting(needy, ({ staff }) => (staff[0].skills = ['senior']), { from: date }),
        WEEK_1,
      );
    expect([trained('2027-01-30'), trained('2027-01-31')]).toEqual([[], ['Ward skills']]);
  });

  test("a shift's hours that change within a period get a warning", () => {
    const warned = (from) =>
      scenarioOf(
        setting(TWO, ({ shifts }) => (shifts[0].hours = 10), { from }),
        WEEK_1,
      ).warnings.some(({ code }) => code === 'warning.shiftChanges');
    expect([warned('2027-01-28'), warned('2027-02-01')]).toEqual([true, false]);
  });

  test('four weeks stay four weeks through February, until the ward changes to months', () => {
    const ward = wardOf({ Ann: '' }, { horizon: { days: 28, start: '2027-01-04' } });
    expect(periodAt(ward, '2027-03-01')).toEqual({ from: '2027-03-01', until: '2027-03-28' });
    const monthly = setting(ward, ({ horizon }) => (horizon.period = 'month'), { from: '2027-04-01' });
    expect(['2027-03-30', '2027-04-10'].map((date) => periodAt(monthly, date))).toEqual([
      { from: '2027-03-29', until: '2027-03-31' },
      { from: '2027-04-01', until: '2027-04-30' },
    ]);
  });
});

describe('a span', () => {
  test("of a new ward's own dates has the rules of the scenario that it was made from", () => {
    const gist = ({ staff, rooms, calendar, testDays }) => [
      calendar.open,
      testDays,
      rooms.map(({ name, needs }) => [name, needs]),
      staff.map(({ name, clauses }) => [
        name,
        [...new Set(clauses.map((clause) => JSON.stringify({ ...clause, path: undefined })))].sort(),
      ]),
    ];
    let compared = 0;
    for (const seed of range(150)) {
      const given = randomInput(seed, { days: 9, people: 4 });
      const input = {
        ...given,
        horizon: { ...given.horizon, period: 9 },
        staff: given.staff.map((each) => ({
          ...each,
          previous: undefined,
          from: undefined,
          optional: undefined,
        })),
      };
      if (faultOf(() => parseScenario(input))?.startsWith(ScenarioError.name)) continue;
      const ward = readWard(writeWard(wardFrom(input)));
      expect(gist(scenarioOf(ward, periodAt(ward, input.horizon.start)).scenario), `seed ${seed}`).toEqual(
        gist(parseScenario(input)),
      );
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  });

  test('counts each total by period, wherever it starts and ends', () => {
    let ward = wardOf({ Ann: 'DDD....' }, { everyone: { minDays: 3, maxDays: 3 } });
    for (const date of ['2027-02-01', '2027-02-02', '2027-02-06', '2027-02-07'])
      ward = typing(ward, 'Ann', date, 'Day');
    for (const date of ['2027-02-03', '2027-02-04', '2027-02-05']) ward = typing(ward, 'Ann', date, 'off');
    const spans = [
      ['01-25', '02-07'],
      ['01-27', '01-31'],
      ['01-29', '02-03'],
      ['02-05', '02-07'],
      ['01-25', '01-25'],
    ];
    expect(
      spans.map(([from, until]) => brokenIn(ward, { from: `2027-${from}`, until: `2027-${until}` })),
    ).toEqual([['Ann maxDays'], [], [], ['Ann maxDays'], []]);
  });

  test('has no history where the days before it were never rostered', () => {
    const previous = (from) => scenarioOf(TWO, { from, until: from }).input.staff[0].previous;
    expect([previous('2027-02-01')?.at(-1), previous('2027-02-08')]).toEqual(['Night', undefined]);
  });

  test('works off a large balance a little at a time', () => {
    const rooms = [{ name: 'Ward', teamSize: 2 }];
    const carried = { Ann: { carried: { nights: 9 } }, Bob: { carried: { nights: -9 } } };
    const others = Object.fromEntries(['Cy', 'Di', 'Ed', 'Flo', 'Gus'].map((name) => [name, '']));
    const ward = wardOf({ Ann: '', Bob: '', ...others }, { rooms, fairShare: { nights: 1 } }, carried);
    const { input, scenario } = scenarioOf(ward, WEEK_1);
    expect(input.staff[1].carried).toEqual({ nights: -9 });
    // A share of 2, three to make up, and a seventh of what that leaves over.
    expect(scenario.staff[1].clauses.filter(({ kind }) => kind === 'fairNights')).toMatchObject([
      { share: 6 },
      { share: 5 },
    ]);
  });

  test('carries the balances of all earlier periods, as they now stand', () => {
    const ward = wardOf(
      { Ann: 'NNNN...', Bob: '....NN.' },
      { fairShare: { nights: 1 } },
      { Ann: { carried: { nights: 2 } } },
    );
    const nights = (each) => scenarioOf(each, WEEK_2).input.staff.map(({ carried }) => carried?.nights);
    expect([nights(ward), nights(typing(ward, 'Bob', '2027-01-31', 'Night'))]).toEqual([
      [3, -1],
      [2.5, -0.5],
    ]);
  });
});

test('the changes grow until the roster is published again', () => {
  const ward = typing(noting(TWO, 'sick', 'Ann', '2027-01-28'), 'Bob', '2027-01-27', 'Day');
  expect(
    changesIn(ward, WEEK_1).map(({ person, date, isAbsence }) => [
      namesOf(ward).get(person),
      date,
      isAbsence,
    ]),
  ).toEqual([
    ['Bob', '2027-01-27', false],
    ['Ann', '2027-01-28', true],
  ]);
  expect(changesIn(apply(ward, publish(ward, WEEK_1)), WEEK_1)).toEqual([]);
});

describe('the file', () => {
  const ward = noting(TWO, 'sick', 'Ann', '2027-01-28');
  const text = writeWard(ward);

  test('reads back as it was', () => expect(readWard(text)).toEqual(ward));

  test('is refused wherever it is cut short', () => {
    for (let length = 0; length < text.trim().length; length += 7)
      expect(faultOf(() => readWard(text.slice(0, length)))).toBe('WardError ward.cutShort');
  });

  test.each([
    ['"version":1', '"version":2', 'ward.later'],
    ['"changes"', '"staff"', 'ward.notAWard'],
    [/"person":"\w+"/, '"person":"x"', 'ward.damaged changes[1].rows[0]'],
    ['"until":"2027-01-28"', '"until":"2027-01-27"', 'ward.damaged changes[1].rows[0]'],
    ['"from":"2027-01-28"', '"from":"2027-02-30"', 'ward.damaged changes[1].rows[0].from'],
    [/"shift":"\w+"/, '"shift":"x"', 'ward.damaged changes[0].days[0].key'],
    ['"0 0 ', '"9 0 ', expect.stringContaining('ward.damaged changes[0].days[0].people')],
  ])('with %s as %s is refused', (old, fresh, fault) => {
    expect(faultOf(() => readWard(text.replace(old, fresh))).replace('WardError ', '')).toEqual(fault);
  });
});
