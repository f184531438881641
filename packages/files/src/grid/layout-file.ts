import { describePath, type Path, readDate } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import { Document, isMap } from 'yaml';
import { z } from 'zod';
import { valueAt } from '../draft.js';
import { faultAt, InputError } from '../errors.js';
import { decodeText, type Source } from '../source.js';
import { draftFromYaml } from '../yaml.js';
import { cellsNamed, type Layout, MEANINGS, MOST_WEEKLY_HOURS, ROLES } from './layout.js';
import { readTime } from './times.js';

const text = z.union([z.string().min(1).max(500), z.number().transform(String)], 'a text');
const oneOf = <Word extends string>(words: readonly [Word, ...Word[]]): z.ZodType<Word> =>
  z.enum(words, `one of ${words.join(', ')}`);
const hours = (most: number): z.ZodType<number> => {
  const wanted = `a number of hours from 0 to ${most}`;
  return z.number(wanted).min(0, wanted).max(most, wanted);
};
const checked = (wanted: string, read: (given: string) => string | undefined): z.ZodType<string> =>
  z
    .union([z.string(), z.number().transform(String)], wanted)
    .transform(read)
    .pipe(z.string(wanted));
const cells = checked('a cell or a range, such as C5 or C5:AD5', (given) => cellsNamed(given) && given);
const time = checked('a time, such as 07:30', readTime);

const answer = z.strictObject({
  meaning: oneOf(MEANINGS),
  name: text,
  start: time,
  end: time,
  hours: hours(24),
  booked: z.boolean('true or false'),
  onCall: z.boolean('true or false'),
  as: text,
});
const person = z.strictObject(
  { name: text, hours: hours(MOST_WEEKLY_HOURS), skip: z.boolean('true or false') },
  'what is known of them, such as { hours: 30 }',
);
const whole = z.strictObject({
  version: z.literal(1, '1'),
  tab: z.union([text, z.array(text)], "a tab's name, or a list of them"),
  start: checked('a date, such as 2027-03-01', (given) =>
    readDate(given).length === 1 ? readDate(given)[0] : undefined,
  ),
  days: oneOf(['across', 'down']),
  dates: cells,
  names: cells,
  cells: oneOf(['duties', 'names']),
  lines: z.record(z.string(), oneOf(ROLES), 'lines with what each is'),
  key: checked('a range, such as Key!A1:E6, or none', (given) =>
    given === 'none' || cellsNamed(given) ? given : undefined,
  ),
  codes: z.record(
    z.string(),
    z.union([text, answer.partial()], 'a meaning, such as leave or 07:00-19:00'),
    'codes with their meanings',
  ),
  people: z.record(z.string(), person.partial(), 'names with what is known of each'),
});
const schema = whole.partial();
const keysAt = ([list]: Path): string[] =>
  Object.keys((list === 'codes' ? answer : list === 'people' ? person : whole).shape);

/** The layout that some plain data is, if it is one. */
export function layoutIn(data: unknown): Layout | undefined {
  return schema.safeParse(data).data;
}

/** Reads a layout in YAML or JSON. Throws `InputError`. */
export function readLayout(source: Source): Layout {
  const draft = draftFromYaml(source.name, decodeText(source));
  const { data, error } = schema.safeParse(draft.data ?? {});
  if (data) return data;
  const faults = error.issues.flatMap((issue) => {
    const path = issue.path as Path;
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((given) =>
        faultAt(draft.locate([...path, given]), 'layoutFile.unknownKey', {
          given,
          hint: hintFor(given, keysAt(path)),
        }),
      );
    const isWhole = path.length === 0;
    return faultAt(draft.locate(path), 'layoutFile.value', {
      of: isWhole ? 'the file' : describePath(path),
      wanted: isWhole ? 'a layout, with keys such as dates and names' : issue.message,
      given: JSON.stringify(valueAt(draft.data, path) ?? null).slice(0, 60),
    });
  });
  throw new InputError(source.name, faults);
}

export function writeLayout(layout: Layout): string {
  const document = new Document(JSON.parse(JSON.stringify({ version: 1, ...layout })));
  for (const list of ['codes', 'people'].map((key) => document.get(key)))
    for (const { value } of isMap(list) ? list.items : []) if (isMap(value)) value.flow = true;
  return document.toString({ lineWidth: 0 });
}
