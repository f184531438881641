// A three-way merge of plain data. It joins the work of two tabs, and takes one edit back without touching another.

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A key whose value is `undefined` counts as missing. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (!isFields(a) || !isFields(b)) return false;
  for (const key in a) if (!isEqual(a[key], b[key])) return false;
  for (const key in b) if (a[key] === undefined && b[key] !== undefined) return false;
  return true;
}

/** Both sets of changes to `base`. Where the two change one value in different ways, `winner` has its way. */
export function merge<Value>(base: Value, winner: Value, other: Value): Value {
  return mergeAt('', base, winner, other) as Value;
}

function mergeAt(key: string, base: unknown, winner: unknown, other: unknown): unknown {
  if (isEqual(base, other)) return winner;
  if (isEqual(base, winner)) return other;
  if (isFields(winner) && isFields(other)) {
    const old = isFields(base) ? base : {};
    const keys = new Set([...Object.keys(winner), ...Object.keys(other)]);
    return Object.fromEntries(
      [...keys].map((each) => [each, mergeAt(each, old[each], winner[each], other[each])]),
    );
  }
  // A list that has been emptied may have been dropped.
  const lists = [base ?? [], winner ?? [], other ?? []];
  if (!lists.every(Array.isArray)) return winner;
  const [old, first, second] = lists as unknown[][];
  if (key === 'days' && first.length > 0 && first.every((cell) => typeof cell === 'object'))
    return first.map((cell, day) => (isEqual(old[day] ?? null, cell) ? (second[day] ?? null) : cell));
  const merged = mergeLists(old, first, second) ?? first;
  return merged.length > 0 || (winner !== undefined && other !== undefined) ? merged : undefined;
}

/** Whether an item is one that is edited in place, as a person or a rule is, and not one that only comes and goes. */
const isEntry = (item: unknown): item is Fields => isFields(item) && !('day' in item);

/** Lists in which an item comes twice cannot be matched up. */
function mergeLists(base: readonly unknown[], ...sides: (readonly unknown[])[]): unknown[] | undefined {
  const keyOf = (item: unknown): string =>
    JSON.stringify(isFields(item) && 'name' in item ? [item.name, item.day] : item);
  const baseKeys = base.map(keyOf);
  const old = new Map(baseKeys.map((key, index) => [key, base[index]]));
  const [winner, other] = sides.map((side) => {
    const keys = side.map(keyOf);
    const own = new Set(keys);
    // A new entry in the very place of one that is gone is that one, edited or renamed.
    const isEdited = (key: string, index: number): boolean =>
      side.length === base.length && isEntry(side[index]) && !old.has(key) && !own.has(baseKeys[index]);
    return new Map(keys.map((key, index) => [isEdited(key, index) ? baseKeys[index] : key, side[index]]));
  });
  if (old.size < base.length || winner.size < sides[0].length || other.size < sides[1].length)
    return undefined;
  return [...new Set([...winner.keys(), ...other.keys()])]
    .map((key) => mergeAt('', old.get(key), winner.get(key), other.get(key)))
    .filter((item) => item !== undefined);
}
