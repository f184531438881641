import * as z from 'zod';

import type { Path, Problem } from './error.js';
import { suggestKey } from './hints.js';
import { scenarioSchema } from './schema.js';

/** Puts the schema's complaints into a planner's words. */
export function problemsOf(issues: readonly z.core.$ZodIssue[], within: Path = []): Problem[] {
  const problems = issues.flatMap((issue): Problem[] => {
    const path = [...within, ...(issue.path as Path)];
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `unknown key; ${suggestKey(key, keysAt(path))}`,
      }));
    }
    if (issue.input === undefined) return [{ path, message: 'is missing' }];
    // Of a union's branches, one that got inside the value has the useful complaint.
    const inner =
      issue.code === 'invalid_union' &&
      issue.errors.find((branch) => branch.some((each) => each.path.length > 0));
    if (inner) return problemsOf(inner, path);
    return [{ path, message: `${messageOf(issue)}${found(issue.input)}` }];
  });
  // A mistyped key also goes missing under its right name. One message is enough.
  const mistyped = problems.filter(({ message }) => message.startsWith('unknown key'));
  return problems.filter(
    ({ path, message }) =>
      message !== 'is missing' ||
      !mistyped.some(
        (other) => other.path.length === path.length && other.message.endsWith(`"${path[path.length - 1]}"?`),
      ),
  );
}

function messageOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value' && issue.values.length > 1)
    return `must be ${issue.values.join(' or ')}`;
  if (issue.code !== 'invalid_type' || issue.message.startsWith('must')) return issue.message;
  return issue.expected === 'array'
    ? 'must be a list'
    : `must be ${issue.expected === 'string' ? 'text' : 'keys with values'}`;
}

function found(value: unknown): string {
  if (value === null) return ' (found nothing)';
  if (typeof value === 'object') return '';
  return ` (found ${(typeof value === 'number' ? String(value) : JSON.stringify(value)).slice(0, 60)})`;
}

function keysAt(path: Path, schema: z.core.$ZodType = scenarioSchema): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(path, schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(path, option));
  if (schema instanceof z.ZodArray) return keysAt(path.slice(1), schema.element);
  if (!(schema instanceof z.ZodObject)) return [];
  const shape: Record<string, z.core.$ZodType> = schema.shape;
  return path.length === 0 ? Object.keys(shape) : keysAt(path.slice(1), shape[path[0]]);
}
