import type { Path } from '../notices.js';
import { foldName } from '../words.js';
import type { Name, Resolver } from './resolver.js';

/** What a person's entry says of the names that stand for them. */
export interface Named {
  readonly name?: Name;
  readonly group?: Name | Name[];
}

/**
 * A function that finds the people whom some names stand for, in the order of those names. A group's name, or that of an
 * entry with a count, stands for all its members.
 */
export function peopleFinder(
  people: readonly { readonly name: string; readonly entry: Named }[],
  resolver: Resolver,
): (path: Path, given: Name | readonly Name[]) => number[] {
  const meanings = new Map<string, [string, number[]]>();
  people.forEach(({ name: own, entry }, person) => {
    for (const name of [own, entry.name ?? [], entry.group ?? []].flat().map(String)) {
      const meaning = meanings.get(foldName(name)) ?? [name, []];
      meanings.set(foldName(name), meaning);
      meaning[1].push(person);
    }
  });
  const find = resolver.setFinder('person or group', [...meanings.values()]);
  return (path, given) => [
    ...new Set(
      [given].flat().flatMap((name, index) => find(Array.isArray(given) ? [...path, index] : path, name)),
    ),
  ];
}
