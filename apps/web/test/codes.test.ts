import { parseScenario } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { codesOf } from '../src/ward/codes.js';

test.each([
  [['M/L', 'Q', 'A/L'], 'A/L'],
  [['M/L', 'Q'], 'Q'],
  [['M/L', 'BH'], 'AL'],
])('among %j, paid leave is shown as %s, and each can be typed', (own, shown) => {
  const codes = codesOf(
    parseScenario({
      version: 1,
      horizon: { days: 7 },
      disease: { incubationDays: 2, risk: { work: 0.1, rest: 0.05 } },
      rooms: [{ name: 'Ward', teamSize: 1 }],
      staff: [{ name: 'Ada' }],
      codes: Object.fromEntries(own.map((code) => [code, 'leave'])),
    }),
  );
  expect([codes.away.paidLeave, codes.read('M/L')]).toEqual([shown, 'paidLeave']);
});
