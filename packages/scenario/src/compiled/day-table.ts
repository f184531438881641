/** Numbers for each day. Most rules treat all days alike, or all weekdays, so days with equal numbers share them. */
export interface DayTable {
  /** For each day, an index into `byKind`. */
  readonly kinds: Int32Array;
  readonly byKind: readonly Float64Array[];
}

/** @param write Fills in the `size` numbers of one day. */
export function dayTable(
  days: number,
  size: number,
  write: (day: number, numbers: Float64Array) => void,
): DayTable {
  const byKind: Float64Array[] = [];
  const numbers = new Float64Array(size);
  const isSame = (known: Float64Array): boolean => {
    for (let at = 0; at < size; at++) if (known[at] !== numbers[at]) return false;
    return true;
  };
  const kinds = new Int32Array(days).map((_, day) => {
    write(day, numbers);
    const kind = byKind.findIndex(isSame);
    return kind >= 0 ? kind : byKind.push(numbers.slice()) - 1;
  });
  return { kinds, byKind };
}

/** Sorts days into the kinds that are alike in each of several ways, and gives the first day of each kind. */
export function commonKinds(
  days: number,
  ways: readonly Int32Array[],
): { kinds: Int32Array; firstDays: number[] } {
  const firstDays: number[] = [];
  const kinds = new Int32Array(days);
  const areAlike = (a: number, b: number): boolean => {
    for (const way of ways) if (way[a] !== way[b]) return false;
    return true;
  };
  for (let day = 0; day < days; day++) {
    while (kinds[day] < firstDays.length && !areAlike(firstDays[kinds[day]], day)) kinds[day]++;
    if (kinds[day] === firstDays.length) firstDays.push(day);
  }
  return { kinds, firstDays };
}
