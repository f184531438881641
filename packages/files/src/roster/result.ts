import { describePath, type Path, type Policy, type Scenario } from '@rotaguard/scenario';
import * as z from 'zod';
import type { Draft } from '../draft.js';
import { InputError } from '../errors.js';
import { LineReader } from './lines.js';

/** The part of a result file that is the roster. Its scores are worked out anew. */
const resultSchema = z.object({
  version: z.literal(1, { error: 'must be 1, the only version that this release reads' }).optional(),
  roster: z.array(
    z.object({
      name: z.string({ error: 'must be text' }),
      testDays: z.array(z.int().min(1)).default([]),
      days: z.array(
        z
          .object(
            { shift: z.string(), room: z.string() },
            { error: 'must be null, or have a shift and a room' },
          )
          .nullable(),
      ),
    }),
    { error: 'must list the roster; is this a result file?' },
  ),
  chosenTestDays: z.array(z.int().min(1)).default([]),
  absences: z.array(z.object({ name: z.string(), day: z.int().min(1) })).default([]),
});

export function rosterFromResult(file: string, draft: Draft, scenario: Scenario): Required<Policy> {
  const placeOf = (path: Path): string =>
    [draft.locate(path), path.length > 0 && describePath(path)].filter(Boolean).join(', ');
  const parsed = resultSchema.safeParse(draft.data);
  if (!parsed.success) {
    throw new InputError(
      file,
      parsed.error.issues
        .slice(0, 20)
        .map(({ path, message }) => ({ place: placeOf(path as Path), cause: message })),
    );
  }

  const reader = new LineReader(file, scenario);
  const { calendar, shifts, rooms } = scenario;
  parsed.data.roster.forEach(({ name, days, testDays }, index): void => {
    const place = (...path: Path): string => placeOf(['roster', index, ...path]);
    const line = reader.lineFor(name, () => place('name'));
    if (days.length !== calendar.days)
      return reader.complain(place('days'), `has ${days.length} days, but the scenario has ${calendar.days}`);
    if (testDays.some((day) => day > calendar.days))
      reader.complain(place('testDays'), 'has a day outside the horizon');
    if (line) for (const day of testDays) reader.addTest(line.person, day - 1);
    days.forEach((entry, day): void => {
      if (!entry || !line) return;
      const [shift, room] = [reader.findShift(entry.shift), reader.findRoom(entry.room)];
      if (shift === undefined) return reader.complainOfName(place('days', day), 'shift', entry.shift, shifts);
      if (room === undefined) return reader.complainOfName(place('days', day), 'room', entry.room, rooms);
      line.pattern[day] = shift + 1;
      line.rooms[day] = room;
    });
  });
  const { chosenTestDays, absences } = parsed.data;
  absences.forEach(({ name, day }, index) => {
    const person = reader.findPerson(name);
    if (person !== undefined && day <= calendar.days) reader.absences.push({ person, day: day - 1 });
    else
      reader.complain(
        placeOf(['absences', index]),
        'names a person or a day that the scenario does not have',
      );
  });
  if (chosenTestDays.some((day) => day > calendar.days))
    reader.complain(placeOf(['chosenTestDays']), 'has a day outside the horizon');
  return reader.finish(chosenTestDays.map((day) => day - 1));
}
