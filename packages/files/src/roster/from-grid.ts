import {
  foldName,
  NO_ROOM,
  type Policy,
  REST,
  type RosterLine,
  type Scenario,
  weekdayOf,
} from '@rotaguard/scenario';
import { hintFor, isRoomless, ownShifts, SATURDAY } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { InputError, tried } from '../errors.js';
import { noteDating } from '../grid/dating.js';
import { type Entries, entriesOf, type Entry, type Person } from '../grid/entries.js';
import { gridsIn } from '../grid/find.js';
import { type Grid, type Knowledge, silent, warnOf } from '../grid/grid.js';
import { TEST_MARK } from '../grid/labels.js';
import { EMPTY_WEEKDAY, type Layout, lookUp, type SheetSource } from '../grid/layout.js';
import { legendOf } from '../grid/legend.js';
import { headingsOf, personFinder } from '../grid/names.js';
import { isInside, type Placed, placeGrids } from '../grid/placing.js';
import { isSameTab, noteLines, noteTabs, noteUnread, otherColumns } from '../grid/unread.js';
import { faultOf, type Sheet, textOf } from '../table.js';
import { cellFor, codeReader, combined, type Meaning } from './codes.js';
import { LineReader, namesOf } from './lines.js';

/** A grid's people and cells, and what they are in a scenario. */
export interface Reading extends Entries {
  readonly findPerson: (name: string) => number | undefined;
  readonly meaningOf: (text: string) => Meaning | undefined;
}

const withoutTest = (code: string): string => code.replace(/\s*\(test\)$/i, '');

export function knowledgeOf(scenario: Scenario, layout: Layout = {}): Knowledge {
  const [findPerson, answerOf] = [personFinder(namesOf(scenario.staff)), lookUp(layout.people)];
  const meaningOf = codeReader(scenario, layout.codes);
  return {
    isPerson: (name) => name !== '' && findPerson(answerOf(name)?.name ?? name) !== undefined,
    isCode: (text) => meaningOf(withoutTest(text)) !== undefined,
  };
}

/** @param sheets Those that may hold a key, as the file has them. */
export function readingOf(
  grid: Grid,
  sheets: readonly Sheet[],
  scenario: Scenario,
  layout: Layout = {},
): Reading {
  const read = entriesOf(grid, layout, knowledgeOf(scenario, layout));
  const plain = codeReader(scenario, layout.codes);
  const codes = [...new Set(read.entries.map(({ code }) => code))];
  const unsure = new Set(
    codes
      .filter((code) => plain(code) === undefined || plain(code)?.guess)
      .flatMap((code) => [code, ...code.split(/\s*\+\s*/)])
      .map(foldName),
  );
  const meaningOf =
    unsure.size > 0
      ? codeReader(
          scenario,
          layout.codes,
          legendOf(grid, sheets, (code) => unsure.has(code), layout.key),
        )
      : plain;
  return { ...read, findPerson: personFinder(namesOf(scenario.staff)), meaningOf };
}

/** The grids that show a scenario's days, and then those that do so for others of its staff, as with a tab for each team. */
function placeTeams(grids: readonly Grid[], scenario: Scenario, layout: Layout = {}): Placed[] {
  const placed = placeGrids(grids, scenario.calendar);
  if (placed.length === grids.length) return placed;
  const [known, findPerson] = [knowledgeOf(scenario, layout), personFinder(namesOf(scenario.staff))];
  const people = new Map(
    grids.map((grid) => [
      grid,
      entriesOf(silent(grid), layout, known).people.map(({ name }) => findPerson(name)),
    ]),
  );
  const read = new Set(placed.flatMap(({ grid }) => people.get(grid) ?? []));
  const others = grids.filter((grid) => {
    const own = people.get(grid)?.filter((person) => person !== undefined) ?? [];
    const unread = own.filter((person) => !read.has(person));
    return (
      2 * unread.length > (people.get(grid)?.length ?? 0) && (layout.tab ?? unread.length === own.length)
    );
  });
  const more = others.length > 0 ? tried(() => placeTeams(others, scenario, layout)) : [];
  return more instanceof InputError ? placed : [...placed, ...more];
}

/** Reads a roster from the sheets that show a scenario's days. */
export function rosterFromSheets(
  source: SheetSource,
  sheets: readonly Sheet[],
  scenario: Scenario,
): Required<Policy> {
  const grids = gridsIn(source, sheets, knowledgeOf(scenario, source.layout));
  const placed = placeTeams(grids, scenario, source.layout);
  if ((source.sheet ?? source.layout?.tab) === undefined)
    noteTabs(
      sheets,
      placed.map(({ grid }) => grid.sheet),
    );
  const reader = new GridReader(source.name, scenario);
  for (const each of placed) {
    const keys = sheets.filter(
      (sheet) => !grids.some((grid) => grid !== each.grid && isSameTab(grid.sheet, sheet)),
    );
    reader.read(each, readingOf(each.grid, keys, scenario, source.layout));
  }
  return reader.lines.finish(reader.testDays);
}

class GridReader {
  readonly lines: LineReader;
  readonly testDays: number[] = [];
  private readonly scenario: Scenario;
  /** For each person: their line, and the days that it has had a row for. */
  private readonly found = new Map<number, { line: RosterLine; days: Set<number> }>();
  private readonly told = new Set<string>();

  constructor(file: string, scenario: Scenario) {
    this.lines = new LineReader(file, scenario);
    this.scenario = scenario;
  }

  read({ grid, days, guess, dating }: Placed, reading: Reading): void {
    const { sheet, labels } = grid;
    const { calendar } = this.scenario;
    const isOwn = (day: number | undefined): day is number => isInside(calendar, day);
    noteLines(grid);
    if (guess) warnOf(grid, ...guess);
    if (dating) noteDating(grid, dating);
    labels.forEach(({ row, column }, index) => {
      const day = days[index];
      if (isOwn(day) && textOf(sheet.rows[row][column]).toLowerCase().includes(TEST_MARK))
        this.testDays.push(day);
    });

    const entries = reading.people.map((): Entry[] => []);
    for (const entry of reading.entries) entries[entry.person].push(entry);
    const onEmptyWeekdays = reading.meaningOf(EMPTY_WEEKDAY);
    reading.people.forEach((person, place) => {
      const own = [...person.labels].map((label) => days[label]).filter(isOwn);
      const inside = entries[place].filter(({ label }) => isOwn(days[label]));
      // A long sheet also has those who came or went at other times.
      const isStranger = reading.findPerson(person.name) === undefined;
      if (
        own.length === 0 ||
        (isStranger && inside.length === 0 && (entries[place].length > 0 || grid.cells === 'names'))
      )
        return;
      if (isStranger && grid.cells === 'names' && !inside.some(({ code }) => reading.meaningOf(code)?.duty))
        return sheet.warn(inside[0].row, inside[0].column, 'roster.noPost', { given: person.name });
      const line = this.lineOf(sheet, reading, person, own);
      if (!line) return;
      const [filled, away] = [new Set<number>(), new Set<number>()];
      for (const entry of entries[place]) {
        const day = days[entry.label];
        if (day === undefined && reading.meaningOf(entry.code)?.duty)
          this.lines.complain(sheet.place(entry.row, entry.column), 'grid.noSuchDay', { given: entry.code });
        if (!isOwn(day)) continue;
        filled.add(day);
        const absence = this.readCell(sheet, reading, person, entry, line, day)?.absence;
        if (absence === 'sick' || (absence === 'leave' && grid.cells === 'duties')) away.add(day);
      }
      for (const day of away) [line.pattern[day], line.rooms[day]] = [REST, NO_ROOM];
      for (const day of onEmptyWeekdays?.duty ? own : [])
        if (!filled.has(day) && weekdayOf(calendar, day) < SATURDAY)
          [line.pattern[day], line.rooms[day]] = [onEmptyWeekdays?.duty ?? REST, onEmptyWeekdays?.room ?? 0];
    });

    const others = otherColumns(grid);
    for (const { column, block, lines } of others) {
      // A key may stand further off, but a shift right beside the days has slipped.
      if (!block.columns.has(column - 1) || headingsOf(sheet, block.headerRows, column).length > 0) continue;
      for (const { row } of lines) {
        const text = textOf(sheet.rows[row][column]);
        if (
          reading.meaningOf(text)?.duty &&
          !(
            sheet.isTurned &&
            !isOwn(
              days[block.columns.get(column - 1) ?? 0] === undefined
                ? undefined
                : (days[block.columns.get(column - 1) ?? 0] ?? 0) + 1,
            )
          )
        )
          this.lines.complain(sheet.place(row, column), 'grid.noDayAbove', { given: text });
      }
    }
    noteUnread(grid, others);
  }

  private lineOf(
    sheet: Sheet,
    { findPerson }: Reading,
    { name, row, column, fault }: Person,
    days: readonly number[],
  ): RosterLine | undefined {
    const place = (): string => sheet.place(row, column);
    const person = findPerson(name);
    const remark: Remark | undefined =
      fault === 'missing'
        ? ['roster.noName']
        : fault === 'repeated'
          ? ['roster.repeated', { given: name.replace(/ \(\d+\)$/, '') }]
          : faultOf(name);
    if (remark && person === undefined) {
      this.lines.complain(place(), ...remark);
      return undefined;
    }
    const earlier = this.found.get(person ?? -1);
    const line =
      earlier && !days.some((day) => earlier.days.has(day))
        ? earlier.line
        : this.lines.lineFor(this.scenario.staff.at(person ?? Infinity)?.name ?? name, place);
    if (line) this.found.set(line.person, { line, days: new Set([...(earlier?.days ?? []), ...days]) });
    return line;
  }

  private readCell(
    sheet: Sheet,
    { meaningOf }: Reading,
    { section }: Person,
    { code, row, column }: Entry,
    line: RosterLine,
    day: number,
  ): Meaning | undefined {
    const { shifts } = this.scenario;
    const text = withoutTest(code);
    if (text !== code) this.lines.addTest(line.person, day);
    const meaning = meaningOf(text);
    const before = line.pattern[day];
    // On-call is held in the room of the shift that it comes on top of.
    const isOnTop =
      before !== REST && meaning?.duty && shifts[meaning.duty - 1].onCall && !isRoomless(shifts[before - 1]);
    const room = isOnTop ? line.rooms[day] : (meaning?.room ?? this.lines.findRoom(section ?? ''));
    if (!meaning || (meaning.duty !== REST && room === undefined)) {
      this.lines.complain(
        sheet.place(row, column),
        ...(faultOf(text) ?? this.complaintOf(text, meaning !== undefined)),
      );
      return undefined;
    }
    if (meaning.guess && this.told.size < this.told.add(foldName(text)).size)
      sheet.warn(row, column, 'roster.guessedCode', { given: text, taken: meaning.guess });
    if (meaning.absence === 'sick') this.lines.absences.push({ person: line.person, day });
    if (meaning.duty === REST) return meaning;

    const both = before === REST ? meaning.duty : combined(this.scenario, before, meaning.duty);
    const isRoomKnown = before !== REST && isRoomless(shifts[meaning.duty - 1]);
    // A booked duty gives way to a shift, which covers something.
    const taken = both ?? (isRoomless(shifts[before - 1]) && !isRoomKnown ? meaning.duty : before);
    if (both === undefined)
      sheet.warn(row, column, 'roster.twoShifts', {
        given: taken === before ? text : shifts[before - 1].name,
        taken: shifts[taken - 1].name,
      });
    if (taken !== before)
      [line.pattern[day], line.rooms[day]] = [taken, isRoomKnown ? line.rooms[day] : (room ?? 0)];
    return meaning;
  }

  private complaintOf(text: string, lacksRoom: boolean): Remark {
    const { shifts, rooms } = this.scenario;
    const given = text.slice(0, 200);
    if (lacksRoom) return ['roster.needsRoom', { given, example: cellFor(this.scenario, 1, 0) }];
    if (/^\d{4}-\d\d-\d\d$/.test(text)) return ['roster.isADate', { given }];
    const [of, known] = shifts.length === 1 ? ['room', rooms] : ['shift', ownShifts(this.scenario)];
    // A slip in a long name can be pointed out, but one short code says nothing of another.
    const hint = hintFor(text, namesOf(known));
    const isSlip =
      'nearest' in hint &&
      text.length >= 3 &&
      text !== text.toUpperCase() &&
      foldName(hint.nearest).startsWith(foldName(text)[0]);
    return isSlip ? ['roster.unknownName', { of, given, hint }] : ['roster.unknownCode', { of, given }];
  }
}
