import { readFileSync } from 'node:fs';
import { InputError, readScenario } from '@rotaguard/files';
import { FILE_WORDS } from '@rotaguard/files/internal';
import { PLANNER_WORDS } from '@rotaguard/planner/internal';
import { WARD_WORDS } from '@rotaguard/ward/internal';
import { expect, test } from 'vitest';
import { linesOf, PAGE_WORDS, say } from '../src/words.js';
import { JARGON } from './jargon.js';

/** It serves as a name, a number, a list or an entry of one. Only the parameters that choose among words are real. */
function anything(choices: object) {
  const self = new Proxy(() => undefined, {
    apply: (_target, _owner, inputs) =>
      typeof inputs[0] === 'function' ? [inputs[0](self, 0, [self])] : self,
    ownKeys: () => Object.keys(choices),
    getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    get(_target, key) {
      if (Object.hasOwn(choices, key)) return choices[key];
      if (key === Symbol.match) return undefined;
      if (key === Symbol.toPrimitive) return () => 2;
      if (key === Symbol.iterator) return () => [self].values();
      return key === 'length' ? 1 : self;
    },
  });
  return self;
}

const CHOICES = {
  use: 'tests',
  key: 'maxDays',
  absence: 'leave',
  rule: 'rest',
  side: 'least',
  count: 'days',
  kind: 'fairNights',
};
const DATES = { from: '2027-01-04', until: '2027-01-05' };
const OWN_CHOICES = {
  'demand.sequence': { kind: 'minRestHours' },
  'breach.sequence': { kind: 'avoid' },
  'demand.day': { kind: 'leave' },
  'breach.day': { kind: 'fixed' },
  'guess.cover': { skills: { lead: 1 } },
  'conflict.need': { count: 2 },
  'grid.otherWeekdays': { count: 2 },
  'grid.unsureRows': { reason: 'hidden' },
  'sheet.takenBack': DATES,
  'sheet.staysAway': DATES,
  'size.patterns': { count: 2 },
  'grid.skippedRows': { reason: 'hidden' },
  'import.code': { reason: 'usual' },
  'roster.guessedCode': { taken: { absence: 'off' } },
};

function wordsOf(code: string, audience: 'command' | 'page'): string {
  const wording = PAGE_WORDS.words[code];
  const voice = { isPage: audience === 'page', day: () => 'Monday', say: () => 'it is so' };
  const text =
    typeof wording === 'function'
      ? wording(anything({ ...CHOICES, ...OWN_CHOICES[code] }) as never, voice)
      : wording;
  return String(typeof text === 'object' ? text[audience] : text);
}

test('every code has words for the command and for the page, and those for the page are plain', () => {
  const codes = Object.keys(PAGE_WORDS.words);
  expect(codes).toEqual(
    expect.arrayContaining(['value.missing', 'breach.run', 'count.tooLittle', 'ease.drop', 'grid.noDays']),
  );
  const failing = (audience, pattern) =>
    codes
      .map((code) => [code, wordsOf(code, audience)])
      .filter(([, text]) => text === '' || pattern.test(text));
  expect(failing('command', /undefined|NaN|\[object|--\w/)).toEqual([]);
  expect(failing('page', JARGON)).toEqual([]);
});

test('no code of one package hides one of another', () => {
  for (const { words } of [PLANNER_WORDS, FILE_WORDS, WARD_WORDS])
    expect(PAGE_WORDS.words).toMatchObject(words);
});

test('a fault in a scenario keeps its code and path, and is told with its file and place', async () => {
  const text =
    'version: 1\nhorizon: { days: 7 }\nrooms: [{ name: A, teamSize: many }]\nstaff: [{ name: Ann }]';
  const error = await readScenario({ name: 'ward.yaml', bytes: Buffer.from(text) }).catch((thrown) => thrown);
  expect(error.faults).toMatchObject([
    { place: 'line 3', code: 'value.whole', path: ['rooms', 0, 'teamSize'] },
  ]);
  expect(linesOf(error)).toEqual([
    expect.stringMatching(/^ward.yaml, line 3, team size: This must be a whole number/),
  ]);
  expect(linesOf(new InputError('mine.txt', { cause: 'it is odd' }))).toEqual(['mine.txt: it is odd']);
});

test('a note that was stored without a code keeps its message', () => {
  const { notes } = JSON.parse(
    readFileSync(new URL('../../../test/released/page-month.json', import.meta.url), 'utf8'),
  );
  expect(notes.length).toBeGreaterThan(5);
  expect(notes.map(say)).toEqual(notes.map(({ message }) => message));
});
