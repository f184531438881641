import * as z from 'zod';
import type { Path, Problem } from '../notices.js';
import { must } from './fields.js';
import { unknownKey } from './hints.js';
import { scenarioSchema } from './schema.js';
import { type Complaint, INPUT_WORDS } from './words.js';

/** The schema's complaints, as problems. */
export function problemsOf(issues: readonly z.core.$ZodIssue[]): Problem[] {
  const complaints = complaintsOf(issues, []);
  // A mistyped key also goes missing under its right name. One message is enough.
  const meant = complaints.flatMap(({ path, complaint: [code, params] }) =>
    code === 'key.unknown' && 'nearest' in params.hint ? [path.with(-1, params.hint.nearest).join()] : [],
  );
  return complaints
    .filter(({ path, complaint }) => complaint[0] !== 'value.missing' || !meant.includes(path.join()))
    .map(({ path, complaint }) => ({ path, ...INPUT_WORDS.notice(...complaint) }));
}

function complaintsOf(
  issues: readonly z.core.$ZodIssue[],
  within: Path,
): { path: Path; complaint: Complaint }[] {
  return issues.flatMap((issue) => {
    const path = [...within, ...(issue.path as Path)];
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((key) => ({ path: [...path, key], complaint: unknownKey(key, keysAt(path)) }));
    if (issue.input === undefined) return [{ path, complaint: ['value.missing'] }];
    // Of a union's branches, one that got inside the value has the useful complaint.
    const inner =
      issue.code === 'invalid_union' &&
      issue.errors.find((branch) => branch.some((each) => each.path.length > 0));
    if (inner) return complaintsOf(inner, path);
    if (issue.code === 'invalid_key') return complaintsOf(issue.issues, path);
    const [code, params] = JSON.parse(issue.message) as [string, object?];
    return [{ path, complaint: [code, { ...params, found: quoted(issue.input) }] as Complaint }];
  });
}

/** The complaint for a field that has none of its own. */
export const usualComplaint: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'invalid_value') return must('value.oneOf', { choices: issue.values.map(String) }).error;
  return must(
    issue.expected === 'array' ? 'value.list' : issue.expected === 'string' ? 'value.text' : 'value.keys',
  ).error;
};

function quoted(value: unknown): string | null | undefined {
  if (value === null || value instanceof Object) return value && undefined;
  return (
    typeof value === 'number' || typeof value === 'bigint' ? String(value) : JSON.stringify(value)
  ).slice(0, 60);
}

function keysAt(path: Path, schema: z.core.$ZodType = scenarioSchema): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(path, schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(path, option));
  if (schema instanceof z.ZodArray) return keysAt(path.slice(1), schema.element);
  if (!(schema instanceof z.ZodObject)) return [];
  const shape: Record<string, z.core.$ZodType> = schema.shape;
  return path.length === 0 ? Object.keys(shape) : keysAt(path.slice(1), shape[path[0]]);
}
