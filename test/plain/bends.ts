// A scenario as it reads once each rule that may bend has bent as far as it can.
import { list } from './basics.js';
import { longestShift } from './duties.js';

const LEAST = [
  'minDays',
  'minHours',
  'minConsecutiveDays',
  'minConsecutiveRestDays',
  'minRestHours',
  'completeWeekends',
];
const MOST = ['maxDays', 'maxWeekends', 'maxConsecutiveDays', 'maxConsecutiveRestDays'];

/** A most bends by one shift or one day, unless it is 0. */
const raised = (most, by = 1) => most && most + by;
const isBent = ({ bends, points }) => bends && points === undefined;
const unbent = (rules) => list(rules).filter((rule) => !isBent(rule));

function bentEntry(input, entry) {
  const aShift = (count) => (count === 'hours' ? longestShift(input) : 1);
  const bends = (key) => list(entry.bends).includes(key);
  const bent = (rules) =>
    list(rules).map((rule) =>
      isBent(rule)
        ? {
            ...rule,
            min: undefined,
            restAfter: rule.restAfter && rule.restAfter - 1,
            max: raised(rule.max, aShift(rule.count)),
          }
        : rule,
    );
  const overtime = entry.overtimeHours ?? (bends('maxHours') ? aShift('hours') : 0);
  return {
    ...entry,
    ...Object.fromEntries(LEAST.filter(bends).map((key) => [key, undefined])),
    ...Object.fromEntries(MOST.filter(bends).map((key) => [key, raised(entry[key])])),
    ...(bends('maxShifts') && {
      maxShifts: Object.fromEntries(
        Object.entries(entry.maxShifts ?? {}).map(([shift, most]) => [shift, raised(most)]),
      ),
    }),
    maxHours: raised(entry.maxHours, overtime),
    bentContract: { overtime, hasLeast: !bends('minHours') },
    limits: bent(entry.limits),
    runs: bent(entry.runs),
    avoid: unbent(entry.avoid),
  };
}

/** It takes no rules from `everyone`. */
export const bentInput = (input) => ({
  ...input,
  staff: input.staff.map((entry) => bentEntry(input, entry)),
  pairs: unbent(input.pairs),
  rotations: unbent(input.rotations),
  budget: input.budget?.bends ? undefined : input.budget,
});
