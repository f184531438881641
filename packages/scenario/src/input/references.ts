// Where a scenario refers to a person, a shift or a room. The schema says so itself, by `naming`.
import * as z from 'zod';
import type { Path } from '../notices.js';
import { NAMING, type Naming } from './fields.js';
import type { Name } from './resolver.js';
import { scenarioSchema } from './schema.js';

/** Gives what stands for a name, or nothing if what it names is gone. Words such as `off` are passed too. */
export type Renaming = (of: Exclude<Naming, 'sequence' | 'code'>, name: Name) => Name | undefined;

const bare = (schema: unknown): unknown => (schema instanceof z.ZodOptional ? schema.unwrap() : schema);

function inside(given: unknown, step: string | number): unknown {
  const schema = bare(given);
  if (schema instanceof z.ZodArray) return inside(schema.element, step);
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, step) ? schema.shape[step] : undefined;
}

const schemaAt = (keys: Path): unknown => bare(keys.reduce(inside, scenarioSchema));

/** Whether the value under some keys, such as `['disease', 'risk']`, has fixed keys of its own. */
export const hasKeys = (keys: Path): boolean => schemaAt(keys) instanceof z.ZodObject;

/** Whether it is a list of entries, such as `['staff', 'limits']`. */
export function hasEntries(keys: Path): boolean {
  const schema = schemaAt(keys);
  return schema instanceof z.ZodArray && schema.element instanceof z.ZodObject;
}

/**
 * The value under some keys, or one entry of it, with its references renamed. It need not be valid.
 * What refers to nothing any more is left out, and so is an entry that has lost a key by that.
 */
export function renamed(keys: Path, value: unknown, rename: Renaming): unknown {
  return walk(schemaAt(keys), value, rename);
}

function walk(given: unknown, value: unknown, rename: Renaming): unknown {
  const schema = bare(given);
  const naming = NAMING.get(schema as object);
  if (naming) return renameIn(naming, value, rename);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value))
    return schema instanceof z.ZodArray
      ? value.flatMap((each) => walk(schema.element, each, rename) ?? [])
      : value;
  const entries = Object.entries<unknown>(value as Record<string, unknown>)
    .filter(([, each]) => each !== undefined)
    .map(([key, each]) => [key, walk(inside(schema, key), each, rename)] as const);
  return entries.some(([, each]) => each === undefined) ? undefined : Object.fromEntries(entries);
}

function renameIn(naming: Naming, value: unknown, rename: Renaming): unknown {
  const of = naming === 'sequence' || naming === 'code' ? 'shifts' : naming;
  const renameOne = (name: Name): Name | undefined =>
    of === 'shifts' ? renameJoined(name, rename) : rename(of, name);
  if (typeof value === 'string' || typeof value === 'number') return renameOne(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const names = (value as Name[]).flatMap((name) => renameOne(name) ?? []);
    return names.length < (naming === 'sequence' ? value.length : Math.min(1, value.length))
      ? undefined
      : names;
  }
  return Object.fromEntries(
    Object.entries(value as Record<string, Name>).flatMap(([key, each]) => {
      const entry = naming === 'code' ? [key, renameMeaning(each, rename)] : [renameOne(key), each];
      return entry.includes(undefined) ? [] : [entry as [Name, Name]];
    }),
  );
}

/** A code means a word, a shift, or a shift in a room. A shift's own name may have an @ in it. */
function renameMeaning(meaning: Name, rename: Renaming): Name | undefined {
  const [whole, parts] = [renameJoined(meaning, rename), String(meaning).split(/\s*@\s*/)];
  if (whole !== meaning || parts.length !== 2) return whole;
  const both = [renameJoined(parts[0], rename), rename('rooms', parts[1])];
  return both.includes(undefined) ? undefined : both.join(' @ ');
}

/** A name may be that of a shift with a call on top. A shift's own name may have a + in it. */
function renameJoined(name: Name, rename: Renaming): Name | undefined {
  const [whole, parts] = [rename('shifts', name), String(name).split(/\s*\+\s*/)];
  if (whole !== name || parts.length !== 2) return whole;
  const both = parts.map((part) => rename('shifts', part));
  return both.includes(undefined)
    ? undefined
    : both.some((each, index) => each === parts[index])
      ? name
      : both.join(' + ');
}
