// Layouts that are laid over one another: the one saved with a ward, one from a file, and single corrections.
import { foldName } from '@rotaguard/scenario';
import type { Layout } from '../grid/layout.js';

/** An entry takes the place of an earlier one with the same name, in any case and spacing. */
function joined<Value>(
  records: readonly (Readonly<Record<string, Value>> | undefined)[],
  join: (earlier: Value | undefined, later: Value) => Value = (_, later) => later,
): Record<string, Value> | undefined {
  const entries = new Map<string, [string, Value]>();
  for (const [name, value] of records.flatMap((record) => Object.entries(record ?? {})))
    entries.set(foldName(name), [name, join(entries.get(foldName(name))?.[1], value)]);
  return entries.size > 0 ? Object.fromEntries(entries.values()) : undefined;
}

const defined = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value;

/** What a later layout says holds, and what it leaves out stays: also of single codes, lines and people. */
export function overlaid(...given: readonly (Layout | undefined)[]): Layout {
  const layouts = given.map((layout) => defined(layout ?? {}));
  return defined({
    ...layouts.reduce((earlier, later) => ({ ...earlier, ...later }), {}),
    lines: joined(layouts.map(({ lines }) => lines)),
    codes: joined(layouts.map(({ codes }) => codes)),
    people: joined(
      layouts.map(({ people }) => people),
      (earlier, later) => ({ ...earlier, ...defined(later) }),
    ),
  });
}

/** The part of a layout that holds for a sheet of any shape. */
export const meaningsIn = ({ codes, people }: Layout = {}): Layout => defined({ codes, people });
