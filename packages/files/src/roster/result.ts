import { describePath, type Path, type Policy, type Scenario } from '@rotaguard/scenario';
import { dutyOf, partsOf } from '@rotaguard/scenario/internal';
import * as z from 'zod';
import type { Remark } from '../catalogue/index.js';
import type { Draft } from '../draft.js';
import { faultAt, InputError, refuse } from '../errors.js';
import { LineReader } from './lines.js';

const duty = z.object({ shift: z.string(), room: z.string() });

/** The part of a result file that is the roster. Its scores are worked out anew. */
const resultSchema = z.object({
  version: z.literal(1).optional(),
  start: z.iso.date().optional(),
  roster: z.array(
    z.object({
      name: z.string(),
      testDays: z.array(z.int().min(1)).default([]),
      days: z.array(duty.extend({ also: z.array(duty).default([]) }).nullable()),
    }),
  ),
  chosenTestDays: z.array(z.int().min(1)).default([]),
  absences: z.array(z.object({ name: z.string(), day: z.int().min(1) })).default([]),
});

/** The faults that have words of their own, by their paths with a star for each position. */
const FAULTS: Partial<Record<string, Remark>> = {
  version: ['result.version'],
  roster: ['result.noRoster'],
  'roster.*.name': ['result.name'],
  'roster.*.days.*': ['result.cell'],
};

export function rosterFromResult(file: string, draft: Draft, scenario: Scenario): Required<Policy> {
  const placeOf = (path: Path): string =>
    [draft.locate(path), path.length > 0 && describePath(path)].filter(Boolean).join(', ');
  const parsed = resultSchema.safeParse(draft.data);
  if (!parsed.success) {
    const faults = parsed.error.issues.slice(0, 20).map(({ path, message }) => {
      const own = FAULTS[path.map((step) => (typeof step === 'number' ? '*' : step)).join('.')];
      return faultAt(placeOf(path as Path), ...(own ?? ['result.malformed', { detail: message }]));
    });
    throw new InputError(file, faults);
  }

  const reader = new LineReader(file, scenario);
  const { calendar, shifts, rooms } = scenario;
  const [{ start }, own] = [parsed.data, calendar.start];
  if (start && own && start !== own) refuse(file, placeOf(['start']), 'result.otherDates', { start, own });
  parsed.data.roster.forEach(({ name, days, testDays }, index): void => {
    const place = (...path: Path): string => placeOf(['roster', index, ...path]);
    const line = reader.lineFor(name, () => place('name'));
    if (days.length !== calendar.days)
      return reader.complain(place('days'), 'result.length', { count: days.length, days: calendar.days });
    if (testDays.some((day) => day > calendar.days)) reader.complain(place('testDays'), 'result.dayOutside');
    if (line) for (const day of testDays) reader.addTest(line.person, day - 1);
    days.forEach((entry, day): void => {
      if (!entry || !line) return;
      const parts: number[] = [];
      for (const each of [entry, ...entry.also]) {
        const [shift, room] = [reader.findShift(each.shift), reader.findRoom(each.room)];
        if (shift === undefined)
          return reader.complainOfName(place('days', day), 'shift', each.shift, shifts);
        if (room === undefined) return reader.complainOfName(place('days', day), 'room', each.room, rooms);
        if (parts.length > 0 && room !== line.rooms[day])
          return reader.complain(place('days', day), 'result.twoRooms');
        parts.push(...partsOf(scenario, shift + 1));
        line.rooms[day] = room;
      }
      const whole = dutyOf(scenario, parts);
      if (whole === undefined)
        return reader.complain(place('days', day), 'result.notTogether', {
          shifts: parts.map((part) => shifts[part - 1].name),
        });
      line.pattern[day] = whole;
    });
  });
  const { chosenTestDays, absences } = parsed.data;
  absences.forEach(({ name, day }, index) => {
    const person = reader.findPerson(name);
    if (person !== undefined && day <= calendar.days) reader.absences.push({ person, day: day - 1 });
    else reader.complain(placeOf(['absences', index]), 'result.absence');
  });
  if (chosenTestDays.some((day) => day > calendar.days))
    reader.complain(placeOf(['chosenTestDays']), 'result.dayOutside');
  return reader.finish(chosenTestDays.map((day) => day - 1));
}
