import type { Code, Frame } from '../frame.js';
import { OFF, REST } from '../roster.js';
import { namedDuties } from '../rules/duties.js';
import { foldName, nameFinder } from '../words.js';
import type { Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';

/** A code means a day off, leave, sickness, a shift, or a shift in a room, as in "Night @ East". */
export function resolveCodes(
  given: ScenarioInput['codes'],
  { shifts, rooms }: Pick<Frame, 'shifts' | 'rooms'>,
  resolver: Resolver,
): Code[] | undefined {
  const absences = [undefined, 'leave', 'sick'] as const;
  const named = namedDuties({ shifts });
  const meanings = [OFF, 'leave', 'sick', ...named.map(([name]) => name)];
  const [findMeaning, isMeaning] = [resolver.finder('shift', meanings), nameFinder(meanings)];
  const findRoom = resolver.finder(
    'room',
    rooms.map(({ name }) => name),
  );
  const seen = new Set<string>();
  return (
    given &&
    Object.entries(given).map(([code, value]) => {
      const path = ['codes', code];
      if (seen.size === seen.add(foldName(code)).size) resolver.complain(path, 'code.repeated');
      const text = String(value)
        .replace(/^sickness$/i, 'sick')
        .replace(/^(paid ?|annual )leave$/i, 'leave')
        .replace(/^(day off|rest)$/i, OFF);
      if (/^unpaid ?leave$/i.test(text) && isMeaning(text) === undefined)
        return { code, duty: REST, absence: 'leave', isUnpaid: true };
      const [what, where] = (
        isMeaning(String(value)) === undefined ? text.split(/\s*@\s*/) : [String(value)]
      ) as [string, string | undefined];
      const place = findMeaning(path, what) ?? 0;
      if (place < absences.length) return { code, duty: REST, absence: absences[place] };
      return {
        code,
        duty: named[place - absences.length][1],
        room: where === undefined ? undefined : findRoom(path, where),
      };
    })
  );
}
