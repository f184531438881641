// Two computers keep one ward in one file.
import { readWardFile } from '@rotaguard/files/internal';
import {
  apply,
  changeSettings,
  factsOf,
  merge,
  personNamed,
  readWard,
  record,
  settingsOf,
  wardFrom,
  writeWard,
} from '@rotaguard/ward';
import { namesOf } from '@rotaguard/ward/internal';
import { expect, test } from 'vitest';
import { type Handle, OwnFile } from '../src/store/own-file.js';

const START = '2027-01-04';
const newWard = () =>
  wardFrom({
    version: 1,
    horizon: { days: 7, start: START },
    disease: { incubationDays: 5, risk: { work: 0.01, rest: 0.01 } },
    rooms: [{ name: 'Ward', teamSize: 1 }],
    staff: [{ name: 'Ann' }, { name: 'Bob' }],
  });

/** @param meanwhile Each is called once: just after a write has begun, or just before it takes the file's place. */
function computer(drive, ward, meanwhile: Partial<Record<'write' | 'close', () => Promise<void>>> = {}) {
  async function pause(moment) {
    const step = meanwhile[moment];
    meanwhile[moment] = undefined;
    await step?.();
  }
  const handle = {
    name: 'linden.ward.json',
    getFile: async () => new Blob([drive.text]),
    async createWritable() {
      let written;
      return {
        write: (text) => ((written = text), pause('write')),
        close: () => pause('close').then(() => void (drive.text = written)),
        abort: async () => undefined,
      };
    },
  } as Handle;
  const file = new OwnFile(handle, drive.text === '');
  const own = {
    ward,
    record: (kind, name) =>
      (own.ward = apply(
        own.ward,
        record(own.ward, { kind, person: personNamed(own.ward, name), from: START }),
      )),
    save: () =>
      file.exchange({
        get: () => own.ward,
        add: (theirs) => (own.ward = merge(own.ward, theirs)),
        parse: async (source) => readWardFile(source),
      }),
  };
  return own;
}

const factsIn = (ward) =>
  factsOf(ward)
    .map(({ kind, person }) => `${kind} ${namesOf(ward).get(person)}`)
    .sort();

test('a rename, or someone new in the place of a leaver, takes no fact from anyone', async () => {
  const [drive, ward] = [{ text: '' }, newWard()];
  const [day, night] = [computer(drive, ward), computer(drive, ward)];
  const settings = settingsOf(ward, START);
  const staff = [{ ...settings.staff[0], name: 'Anne' }, { name: 'Cy' }];
  day.ward = apply(ward, changeSettings(ward, { ...settings, staff }, { today: START }));
  night.record('sick', 'Ann');
  night.record('leave', 'Bob');
  for (const each of [day, night, day]) await each.save();
  expect(factsIn(readWard(drive.text))).toEqual(['leave Bob', 'sick Anne']);
  expect(day.ward).toEqual(night.ward);
});

test.each([
  ['write', ['leave Bob', 'sick Ann']],
  ['close', ['sick Ann']],
])('nothing is lost when the other computer saves at the moment of a %s', async (moment, atFirst) => {
  const ward = newWard();
  const drive = { text: writeWard(ward) };
  const night = computer(drive, ward);
  const day = computer(drive, ward, { [moment]: night.save });
  day.record('sick', 'Ann');
  night.record('leave', 'Bob');
  await day.save();
  expect(factsIn(readWard(drive.text))).toEqual(atFirst);
  await night.save();
  expect(factsIn(readWard(drive.text))).toEqual(['leave Bob', 'sick Ann']);
});

test.each([
  ['cut short', (text) => text.slice(0, -20), /cut short/],
  ['emptied', () => '', /empty/],
  ['damaged', (text) => text.replace('"table":"staff"', '"table":"stuff"'), /changes\[0\].*damaged/],
  ['of a later version', (text) => text.replace('"version":1', '"version":2'), /later release/],
  ['of another ward', () => writeWard(newWard()), /another ward/],
])('a file that is %s is refused by name and left alone, until it is put right', async (_, spoil, cause) => {
  const drive = { text: '' };
  const own = computer(drive, newWard());
  await own.save();
  const [whole, spoilt] = [drive.text, spoil(drive.text)];
  drive.text = spoilt;
  own.record('sick', 'Ann');
  await expect(own.save()).rejects.toThrow(/^linden\.ward\.json/);
  await expect(own.save()).rejects.toThrow(cause);
  expect(drive.text).toBe(spoilt);
  drive.text = whole;
  await own.save();
  expect(factsIn(readWard(drive.text))).toEqual(['sick Ann']);
});
