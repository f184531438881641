// The rules that name people, once some of those have left.
import { dateOf, range } from '../calendar.js';
import { readOneDate } from '../days.js';
import type { Path } from '../notices.js';
import { foldName } from '../words.js';
import { type Named, peopleFinder } from './people.js';
import { type Name, Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';

type Rules = Pick<ScenarioInput, 'pairs' | 'shares' | 'rotations'>;
type Entry = Named & { readonly name: Name; readonly count?: number };

/**
 * The pairs, shares and rotations without those who are not among the input's staff. A name that stood for nobody before
 * stays, for the parser to refuse.
 *
 * @param before The staff with those who have left.
 * @param onLoss Hears of someone who has nobody left to work with.
 */
export function rulesAmong(
  input: Rules & Pick<ScenarioInput, 'staff'>,
  before: readonly Entry[],
  onLoss?: (path: Path, people: string[]) => void,
): Rules {
  const namesOf = (staff: readonly Entry[]): Set<string> =>
    new Set(
      peopleOf(staff)
        .flatMap(({ name, entry }) => [name, entry.name, entry.group ?? []].flat())
        .map((name) => foldName(String(name))),
    );
  const [known, old] = [namesOf(input.staff), namesOf(before)];
  const isLeft = (name: Name): boolean =>
    known.has(foldName(String(name))) || !old.has(foldName(String(name)));
  function left(names: Name | Name[] = []): Name[] | undefined {
    const own = [names].flat().filter(isLeft);
    return own.length > 0 ? own : undefined;
  }

  const pairs = input.pairs?.flatMap((pair, index) => {
    const [person, wanted, unwanted] = [pair.person, pair.with, pair.notWith].map((names) => left(names));
    if (person && pair.with !== undefined && !wanted) onLoss?.(['pairs', index], person.map(String));
    return person && (wanted ?? unwanted) ? [{ ...pair, person, with: wanted, notWith: unwanted }] : [];
  });
  // A share that nobody is left in stays without points, since its balances name it.
  const shares = input.shares?.map((share) =>
    share.among === undefined || [share.among].flat().every(isLeft)
      ? share
      : { ...share, among: left(share.among), points: left(share.among) ? share.points : 0 },
  );

  const people = input.rotations ? peopleOf(before) : [];
  const find = peopleFinder(people, new Resolver({ days: 1 }));
  // Everyone keeps their turn, so those after a leaver become a rotation of their own, which starts later.
  const parts = (input.rotations ?? []).map((rotation) => {
    const members = find([], rotation.among).map((person) => people[person].name);
    if (members.every(isLeft)) return [rotation];
    return members.flatMap((name, place) => {
      if (!isLeft(name) || (place > 0 && isLeft(members[place - 1]))) return [];
      const end = members.findIndex((other, at) => at > place && !isLeft(other));
      return {
        ...rotation,
        among: members.slice(place, end < 0 ? undefined : end),
        start: later(rotation, place),
      };
    });
  });
  const rotations = [...parts.flatMap((own) => own.slice(0, 1)), ...parts.flatMap((own) => own.slice(1))];
  return {
    pairs: pairs?.length ? pairs : undefined,
    shares,
    rotations: rotations.length > 0 ? rotations : undefined,
  };
}

function peopleOf(staff: readonly Entry[]): { name: string; entry: Entry }[] {
  return staff.flatMap((entry) =>
    entry.count === undefined
      ? { name: String(entry.name), entry }
      : range(entry.count).map((index) => ({ name: `${entry.name} ${index + 1}`, entry })),
  );
}

/** The day on which the person at some place starts a rotation. */
function later(
  { start = 1, offset = 0, pattern: { length } }: NonNullable<Rules['rotations']>[0],
  place: number,
): Name {
  const [days, date] = [(((place * offset) % length) + length) % length, readOneDate(String(start))];
  return date.fault === undefined
    ? (dateOf({ start: date.value, days: 0 }, days) ?? start)
    : Number(start) + days;
}
