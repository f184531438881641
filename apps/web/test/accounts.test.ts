import { expect, test } from 'vitest';
import { describeOutlook, whyNoShare } from '../src/ward/accounts.js';

test.each([
  [[2, 4], /^Later plans/],
  [[2, 4, 7], /each of the last 3 periods/],
  [[3, -1, -2, -4, -5], /each of the last 4 periods/],
  [[2, 4, 7, 6], /^Later plans/],
  [[2, 4, 0.5], /^$/],
])('a balance of %j is promised to even out only if it has not kept growing', (balances, words) => {
  const history = balances.map((balance, period) => ({
    carried: balances[period - 1] ?? 0,
    balance,
    done: 0,
    excused: 0,
  }));
  expect(describeOutlook(history)).toMatch(words);
  expect(describeOutlook([...history, { carried: 0, done: 0, excused: 0 }])).toMatch(words);
});

test('someone without a share is told why', () => {
  const people = [
    [{ supernumerary: true }, 3, 'supernumerary'],
    [{ optional: true }, 3, 'bank or agency'],
    [{ group: 'Others' }, 0, 'not among'],
    [{}, 0, 'allow none'],
    [{}, 9, 'nothing else'],
  ] as const;
  for (const [keys, done, words] of people) {
    const settings = {
      staff: [{ id: 'a', name: 'Ann', group: 'Team', ...keys }],
      shares: [{ name: 'Calls', among: 'team' }],
    };
    const account = {
      name: 'Calls',
      count: 'days',
      entries: new Map(Object.entries({ a: { done }, b: { due: 2 } })),
    };
    expect(whyNoShare(settings as never, account as never, 'a')).toContain(words);
  }
});
