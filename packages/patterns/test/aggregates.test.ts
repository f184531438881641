import { expect, test } from 'vitest';
import { aggregatesOf } from '../src/master/aggregates.js';

const columns = ['11100001100000', '11010001110000', '11000001110000'].map((days) => ({
  group: 0,
  pattern: Uint8Array.from(days, Number),
  cost: 0,
}));
const among = (...counts) => ({ counts: Int32Array.from(counts) }) as never;

test('patterns with as many days in all, or in one week, form an aggregate', () => {
  expect(aggregatesOf(columns, among(6))).toEqual(
    [
      [0, 2],
      [0, 1],
      [1, 2],
    ].map((members) => ({ columns: members, mostPeople: 6 })),
  );
});

test('named staff get no aggregates, though two of them are alike', () => {
  expect(aggregatesOf(columns, among(2, 1, 1, 1))).toEqual([]);
});
