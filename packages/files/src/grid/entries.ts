// Reads a grid's cells: who has which codes on which days.
import { foldName } from '@rotaguard/scenario';
import { cellKey, oneLine, textOf } from '../table.js';
import { cached, isCount } from './census.js';
import { type Block, type Grid, isRead, type Knowledge, type Line } from './grid.js';
import { type Layout, lookUp } from './layout.js';
import { nameReader } from './names-in-cells.js';
import { readTime, timesIn } from './times.js';
import { placeOfLine } from './turned.js';
import { absenceNamed, isCall, isNameHeading } from './vocabulary.js';

export interface Person {
  readonly name: string;
  /** What the sheet calls them, and so a layout. */
  readonly given: string;
  /** Their first cell. */
  readonly row: number;
  readonly column: number;
  readonly section?: string;
  /** Why the sheet's own name for them would not do. */
  readonly fault?: 'missing' | 'repeated';
  /** The places of the labels of the blocks in which they have a line. */
  readonly labels: Set<number>;
}

export interface Entry {
  /** Places in `people` and in the grid's labels. */
  readonly person: number;
  readonly label: number;
  readonly code: string;
  readonly row: number;
  readonly column: number;
}

export interface Entries {
  readonly people: readonly Person[];
  readonly entries: readonly Entry[];
  /** As the sheet has them, also those that a layout skips or changes. */
  readonly names: ReadonlySet<string>;
}

/** The code of a post that has no name. */
export const ON_DUTY = 'On duty';

/** A cell that is struck through is left out, with a warning. */
export function entriesOf(grid: Grid, layout: Layout = {}, known?: Knowledge): Entries {
  const { sheet, blocks } = grid;
  const answerOf = lookUp(layout.people);
  const [people, places, plain] = [[] as Person[], new Map<string, number>(), cached(oneLine)];
  const met = new Set<string>();
  function personOf(given: string, rest: Omit<Person, 'name' | 'given' | 'labels'>): number | undefined {
    met.add(given);
    const { name = given, skip } = answerOf(given) ?? {};
    if (skip) return undefined;
    const fault = name === given ? rest.fault : undefined;
    if (!places.has(foldName(name)))
      places.set(
        foldName(name),
        people.push({ ...rest, name: name.slice(0, 200), given, fault, labels: new Set() }) - 1,
      );
    return places.get(foldName(name));
  }
  function textAt(row: number, column: number): string {
    const text = textOf(sheet.rows[row][column]);
    if (text === '' || !sheet.marks?.struck.size || !sheet.marks.struck.has(cellKey(row, column)))
      return text;
    sheet.warn(row, column, 'grid.struck', { given: plain(text) });
    return '';
  }

  const entries: Entry[] = [];
  const seen = new Map<string, { row: number; count: number; days: Set<number> }>();
  const isAtWork = cached((text) => text !== '' && !absenceNamed(text));
  function readDuties({ lines, columns, nameColumns }: Block): void {
    let person: number | undefined;
    for (const { row, name, role, section } of lines.filter(isRead)) {
      if (role === 'read') {
        const key = `${columns.values().next().value} ${foldName(name)}`;
        // Someone may have a line in each of several sections. Two who work on the same days only share a name.
        const days = [...columns].flatMap(([column, label]) =>
          isAtWork(textOf(sheet.rows[row][column])) ? label : [],
        );
        const before = seen.get(key);
        const isSame =
          name !== '' &&
          before !== undefined &&
          before.row < row - 1 &&
          !days.some((day) => before.days.has(day));
        const count = isSame ? 1 : (before?.count ?? 0) + 1;
        if (isSame) sheet.warn(row, nameColumns.at(0), 'grid.samePerson', { given: name });
        seen.set(key, {
          row,
          count: Math.max(count, before?.count ?? 0),
          days: new Set([...(before?.days ?? []), ...days]),
        });
        const fault = name === '' ? 'missing' : count > 1 ? 'repeated' : undefined;
        const given = name === '' ? placeOfLine(sheet, row) : count > 1 ? `${name} (${count})` : name;
        person = personOf(given, { row, column: nameColumns.at(0) ?? 0, section, fault });
      }
      if (person === undefined) continue;
      for (const [column, label] of columns) {
        people[person].labels.add(label);
        const code = plain(textAt(row, column));
        const isOwn =
          !sheet.marks?.merged.size ||
          role === 'read' ||
          (sheet.marks.merged.get(cellKey(row, column))?.top ?? row) === row;
        if (code !== '' && isOwn && !(role === 'more' && code === '0'))
          entries.push({ person, label, code, row, column });
      }
    }
  }

  const namesAt =
    grid.cells === 'names'
      ? nameReader(grid, known && ((text) => known.isPerson(text) || answerOf(text) !== undefined))
      : () => ({ names: [], remarks: [] });
  const unread: { text: string; row: number; column: number }[] = [];
  function readNames({ lines, columns }: Block): void {
    const posts = lines.filter(
      ({ role, row }) =>
        role === 'heading' && [...columns.keys()].some((column) => textAt(row, column) !== ''),
    );
    const codeOf = ({ name }: Line, column: number): string =>
      joined(posts.map(({ row }) => plain(textAt(row, column))).filter(Boolean)).join(' ') ||
      (name === '' || (isNameHeading(name) && name.length < 6) ? ON_DUTY : name);
    for (const line of lines.filter(isRead)) {
      for (const [column, label] of columns) {
        const { names, remarks } = namesAt(textAt(line.row, column));
        unread.push(...remarks.map((text) => ({ text, row: line.row, column })));
        for (const { name: given, away } of names) {
          const person = personOf(given, { row: line.row, column });
          if (person !== undefined)
            entries.push({ person, label, code: away ?? codeOf(line, column), row: line.row, column });
        }
      }
    }
  }
  blocks.forEach(grid.cells === 'names' ? readNames : readDuties);
  const texts = [...new Set(unread.map(({ text }) => text.slice(0, 60)))];
  if (texts.length > 0) sheet.warn(unread[0].row, unread[0].column, 'grid.remarks', { texts });
  if (grid.cells === 'names')
    for (const { labels } of people) for (const label of grid.labels.keys()) labels.add(label);
  const isWide =
    grid.cells === 'names' ||
    blocks.some(({ lines }) => lines.some(({ role }) => role === 'more')) ||
    grid.labels.some(({ width }) => width > 1);
  return {
    people,
    names: met,
    entries: acrossMidnight(apart(isWide ? gathered(entries) : entries, layout, known), known),
  };
}

/** A start and an end in cells of their own are one code. Hours beside a code are none. */
function joined(codes: readonly string[]): string[] {
  const own = [...new Set(codes)];
  const isTime = (code: string): boolean =>
    readTime(code) !== undefined && (/\D/.test(code) || own.every(isCount));
  const [start, end] = codes.filter(isTime) as (string | undefined)[];
  const words = own.filter((code) => !isCount(code) && !isTime(code));
  if (start !== undefined && end !== undefined)
    return [[...words.slice(0, 1), `${start}-${end}`].join(' '), ...words.slice(1)];
  return words.length > 0 ? words : own.slice(0, 1);
}

/** For people with several cells on a day. */
function gathered(entries: readonly Entry[]): Entry[] {
  const days = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = `${entry.person} ${entry.label}`;
    days.set(key, [...(days.get(key) ?? []), entry]);
  }
  return [...days.values()].flatMap((own) =>
    own.length === 1
      ? own
      : joined(own.map(({ code }) => code)).map((code) => ({
          ...(own.find((each) => each.code === code) ?? own[0]),
          code,
        })),
  );
}

/** "M+N" is two codes, if each is also used alone. On-call may only ever come on top of a shift. */
function apart(entries: readonly Entry[], layout: Layout, known?: Knowledge): readonly Entry[] {
  const texts = [...new Set(entries.map(({ code }) => code))];
  if (!texts.some((code) => code.includes('+'))) return entries;
  const [codes, answerOf] = [new Set(texts.map(foldName)), lookUp(layout.codes)];
  const partsOf = cached((code) => {
    const parts = code.split(/\s*\+\s*/);
    const isUsed = (part: string): boolean =>
      part !== '' && (known?.isCode(part) ?? codes.has(foldName(part)));
    const isOnTop = (part: string): boolean =>
      !known && answerOf(code) === undefined && (isCall(part) || /^\p{L}{1,4}$/u.test(part));
    const areApart = parts.some(isUsed) && parts.every((part) => isUsed(part) || isOnTop(part));
    return !known?.isCode(code) && areApart ? parts : [code];
  });
  return entries.flatMap((entry) => partsOf(entry.code).map((code) => ({ ...entry, code })));
}

/** A night may be written as two pieces: up to midnight on its own day, and from midnight on the next. */
function acrossMidnight(entries: readonly Entry[], known?: Knowledge): readonly Entry[] {
  const timesOf = cached(timesIn);
  const mornings = new Map(
    entries.flatMap((entry) =>
      timesOf(entry.code)?.start === '00:00' ? [[`${entry.person} ${entry.label}`, entry]] : [],
    ),
  );
  if (mornings.size === 0) return entries;
  const taken = new Set<Entry>();
  const whole = entries.map((entry) => {
    const [times, morning] = [timesOf(entry.code), mornings.get(`${entry.person} ${entry.label + 1}`)];
    if (!times || !morning || times.start === '00:00' || !/^(24|00):00|23:59/.test(times.end)) return entry;
    const code = `${times.start}-${timesOf(morning.code)?.end ?? ''}`;
    if (known && !known.isCode(code) && known.isCode(entry.code)) return entry;
    taken.add(morning);
    return { ...entry, code };
  });
  return whole.filter((_, place) => !taken.has(entries[place]));
}
