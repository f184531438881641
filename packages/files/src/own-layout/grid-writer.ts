import { everyLine, type Policy, REST, type Scenario, weekdayOf } from '@rotaguard/scenario';
import { groupBy, leaveOf, SATURDAY } from '@rotaguard/scenario/internal';
import { type Grid, warnOf } from '../grid/grid.js';
import { ABSENT, cellFor, type Meaning } from '../roster/codes.js';
import type { Reading } from '../roster/from-grid.js';
import { textOf } from '../table.js';
import type { Worksheet } from '../workbook/worksheet.js';
import type { Layout } from './new-period.js';

/** How a sheet writes one meaning. */
interface Sample {
  readonly key: string;
  readonly value: string | number;
  readonly row: number;
  readonly style?: string;
  readonly isWeekend: boolean;
}

const keyOf = ({ duty, room = 0, absence = 'off' }: Meaning): string =>
  duty === REST ? absence : `${duty} ${room}`;

function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** The sets of cells whose style a cell may take, from the most like it to the least. */
const likesOf = ({ key, row, isWeekend }: Omit<Sample, 'value'>): string[] => [
  `${key}, ${String(isWeekend)}, ${row}`,
  `${key}, ${String(isWeekend)}`,
  key,
];

function commonestStyles(samples: readonly Sample[]): Map<string, string | undefined> {
  const styles = samples.flatMap((sample) =>
    likesOf(sample).map((like) => ({ like, style: sample.style ?? '0' })),
  );
  const groups = groupBy(styles, ({ like }) => like);
  return new Map([...groups].map(([like, seen]) => [like, commonest(seen.map(({ style }) => style))]));
}

/** Writes the people's days, each in the code and the style that the sheet already has for it. */
export class GridWriter {
  readonly people: Reading['people'];
  private readonly sheet: Worksheet;
  private readonly grid: Grid;
  private readonly reading: Reading;
  private readonly scenario: Scenario;
  private readonly samples: readonly Sample[];
  private readonly codes = new Map<string, string | number>();
  private readonly styles: ReadonlyMap<string, string | undefined>;

  /** @param weekdays For each of the grid's labels as they are now. */
  constructor(
    sheet: Worksheet,
    grid: Grid,
    reading: Reading,
    scenario: Scenario,
    weekdays: readonly (number | undefined)[],
  ) {
    [this.sheet, this.grid, this.reading, this.scenario] = [sheet, grid, reading, scenario];
    this.people = reading.people;
    this.samples = this.people.flatMap(({ row, block }) =>
      [...block.columns].flatMap(([column, label]) => {
        const cell = grid.sheet.rows[row].at(column) ?? '';
        const meaning = reading.meaningOf(textOf(cell));
        const isSound =
          meaning &&
          weekdays[label] !== undefined &&
          !grid.sheet.marks?.struck.has(`${row} ${column}`) &&
          !/[*(]/.test(textOf(cell));
        const value = typeof cell === 'number' ? cell : textOf(cell);
        const [style, isWeekend] = [sheet.cell(row, column)?.style, (weekdays[label] ?? 0) >= SATURDAY];
        return isSound ? { key: keyOf(meaning), value, row, style, isWeekend } : [];
      }),
    );
    this.styles = commonestStyles(this.samples);
  }

  write({ roster, absences = [] }: Policy, columns: Layout['columns']): void {
    const { sheet, grid, reading, scenario } = this;
    const lines = everyLine(scenario, roster);
    const absent = new Set(absences.map(({ person, day }) => `${person} ${day}`));
    const [peopleRows, firstColumn] = [new Set(this.people.map(({ row }) => row)), grid.labels[0].column];
    const headerRows = new Set(grid.blocks.flatMap((block) => block.headerRows));
    sheet.unmerge(({ top, left }) => peopleRows.has(top) && columns.some((own) => own.has(left)));
    sheet.forgetResults(
      (row, column) =>
        row > Math.max(...grid.blocks[0].headerRows) && !headerRows.has(row) && column >= firstColumn,
    );

    const fill = (
      row: number,
      modelRow: number,
      own: Layout['columns'][0],
      person: number | undefined,
    ): void => {
      const leave = person === undefined ? new Set() : leaveOf(scenario.staff[person]);
      for (const [column, day] of own) {
        const [duty, room] =
          person === undefined || day === undefined
            ? [REST, 0]
            : [lines[person].pattern[day], lines[person].rooms[day]];
        const meaning = {
          duty,
          room,
          absence: absent.has(`${person} ${day}`) ? 'sick' : leave.has(day) ? 'leave' : 'off',
        } as const;
        sheet.write(row, column, person === undefined || day === undefined ? '' : this.codeFor(meaning));
        const style = this.styleFor(
          keyOf(meaning),
          modelRow,
          day !== undefined && weekdayOf(scenario.calendar, day) >= SATURDAY,
        );
        if (style !== undefined) sheet.update(row, column, { style });
      }
    };

    const strangers = new Set(
      this.people.filter(({ name }) => reading.findPerson(name) === undefined).map(({ name }) => name),
    );
    if (strangers.size > 0) warnOf(grid, 'layout.strangers', { people: [...strangers] });
    for (const { row, name, block } of this.people)
      fill(row, row, columns[grid.blocks.indexOf(block)], reading.findPerson(name));

    // Those whom the sheet lacks get copies of its last row, from the last block up so that no row moves before its turn.
    const firstLabelOf = (block: Grid['blocks'][0]): number | undefined =>
      block.columns.values().next().value;
    const added = new Set<string>();
    for (const [index, block] of [...grid.blocks.entries()].reverse()) {
      const same = this.people.filter((each) => firstLabelOf(each.block) === firstLabelOf(block));
      const model = same.at(-1);
      const shown = new Set(same.map(({ name }) => reading.findPerson(name)));
      const missing = roster.filter(({ person }) => !shown.has(person));
      if (!model && missing.length > 0 && columns[index].size > 0)
        grid.sheet.fail(block.headerRows[0], undefined, 'layout.noPerson');
      if (model?.block !== block || missing.length === 0) continue;
      sheet.resize('row', model.row, missing.length);
      missing.forEach(({ person }, place) => {
        const [row, { name }] = [model.row + 1 + place, scenario.staff[person]];
        for (let column = 0; column < Math.max(...columns[index].keys()) + 30; column++)
          if (sheet.cell(row, column) && (column < firstColumn || !sheet.cell(row, column)?.formula))
            sheet.write(row, column, '');
        sheet.write(row, reading.nameColumns[0], name);
        fill(row, model.row, columns[index], person);
        added.add(name);
      });
    }
    if (added.size > 0) warnOf(grid, 'layout.addedRows', { people: [...added] });
  }

  private codeFor(meaning: Meaning): string | number {
    const { scenario, reading } = this;
    const key = keyOf(meaning);
    if (this.codes.has(key)) return this.codes.get(key) ?? '';
    const used = commonest(this.samples.filter((sample) => sample.key === key).map(({ value }) => value));
    const stated = scenario.codes?.find(
      ({ code }) => keyOf(reading.meaningOf(code) ?? { duty: -1 }) === key,
    )?.code;
    const plain =
      meaning.duty === REST
        ? { off: '', leave: 'leave', sick: ABSENT }[meaning.absence ?? 'off']
        : cellFor(scenario, meaning.duty, meaning.room ?? 0);
    const code = used ?? (key === 'off' ? '' : stated) ?? plain;
    this.codes.set(key, code);
    return code;
  }

  /** The colour of the code, or else the shading of the day, from the same row if it can be. */
  private styleFor(key: string, row: number, isWeekend: boolean): string | undefined {
    const likes = [key, 'off'].flatMap((wanted) => likesOf({ key: wanted, row, isWeekend }));
    return this.styles.get(likes.find((like) => this.styles.has(like)) ?? '');
  }
}
