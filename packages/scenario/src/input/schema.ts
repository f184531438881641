import * as z from 'zod';
import { LIMITS } from '../limits.js';

const whole = (least: number, most: number): z.ZodNumber =>
  z
    .int({ error: `must be a whole number from ${least} to ${most}` })
    .min(least)
    .max(most);
const number = (least: number, most: number): z.ZodNumber =>
  z
    .number({ error: `must be a number from ${least} to ${most}` })
    .min(least)
    .max(most);
const capped = (most: number, what: string): z.ZodNumber =>
  z.int({ error: 'must be a whole number from 1' }).min(1).max(most, `is over the limit of ${most} ${what}`);

const text = z
  .string({ error: 'must be text' })
  .trim()
  .min(1, 'must not be blank')
  .max(200, 'is over the limit of 200 characters')
  .regex(/^\P{Cc}*$/u, 'must not hold line breaks or other control characters');
const name = z.union([text, z.number()], { error: 'must be text' });
const names = z.array(name, { error: 'must be a list of names' });
const flag = z.boolean({ error: 'must be true or false' });
const points = number(0, 1_000_000);
const dayCount = number(0, 100_000);
const runLength = whole(1, LIMITS.days);
const headCount = whole(0, LIMITS.staff);

const chance = z.number({ error: 'must be a chance from 0 to 1, such as 0.05 for 5%' }).min(0).max(1);
const risk = z.union([chance, z.array(chance)], {
  error: 'must be a chance from 0 to 1, or a list with one a day',
});

const day = z.union([z.number(), z.string()], {
  error: "must be a number from 1, a date or a weekday's name",
});
const days = z.union([z.number(), z.string(), z.array(day)], { error: 'must be a day or a list of days' });

const oneOrMore = z.union([name, names.min(1, 'must list at least one name')], {
  error: 'must be a name or a list of names',
});
const time = (pattern: RegExp): z.ZodString =>
  z.string({ error: 'must be a time, such as "07:30"' }).regex(pattern);

const horizon = z.strictObject({
  days: capped(LIMITS.days, 'days'),
  start: z.string({ error: 'must be a date, such as 2027-01-04' }).optional(),
  closed: days.optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
});

const curve = z
  .array(chance, { error: 'must be a list of chances, with one a day' })
  .min(1, 'must list at least one day')
  .max(60, 'is over the limit of 60 days');
const course = z
  .strictObject({
    preset: text,
    contactRisk: chance,
    infectiousness: curve,
    symptomatic: chance,
    isolationDays: whole(0, 60),
  })
  .partial();
const testing = z.union(
  [
    text,
    z
      .strictObject({ preset: text, sensitivity: curve, resultDays: whole(0, 14), falsePositive: chance })
      .partial(),
  ],
  { error: 'must be pcr, lateral-flow, or { sensitivity, resultDays, falsePositive }' },
);

const disease = z.strictObject({
  incubationDays: capped(LIMITS.incubationDays, 'days').optional(),
  incubation: z
    .union(
      [
        z.string(),
        z.strictObject({ median: number(0.1, LIMITS.incubationDays), dispersion: number(1, 10) }),
        z.array(chance).min(1).max(LIMITS.incubationDays),
      ],
      { error: "must be a preset's name, { median, dispersion }, or a list of chances" },
    )
    .optional(),
  risk: z.strictObject({ work: risk, rest: risk }),
  teammateRisk: z.array(chance).min(1, 'must list at least one chance').max(100).optional(),
  course: course.optional(),
});

const shift = z.strictObject({
  name,
  risk: risk.optional(),
  worth: number(0, 10).optional(),
  hours: number(0, 48).optional(),
  periods: names.min(1, 'must name at least one period').optional(),
  start: time(/^([01]?\d|2[0-3]):[0-5]\d$/).optional(),
  end: time(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/).optional(),
  night: flag.optional(),
  notFollowedBy: names.optional(),
});

const need = z.strictObject({
  teamSize: headCount,
  skills: z.record(z.string(), headCount).optional(),
  roles: z.record(z.string(), headCount).optional(),
  minTeamSize: headCount.optional(),
  underCover: points.optional(),
  overCover: points.optional(),
});

const room = z.strictObject({
  name,
  count: capped(LIMITS.rooms, 'rooms').optional(),
  ...need.shape,
  demand: z
    .array(z.strictObject({ days: days.optional(), shift: name.optional(), ...need.partial().shape }))
    .optional(),
});

const limit = z.strictObject({
  count: z.enum(['days', 'hours', 'weekends']),
  shift: oneOrMore.optional(),
  per: z
    .union([z.enum(['week', 'horizon']), runLength], {
      error: `must be week, horizon, or a number of days from 1 to ${LIMITS.days}`,
    })
    .optional(),
  min: dayCount.optional(),
  max: dayCount.optional(),
  points: points.optional(),
});

const run = z.strictObject({
  of: oneOrMore,
  min: runLength.optional(),
  max: runLength.optional(),
  restAfter: whole(0, LIMITS.days).optional(),
  points: points.optional(),
});

const avoided = z.strictObject({
  sequence: names
    .min(2, 'must list at least two days')
    .max(LIMITS.sequenceDays, `is over the limit of ${LIMITS.sequenceDays} days`),
  points: points.optional(),
});

const pair = z.strictObject({
  person: oneOrMore,
  with: oneOrMore.optional(),
  notWith: oneOrMore.optional(),
  points: points.optional(),
});

const contract = z
  .strictObject({
    minDays: dayCount,
    maxDays: dayCount,
    minHours: dayCount,
    maxHours: dayCount,
    fte: number(0, 2),
    fullTimeHours: number(1, 168),
    hoursTolerance: dayCount,
    minConsecutiveDays: runLength,
    maxConsecutiveDays: runLength,
    minConsecutiveRestDays: runLength,
    maxConsecutiveRestDays: runLength,
    maxWeekends: whole(0, LIMITS.days),
    maxShifts: z.record(z.string(), whole(0, LIMITS.days)),
    presets: oneOrMore,
    minRestHours: number(0, 96),
    limits: z.array(limit),
    runs: z.array(run),
    avoid: z.array(avoided),
    completeWeekends: z.union([flag, points], { error: 'must be true, false or a number of points' }),
    changePoints: z.strictObject({ shift: points, room: points }).partial(),
    paidLeaveHours: z.union([z.literal('pro-rata'), number(0, 24)], {
      error: 'must be pro-rata, or hours a day from 0 to 24',
    }),
  })
  .partial();

const person = z.strictObject({
  name,
  count: capped(LIMITS.staff, 'staff').optional(),
  optional: flag.optional(),
  skills: names.optional(),
  group: oneOrMore.optional(),
  rooms: oneOrMore.optional(),
  from: day.optional(),
  until: day.optional(),
  ...contract.shape,
  leave: days.optional(),
  paidLeave: days.optional(),
  unavailable: z.array(z.strictObject({ days, shift: name.optional() })).optional(),
  fixed: z.array(z.strictObject({ days, shift: name.optional(), room: name.optional() })).optional(),
  wishes: z
    .array(z.strictObject({ days, shift: name.optional(), want: flag, weight: points.optional() }))
    .optional(),
  previous: names.max(LIMITS.days).optional(),
  testDays: days.optional(),
  testedPositive: day.optional(),
  fellIll: day.optional(),
  carried: z
    .strictObject({ nights: number(-1000, 1000), weekends: number(-1000, 1000) })
    .partial()
    .optional(),
});

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, { error: 'must be 1, the only version that this release reads' }),
  title: text.optional(),
  horizon,
  disease,
  testDays: days.optional(),
  testing: testing.optional(),
  reserves: headCount.optional(),
  shifts: z
    .array(shift)
    .min(1, 'must list at least one shift')
    .max(LIMITS.shifts, `is over the limit of ${LIMITS.shifts} shifts`)
    .optional(),
  rooms: z
    .array(room)
    .min(1, 'must list at least one room')
    .max(LIMITS.rooms, `is over the limit of ${LIMITS.rooms} rooms`),
  everyone: contract.optional(),
  staff: z
    .array(person)
    .min(1, 'must list at least one person')
    .max(LIMITS.staff, `is over the limit of ${LIMITS.staff} staff`),
  codes: z.record(text, name).optional(),
  pairs: z.array(pair).optional(),
  fairShare: z.strictObject({ nights: points, weekends: points, total: points }).partial().optional(),
  pointsPerReplacement: number(0.001, 1_000_000).optional(),
});

/** A scenario as a planner writes it. */
export type ScenarioInput = z.infer<typeof scenarioSchema>;

export type RoomInput = z.infer<typeof room>;
export type ContractInput = z.infer<typeof contract>;
export type PersonInput = z.infer<typeof person>;

/** The JSON Schema of a scenario file, for editors. */
export function scenarioJsonSchema(): object {
  return z.toJSONSchema(scenarioSchema, { io: 'input' });
}
