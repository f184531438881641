import { nameFinder } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import { misuse } from '../exit.js';

/** The place in a list of the shift or the room that has a name. Where there is only one, it need not be named. */
export function placeOfName(
  of: 'shift' | 'room',
  list: readonly { readonly name: string | number }[],
  given: string | undefined,
): number {
  const names = list.map(({ name }) => String(name));
  if (given === undefined) return names.length === 1 ? 0 : misuse('usage.which', { of, names });
  return nameFinder(names)(given) ?? misuse('usage.name', { of, given, hint: hintFor(given, names) });
}
