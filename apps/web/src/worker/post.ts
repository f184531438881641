// Years of a ward take longer to copy than an edit may take to show, so a worker is sent only the changes that it lacks.
import type { Change, Ward } from '@rotaguard/ward';

/** A ward's first `known` changes are those of the last ward that was sent. */
export type Parcel = { readonly value: unknown } | { readonly ward: Ward; readonly known: number };

const isWard = (value: unknown): value is Ward =>
  typeof value === 'object' && value !== null && 'version' in value && 'id' in value && 'changes' in value;

/** One end of the way to a worker. */
export class Post {
  private last: readonly Change[] = [];

  pack(value: unknown): Parcel {
    if (!isWard(value)) return { value };
    const { changes } = value;
    const first = changes.findIndex((change, place) => change !== this.last[place]);
    const known = first < 0 ? changes.length : first;
    this.last = changes;
    return { ward: { ...value, changes: changes.slice(known) }, known };
  }

  unpack(parcel: Parcel): unknown {
    if ('value' in parcel) return parcel.value;
    this.last = [...this.last.slice(0, parcel.known), ...parcel.ward.changes];
    return { ...parcel.ward, changes: this.last };
  }
}
