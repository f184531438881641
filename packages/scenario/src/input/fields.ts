// The parts that the scenario's schema is made of.
import * as z from 'zod';
import { LIMITS } from '../limits.js';
import type { Complaint } from './words.js';

/** What a field must be. Zod carries a complaint as text, so its code and parameters travel as JSON. */
export const must = (...complaint: Complaint): { error: string } => ({ error: JSON.stringify(complaint) });
export const atMost = (most: number, of: string): { error: string } => must('value.overLimit', { most, of });
export const atLeastOne = (of: string): { error: string } => must('value.empty', { of });

export const whole = (least: number, most: number): z.ZodNumber =>
  z.int(must('value.whole', { least, most })).min(least).max(most);
export const number = (least: number, most: number): z.ZodNumber =>
  z.number(must('value.number', { least, most })).min(least).max(most);

export const text = z
  .string(must('value.text'))
  .trim()
  .min(1, must('value.blank'))
  .max(200, atMost(200, 'characters'))
  .regex(/^\P{Cc}*$/u, must('value.control'));
export const name = z.union([text, z.number()], must('value.text'));
export const names = z.array(name, must('value.names'));
export const oneOrMore = z.union([name, names.min(1, atLeastOne('name'))], must('value.nameOrNames'));
export const flag = z.boolean(must('value.flag'));
export const points = number(0, 1_000_000);
export const runLength = whole(1, LIMITS.days);
export const day = z.union([z.number(), z.string()], must('value.day'));
export const days = z.union([z.number(), z.string(), z.array(day)], must('value.days'));

/** What a field's names are of. In a `sequence` none can be left out, and a `code` may name a shift and a room. */
export type Naming = 'staff' | 'rooms' | 'shifts' | 'sequence' | 'code';
export const NAMING = new WeakMap<object, Naming>();

/** Marks a field that refers to something by name, so that a ward's record can keep its id there. */
export function naming<Schema extends z.ZodType>(of: Naming, schema: Schema): Schema {
  const own = schema.clone();
  NAMING.set(own, of);
  return own;
}

export const shiftName = naming('shifts', name);
export const shiftNames = naming('shifts', oneOrMore);
