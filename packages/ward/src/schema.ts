// The ward file. In memory a ward has the same form.
import * as z from 'zod';
import { isDate } from './dates.js';

const id = z.string().regex(/^[a-z0-9][\w./-]{0,199}$/i, 'must be an id');
const date = z.iso.date('must be a date').refine(isDate, 'must be a date');

const duty = z.strictObject({ shift: id, room: id.optional() });
const duties = z.array(duty);

/** A person, a shift or a room. `removed` is its first day out of the ward, or `true` if it never was in it. */
const entry = z.strictObject({
  table: z.enum(['staff', 'shifts', 'rooms']),
  id,
  name: z.string().optional(),
  added: date.optional(),
  removed: z.union([z.boolean(), date]).optional(),
});

/** One key of a scenario, or one entry of a list such as `limits`, with ids in place of names. */
const rule = z.strictObject({
  table: z.literal('rules'),
  id,
  of: id.optional(),
  key: z.string().optional(),
  value: z.unknown().optional(),
  from: date.optional(),
  until: date.optional(),
  replaces: id.optional(),
  removed: z.boolean().optional(),
});

export const FACT_KINDS = [
  'leave',
  'unpaidLeave',
  'sick',
  'positive',
  'ill',
  'wish',
  'test',
  'declined',
  'exception',
] as const;

const fact = z.strictObject({
  table: z.literal('facts'),
  id,
  kind: z.enum(FACT_KINDS).optional(),
  person: id.optional(),
  from: date.optional(),
  until: date.optional(),
  shift: id.optional(),
  want: z.boolean().optional(),
  weight: z.number().min(0).max(1e6).optional(),
  offThatDay: z.boolean().optional(),
  case: id.optional(),
  rule: z.string().optional(),
  amount: z.number().optional(),
  removed: z.boolean().optional(),
});

/** Whatever else an app keeps with the ward, such as its own workbook. */
const extra = z.strictObject({
  table: z.literal('extras'),
  id,
  value: z.unknown().optional(),
  removed: z.boolean().optional(),
});

/** For each person and a first date, the places in `key` of the values of that day and the following ones. */
const people = z.record(
  id,
  z.record(date, z.string().regex(/^\d{1,6}( \d{1,6})*$/, 'must be numbers with spaces between')),
);

const days = z.discriminatedUnion('layer', [
  z.strictObject({ layer: z.enum(['duties', 'published', 'own', 'twoStage']), key: z.array(duties), people }),
  z.strictObject({ layer: z.literal('pins'), key: z.array(duties.nullable()), people }),
  z.strictObject({ layer: z.literal('tests'), key: z.array(z.boolean()), people }),
  z.strictObject({
    layer: z.literal('sent'),
    key: z.array(
      z.strictObject({
        duty: duty.optional(),
        call: duty.optional(),
        test: z.boolean().optional(),
        as: z
          .string()
          .regex(/^[\w%.!~*'()-]*@[\w.]+$/)
          .optional(),
      }),
    ),
    people,
  }),
]);

const change = z.strictObject({
  id,
  at: z.iso.datetime({ precision: 3, error: 'must be a time' }),
  by: z.string().optional(),
  name: z.string(),
  undoes: id.optional(),
  rows: z.array(z.discriminatedUnion('table', [entry, rule, fact, extra])).optional(),
  days: z.array(days).optional(),
});

export const wardSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  id,
  changes: z.array(change).min(1),
});

export type Row = NonNullable<z.infer<typeof change>['rows']>[number];
export type Block = z.infer<typeof days>;

/** The JSON Schema of a ward file. */
export function wardJsonSchema(): object {
  return z.toJSONSchema(wardSchema, { io: 'input' });
}
