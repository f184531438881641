import { foldName, type Policy, REST, type RosterLine, type Scenario } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { TEST_MARK } from '../grid/labels.js';
import { legendOf } from '../grid/legend.js';
import { gridsIn, isInside, noteTabs, type Placed, placeGrids } from '../grid/placing.js';
import {
  type Body,
  bodyOf,
  headingsOf,
  noteUnread,
  otherColumns,
  personFinder,
  type PersonRow,
} from '../grid/rows.js';
import { upright } from '../grid/upright.js';
import { type Grid, warnOf } from '../grid/grid.js';
import type { Source } from '../source.js';
import { cellKey, faultOf, type Sheet, textOf } from '../table.js';
import { cellFor, codeReader, type Meaning } from './codes.js';
import { LineReader, namesOf } from './lines.js';

/** A grid's people, and what its cells mean in a scenario. */
export interface Reading extends Body {
  readonly findPerson: (name: string) => number | undefined;
  readonly meaningOf: (text: string) => Meaning | undefined;
}

/** @param others The sheets that may hold a key. */
export function readingOf(grid: Grid, others: readonly Sheet[], scenario: Scenario): Reading {
  const findPerson = personFinder(scenario.staff.map(({ name }) => name));
  const plain = codeReader(scenario);
  // Without its key, a short code that is not known may yet be a shift.
  const isWork = (code: string): boolean =>
    Boolean(plain(code)?.duty) || (plain(code) === undefined && /^\p{L}{1,3}$/u.test(code));
  const body = bodyOf(grid, { isPerson: (name) => findPerson(name) !== undefined, isWork });
  const unsure = new Set<string>();
  for (const { row, block } of body.people) {
    for (const column of block.columns.keys()) {
      const text = textOf(grid.sheet.rows[row][column]);
      if (plain(text) === undefined || plain(text)?.guess) unsure.add(foldName(text));
    }
  }
  const rows = new Set(body.people.map(({ row }) => row));
  const meaningOf =
    unsure.size > 0
      ? codeReader(
          scenario,
          legendOf(grid, rows, others, (code) => unsure.has(code)),
        )
      : plain;
  return { ...body, findPerson, meaningOf };
}

/** Reads a roster from the sheets that have a row for each person and a column for each day. */
export function rosterFromSheets(
  source: Source,
  given: readonly Sheet[],
  scenario: Scenario,
): Required<Policy> {
  const sheets = given.map(upright);
  const grids = gridsIn(source, sheets);
  const placed = placeGrids(grids, scenario.calendar);
  if (source.sheet === undefined)
    noteTabs(
      sheets,
      placed.map(({ grid }) => grid.sheet),
    );
  const others = sheets.filter((sheet) =>
    grids.every((grid) => grid.sheet !== sheet || grid.labels.length < 5),
  );
  const reader = new GridReader(source.name, scenario);
  for (const each of placed)
    reader.read(
      each,
      readingOf(
        each.grid,
        others.filter((sheet) => sheet !== each.grid.sheet),
        scenario,
      ),
    );
  return reader.lines.finish(reader.testDays);
}

class GridReader {
  readonly lines: LineReader;
  readonly testDays: number[] = [];
  private readonly scenario: Scenario;
  /** For each person: their line, and the days that it has had a row for. */
  private readonly found = new Map<number, { line: RosterLine; days: Set<number | undefined> }>();
  private readonly guessed = new Set<string>();

  constructor(file: string, scenario: Scenario) {
    this.lines = new LineReader(file, scenario);
    this.scenario = scenario;
  }

  read({ grid, days, guess }: Placed, reading: Reading): void {
    const { sheet, labels } = grid;
    const { calendar } = this.scenario;
    if (guess) warnOf(grid, ...guess);
    labels.forEach(({ row, column }, index) => {
      const day = days[index];
      if (isInside(calendar, day) && textOf(sheet.rows[row][column]).toLowerCase().includes(TEST_MARK))
        this.testDays.push(day);
    });

    for (const person of reading.people) {
      const own = [...person.block.columns].map(([column, label]) => ({ column, day: days[label] }));
      const line = this.lineOf(
        sheet,
        reading,
        person,
        own.map(({ day }) => day).filter((day) => isInside(calendar, day)),
      );
      for (const { column, day } of line ? own : []) {
        const text = textOf(sheet.rows[person.row][column]);
        if (text === '') continue;
        if (line && isInside(calendar, day)) this.readCell(sheet, reading, person, column, line, day);
        else if (day === undefined && reading.meaningOf(text)?.duty)
          this.lines.complain(sheet.place(person.row, column), 'grid.noSuchDay', { given: text });
      }
    }

    const others = otherColumns(grid, reading);
    for (const { column, cells } of others.filter((other) => other.column > labels[0].column)) {
      for (const { row, block } of cells) {
        const text = textOf(sheet.rows[row][column]);
        // A key may stand further off, but a shift right beside the days has slipped.
        const hasSlipped =
          block.columns.has(column - 1) &&
          headingsOf(grid, block, column).length === 0 &&
          reading.meaningOf(text)?.duty;
        if (hasSlipped) this.lines.complain(sheet.place(row, column), 'grid.noDayAbove', { given: text });
      }
    }
    noteUnread(
      grid,
      others.map(({ column }) => column),
    );
  }

  private lineOf(
    sheet: Sheet,
    { findPerson, nameColumns }: Reading,
    { name, row }: PersonRow,
    days: readonly number[],
  ): RosterLine | undefined {
    const place = (): string => sheet.place(row, nameColumns[0]);
    const [person, fault] = [
      findPerson(name),
      name === '' ? (['roster.noName'] satisfies Remark) : faultOf(name),
    ];
    if (fault && person === undefined) {
      this.lines.complain(place(), ...fault);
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
    { row, section }: PersonRow,
    column: number,
    line: RosterLine,
    day: number,
  ): void {
    const cell = textOf(sheet.rows[row][column]);
    const text = cell.replace(/\s*\(test\)$/i, '');
    if (text !== cell) this.lines.addTest(line.person, day);
    if (sheet.marks?.struck.has(cellKey(row, column))) {
      sheet.warn(row, column, 'grid.struck', { given: text });
      return;
    }
    const meaning = meaningOf(text);
    const room = meaning?.room ?? this.lines.findRoom(section ?? '');
    if (!meaning || (meaning.duty !== REST && room === undefined)) {
      this.lines.complain(
        sheet.place(row, column),
        ...(faultOf(text) ?? this.complaintOf(text, meaning !== undefined)),
      );
      return;
    }
    if (meaning.guess && this.guessed.size < this.guessed.add(foldName(text)).size)
      sheet.warn(row, column, 'roster.guessedCode', { given: text, taken: meaning.guess });
    if (meaning.absence === 'sick') this.lines.absences.push({ person: line.person, day });
    if (meaning.duty === REST) return;
    line.pattern[day] = meaning.duty;
    line.rooms[day] = room ?? 0;
  }

  private complaintOf(text: string, lacksRoom: boolean): Remark {
    const { shifts, rooms } = this.scenario;
    const given = text.slice(0, 200);
    if (lacksRoom) return ['roster.needsRoom', { given, example: cellFor(this.scenario, 1, 0) }];
    if (/^\d{4}-\d\d-\d\d$/.test(text)) return ['roster.isADate', { given }];
    const [of, known] = shifts.length === 1 ? ['room', rooms] : ['shift', shifts];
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
