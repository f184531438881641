import type { Clause } from '../clauses.js';
import { LIMITS } from '../limits.js';
import type { Person } from '../scenario.js';
import { foldName } from '../words.js';
import type { Resolver } from './resolver.js';
import { weighted } from './rules.js';
import type { PersonInput, ScenarioInput } from './schema.js';

/**
 * Gives each pair's rule to its `person`. A group's name, or that of an entry with a count, stands for all its members.
 *
 * @param entries For each person, their entry of `staff`.
 */
export function withPairs(
  staff: readonly Person[],
  entries: readonly PersonInput[],
  pairs: NonNullable<ScenarioInput['pairs']>,
  resolver: Resolver,
): readonly Person[] {
  if (pairs.length === 0) return staff;
  const meanings = new Map<string, [string, number[]]>();
  entries.forEach((entry, person) => {
    for (const name of [staff[person].name, entry.name, entry.group ?? []].flat().map(String)) {
      const meaning = meanings.get(foldName(name)) ?? [name, []];
      meanings.set(foldName(name), meaning);
      meaning[1].push(person);
    }
  });
  const find = resolver.setFinder('person or group', [...meanings.values()]);

  const added = staff.map((): Clause[] => []);
  let count = 0;
  pairs.forEach((pair, index) => {
    const path = ['pairs', index];
    const complaints = resolver.problems.length;
    const [people, wanted, unwanted] = (['person', 'with', 'notWith'] as const).map((key) =>
      find([...path, key], pair[key] ?? []),
    );
    if (resolver.problems.length > complaints) return;
    if (wanted.length + unwanted.length === 0) resolver.complain(path, 'needs with or notWith');
    if ((count += people.length * (unwanted.length + Math.sign(wanted.length))) > LIMITS.pairs) return;

    for (const person of people) {
      for (const [key, named] of [
        ['with', wanted],
        ['notWith', unwanted],
      ] as const)
        if (named.length === 1 && named[0] === person && people.length === 1)
          resolver.complain([...path, key], `names nobody but ${staff[person].name}`);
      const others = wanted.filter((other) => other !== person);
      if (others.length > 0) added[person].push(...weighted({ kind: 'with', others }, pair.points));
      // Where two people are each named on both sides, their pair counts once.
      const isRepeat = (other: number): boolean =>
        other <= person && people.includes(other) && unwanted.includes(person);
      for (const other of unwanted.filter((each) => !isRepeat(each)))
        added[person].push(...weighted({ kind: 'notWith', others: [other] }, pair.points));
    }
  });
  if (count > LIMITS.pairs)
    resolver.complain(['pairs'], `comes to ${count}, which is over the limit of ${LIMITS.pairs} pairs`);
  return staff.map((person, index) =>
    added[index].length > 0 ? { ...person, clauses: [...person.clauses, ...added[index]] } : person,
  );
}
