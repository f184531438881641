import type { Terms } from '../accounts/terms.js';
import type { Frame } from '../frame.js';
import { measureReader } from '../rules/measure.js';
import type { Share } from '../rules/share.js';
import { SHARES, shortMeasure, type ShortShare } from '../rules/share.js';
import { foldName } from '../words.js';
import type { StaffContract } from './contracts.js';
import { peopleFinder } from './people.js';
import type { Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';

/** The account that every scenario has, beside its shares. */
export const HOURS = 'hours';

/** The names under which the balances of an input's shares are kept. */
export function sharesIn({
  fairShare = {},
  shares = [],
}: Pick<ScenarioInput, 'fairShare' | 'shares'>): string[] {
  const short = Object.entries(fairShare).flatMap(([name, points]) => (points ? name : []));
  return [...short, ...shares.map(({ name }) => String(name))];
}

/** Those of `fairShare`, and then those of `shares`. */
export function resolveShares(
  input: ScenarioInput,
  frame: Pick<Frame, 'calendar' | 'shifts' | 'periods' | 'rooms' | 'staff'>,
  contracts: readonly StaffContract[],
  resolver: Resolver,
): Share[] {
  if (input.fairShare?.nights && !frame.shifts.some(({ night }) => night))
    resolver.complain(['fairShare', 'nights'], 'share.noNights');
  const shares = (Object.keys(SHARES) as ShortShare[]).flatMap((kind): Share | [] => {
    const { key } = SHARES[kind];
    const points = input.fairShare?.[key];
    return points
      ? { name: key, kind, measure: shortMeasure(frame, kind), points, path: ['fairShare', key] }
      : [];
  });
  if (!input.shares?.length) return shares;

  const readMeasure = measureReader({ input, frame, resolver }, 0);
  const findPeople = peopleFinder(
    contracts.map(({ entry }, person) => ({ name: frame.staff[person].name, entry })),
    resolver,
  );
  input.shares.forEach((entry, index) => {
    const [path, name] = [['shares', index], String(entry.name)];
    if (name === HOURS) resolver.complain([...path, 'name'], 'share.isHours');
    if (shares.some((other) => foldName(other.name) === foldName(name)))
      resolver.complain([...path, 'name'], 'share.repeated', { given: name });
    const among = entry.among === undefined ? undefined : findPeople([...path, 'among'], entry.among);
    shares.push({
      name,
      kind: 'shares',
      measure: readMeasure(path, entry),
      among,
      points: entry.points,
      path,
    });
  });
  return shares;
}

/** A function that gives an entry's balances, each under the very name of its account. */
export function carriedReader(
  { shares = [] }: ScenarioInput,
  resolver: Resolver,
): (contract: StaffContract) => Terms['carried'] {
  // A share wins over a short form of the same name.
  const names = [
    HOURS,
    ...Object.values(SHARES).map(({ key }) => key),
    ...shares.map(({ name }) => String(name)),
  ];
  const find = resolver.finder('share', names);
  return ({ entry: { carried = {} }, path }) =>
    Object.fromEntries(
      Object.entries(carried).flatMap(([key, amount]) => {
        const place =
          key === HOURS ? 0 : amount === undefined ? undefined : find([...path, 'carried', key], key);
        return place === undefined ? [] : [[names[place], amount]];
      }),
    );
}
