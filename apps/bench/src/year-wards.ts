// Made-up wards that differ in their shifts, size, rooms, periods and rules. Their cover is hard.
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';

type Shifts = NonNullable<ScenarioInput['shifts']>;
type Contract = NonNullable<ScenarioInput['everyone']>;

interface Pattern {
  readonly shifts: Shifts;
  readonly closed?: string;
  readonly rules: readonly Contract[];
}

const PATTERNS: Readonly<Record<string, Pattern>> = {
  '3 × 8 h': {
    shifts: [
      { name: 'Early', start: '07:00', end: '15:00', hours: 7.5 },
      { name: 'Late', start: '14:30', end: '22:30', hours: 7.5 },
      { name: 'Night', start: '22:00', end: '07:30', hours: 9 },
    ],
    rules: [
      { presets: 'eu-working-time', runs: [{ of: 'Night', min: 2, max: 4, restAfter: 2 }] },
      {
        minRestHours: 11,
        runs: [
          { of: 'work', min: 2, max: 5 },
          { of: 'rest', min: 2 },
          { of: 'Night', min: 2, max: 3 },
        ],
      },
      {
        minRestHours: 11,
        maxConsecutiveDays: 5,
        completeWeekends: true,
        runs: [{ of: 'Night', min: 3, max: 4, restAfter: 2 }],
      },
    ],
  },
  '2 × 12 h': {
    shifts: [
      { name: 'Day', start: '07:00', end: '19:30', hours: 11.5 },
      { name: 'Night', start: '19:00', end: '07:30', hours: 11.5 },
    ],
    rules: [
      {
        minRestHours: 11,
        runs: [
          { of: 'Night', min: 2, max: 4, restAfter: 2 },
          { of: 'work', max: 4 },
        ],
      },
      {
        minRestHours: 11,
        limits: [{ count: 'hours', per: 7, max: 48 }],
        runs: [
          { of: 'Night', min: 2, max: 3 },
          { of: 'work', max: 3 },
        ],
      },
      {
        presets: 'eu-working-time',
        completeWeekends: true,
        runs: [
          { of: 'work', min: 2, max: 4 },
          { of: 'Night', restAfter: 2 },
        ],
      },
    ],
  },
  'Early and late': {
    shifts: [
      { name: 'Early', start: '06:30', end: '14:30', hours: 7.5 },
      { name: 'Late', start: '14:00', end: '22:00', hours: 7.5 },
    ],
    rules: [
      {
        minRestHours: 11,
        minConsecutiveDays: 2,
        maxConsecutiveDays: 6,
        limits: [{ count: 'weekends', per: 21, max: 2 }],
      },
      { presets: 'eu-working-time', minConsecutiveRestDays: 2, runs: [{ of: 'Late', min: 2, max: 4 }] },
    ],
  },
  Weekdays: {
    shifts: [{ name: 'Day', start: '08:00', end: '17:30', hours: 9 }],
    closed: 'weekends',
    rules: [{ minConsecutiveDays: 2 }, { limits: [{ count: 'days', per: 'week', max: 4 }] }],
  },
};

/** The contracts give this many times the hours that the cover takes, before leave and sickness. */
const SPARE = { least: 1.15, most: 1.35 };

const HOLIDAYS = ['01-01', '03-26', '03-29', '05-03', '05-31', '08-30', '12-25', '12-26'].map(
  (date) => `2027-${date}`,
);

export interface YearWard {
  readonly pattern: string;
  readonly input: ScenarioInput;
}

/** The same number gives the same ward. */
export function yearWard(number: number): YearWard {
  const random = new Random(number, 27);
  const names = Object.keys(PATTERNS);
  const pattern = names[[0, 1, 0, 1, 2, 0, 1, 3][number % 8]];
  const { shifts, closed, rules } = PATTERNS[pattern];
  const [rooms, teamSize] = [1 + random.below(closed ? 4 : 2), 2 + random.below(2)];
  const hours =
    rooms * teamSize * (closed ? 5 : 7) * shifts.reduce((sum, shift) => sum + (shift.hours ?? 0), 0);
  const fullTimeHours = closed ? 33 : random.pick([36, 37.5, 38]);
  const staff: ScenarioInput['staff'] = [];
  const wanted = hours * (SPARE.least + (SPARE.most - SPARE.least) * random.fraction());
  for (let given = 0; given < wanted; given += fullTimeHours * (staff[staff.length - 1].fte ?? 1)) {
    const isSenior = staff.length % 5 < 3;
    const hasNoNights = !isSenior && shifts.some(({ name }) => name === 'Night') && random.below(4) === 0;
    staff.push({
      name: `Nurse ${staff.length + 1}`,
      fte: random.pick([1, 1, 1, 0.8, 0.6]),
      skills: isSenior ? ['senior'] : undefined,
      maxShifts: hasNoNights ? { Night: 0 } : undefined,
    });
  }
  const horizon = number % 3 === 2 ? { days: 28, start: '2027-01-04' } : { days: 31, start: '2027-01-01' };
  const input: ScenarioInput = {
    version: 1,
    horizon: { ...horizon, closed, timeZone: 'Europe/London', holidays: HOLIDAYS },
    disease: {
      risk: { work: 0.002, rest: 0.001 },
      course: { preset: random.pick(['covid-19', 'omicron', 'influenza']) },
    },
    shifts,
    rooms: range(rooms).map((room) => ({
      name: `Bay ${room + 1}`,
      teamSize,
      overCover: 1,
      skills: number % 2 ? { senior: 1 } : undefined,
    })),
    everyone: { fullTimeHours, hoursTolerance: 14, paidLeaveHours: 'pro-rata', ...random.pick(rules) },
    staff: [...staff, { name: 'Bank', count: 2, optional: true, skills: ['senior'], maxDays: 8 }],
    fairShare: {
      weekends: closed ? undefined : 2,
      nights: shifts.some(({ name }) => name === 'Night') ? 2 : undefined,
    },
    shares: [
      { name: 'Holidays', count: 'days', days: 'holidays', points: 5 },
      { name: 'Refusals', count: 'missedWishes', points: 2 },
    ],
    pointsPerReplacement: 100,
  };
  return { pattern, input };
}
