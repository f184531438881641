import { expect, test } from 'vitest';
import { spotAt } from '../src/sheet/areas.js';
import { corrected, layoutOf, withAnswers } from '../src/sheet/corrections.js';
import { withTime } from '../src/ward/settings.js';

const geometry = { days: 'across', dates: 'C4', names: 'A5', cells: 'duties' } as const;
const shown = {
  layout: { ...geometry, codes: { E: 'Early' } },
  read: ['May'],
  found: { people: 2, days: 7, codes: [] },
} as const;
const fresh = { corrections: {}, pinned: {} };

test('a correction pins where things were found, and none of the meanings', () => {
  expect(layoutOf(corrected(fresh, { lines: { 'row 7': 'more' } }, shown as never))).toEqual({
    ...geometry,
    tab: 'May',
    lines: { 'row 7': 'more' },
  });
});

test('other dates free what was pinned but no correction, and another tab keeps only codes and people', () => {
  const said = { names: 'B5', codes: { U: 'leave' }, start: '2027-05-01' };
  const draft = corrected(fresh, said, shown as never);
  expect(layoutOf(corrected(draft, { dates: 'C3' }))).toEqual({
    ...said,
    tab: 'May',
    dates: 'C3',
    lines: {},
  });
  expect(layoutOf(corrected(draft, { tab: 'June' }))).toEqual({ codes: said.codes, tab: 'June', lines: {} });
});

test('an answer keeps what was said of its code before, also if that was one text', () => {
  const found = {
    code: 'E',
    cells: 3,
    meaning: 'shift',
    name: 'Early',
    hours: 7.5,
    sure: true,
    basis: 'answer',
  } as const;
  const off = withAnswers({ codes: { e: 'Early 7.5h' } }, [[found, { meaning: 'off' }]]);
  expect(withAnswers(off, [[found, { meaning: 'shift' }]]).codes).toEqual({
    e: { meaning: 'shift', name: 'Early', hours: 7.5 },
  });
});

test.for([
  ['sheet May, June, cell AB12', { tab: 'May, June', row: 11, column: 27 }],
  ['sheet May, row 3', { tab: 'May', row: 2, column: 0 }],
  ['sheet May, column C', { tab: 'May', row: 0, column: 2 }],
  ['line 4, column B', { row: 3, column: 1 }],
  ['sheet May', undefined],
  ['', undefined],
] as const)('the place "%s" leads to its cell', ([place, spot]) => {
  expect(spotAt(place)).toEqual(spot);
});

test.for([
  ['a guess', { start: '07:00', hours: 8 }, undefined],
  ['the length of the old times', { start: '07:00', end: '14:30', hours: 7.5 }, undefined],
  ['less than that length', { start: '07:00', end: '15:30', hours: 8 }, 8],
  ['given without times', { start: '07:00', hours: 11.5 }, 11.5],
] as const)('paid hours that were %s, once a shift has a new end', ([, shift, hours]) => {
  expect(withTime({ name: 'Day', ...shift }, 'end', '19:00').hours).toBe(hours);
});
