// Most edits touch few tables, so what was worked out from the others holds for the edited ward too.
import { onceFor } from '@rotaguard/scenario/internal';

/** Its rows, or just those of its people, shifts, rooms and rules. */
type Part = 'rows' | 'settings';

/** Wards that have one stamp for a part are the same in it. */
const stampsOf = onceFor<object, Record<Part, object>>(() => ({ rows: {}, settings: {} }));

export function noteUnchanged(part: Part, before: object, after: object): void {
  stampsOf(after)[part] = stampsOf(before)[part];
}

/** Makes something once for all the wards that are the same in one part. */
export function onceForPart<Ward extends object, Value>(
  part: Part,
  make: (ward: Ward) => Value,
): (ward: Ward) => Value {
  const known = new WeakMap<object, Value>();
  return (ward) => {
    const stamp = stampsOf(ward)[part];
    if (!known.has(stamp)) known.set(stamp, make(ward));
    return known.get(stamp) as Value;
  };
}
