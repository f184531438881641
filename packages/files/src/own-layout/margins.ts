// The rows around the people: totals, notes, week numbers and months. What goes by the day is made for the new days.
import { groupBy } from '@rotaguard/scenario/internal';
import { monthOfDate } from '../grid/dating.js';
import type { Language } from '../grid/languages.js';
import { textOf } from '../table.js';
import { isWritten } from './cells.js';
import type { Lookup } from './duties.js';
import { type Model, Models, shade } from './headers.js';
import type { Job } from './job.js';
import { columnsOf, commonest, lastOf, type Page, readRowsOf, type Slot, writtenRowsOf } from './pages.js';
import { monthsIn, redate } from './redate.js';
import type { NewPage } from './reshape.js';
import { weekNumber } from './timeline.js';
import { coverUnder, daysUnder, type Measure, measureOf, sumOf } from './totals.js';
import type { Track } from './view.js';

/** `weekly` is the same each week, `notes` were of the old days alone, and `other` does not go by the day. */
type Kind = 'formulas' | 'weeks' | 'months' | 'counts' | 'weekly' | 'notes' | 'other';

export interface Margin {
  readonly kind: Kind;
  readonly name: string;
  readonly models: Models;
  /** Those of its cells that hold anything. */
  readonly filled: readonly Model[];
  /** Whether it stands among the people, or right after them. */
  readonly isAttached: boolean;
  readonly measure?: Measure;
}

const NUMBERED = /^(\D{0,12})(\d\d?)(\D{0,12})$/;

/** Whether a row is part of a key: it starts with a code or the key's heading, or has the likes of "E = Early". */
export function isOfKey({ view, reading }: Job, row: Track): boolean {
  const texts = view.tracks.column.map((column) => view.oldText(row, column)).filter(Boolean);
  const first = texts.at(0) ?? '';
  const isCode = texts.length > 1 && /\p{L}/u.test(first) && reading.meaningOf(first) !== undefined;
  return (
    isCode ||
    /^(key|legend\p{L}*|leyenda|codes?)\b/iu.test(first) ||
    texts.some((text) => /\S\s*=\s*\S/.test(text))
  );
}

export class Margins {
  private readonly job: Job;
  /** By page, then by the row's first place. */
  private readonly margins = new Map<Page, Map<number, Margin>>();

  constructor(job: Job, old: readonly Page[], before: Lookup) {
    this.job = job;
    const { view } = job;
    const rows = old.flatMap((page) => {
      const [written, read] = [writtenRowsOf(page), readRowsOf(page)].map((own) =>
        own.map(({ index }) => index),
      );
      const [top, bottom] = [Math.min(...written), Math.max(...written)];
      const loose = page.others.find(
        (row) =>
          row.index > bottom &&
          (isOfKey(job, row) || view.tracks.column.every((column) => textOf(view.old(row, column)) === '')),
      );
      const headings = page.parts.flatMap(({ holders }) =>
        holders.flatMap(({ role, rows: own }) => (role === 'heading' ? own : [])),
      );
      const seen: string[] = [];
      const labels = [
        ...page.parts[0].nameColumns,
        ...view.tracks.column.slice(0, columnsOf(old[0])[0].index),
      ];
      return page.others.map((row) => {
        const name = labels.map((column) => view.oldText(row, column)).find(Boolean) ?? '';
        const place =
          row.index < top ? `-${top - row.index}` : `${name} ${seen.filter((each) => each === name).length}`;
        if (row.index > top) seen.push(name);
        const isAttached = read.length > 0 && row.index > top && row.index < (loose?.index ?? Infinity);
        return { page, row, slots: page.slots, name, place, isAttached, isHeading: headings.includes(row) };
      });
    });

    for (const same of groupBy(rows, ({ place }) => place).values()) {
      const [{ name, isAttached, isHeading }] = same;
      const models = new Models(same, job.time);
      const filled = models.all.filter(({ row, column }) => view.oldText(row, column) !== '');
      const totals = (isOfAll: boolean): Parameters<typeof measureOf>[2] =>
        same.flatMap(({ page, row, slots }) =>
          slots.flatMap(({ day, columns }) =>
            day === undefined
              ? []
              : {
                  text: view.oldText(row, columns[0]),
                  days: isOfAll ? daysUnder(page, day) : coverUnder(job, page, day),
                },
          ),
        );
      const isCalculated =
        models.all.filter(({ row, column }) => view.oldCell(row, column)?.formula).length >=
        0.8 * models.all.length;
      const measure =
        isCalculated || filled.length < models.all.length / 4
          ? undefined
          : (measureOf(job, name, totals(false), before) ?? measureOf(job, name, totals(true), before));
      const kind = isCalculated
        ? 'formulas'
        : measure
          ? 'counts'
          : this.kindOf(models, filled, isAttached, isHeading);
      for (const { page, row } of same) {
        const own = this.margins.get(page) ?? new Map<number, Margin>();
        this.margins.set(page, own.set(row.origin, { kind, name, models, filled, isAttached, measure }));
      }
    }
  }

  at(page: Page, row: Track): Margin | undefined {
    return this.margins.get(page)?.get(row.origin);
  }

  /** Empties all that is made anew, and says which notes are gone. */
  clear(): void {
    const { view } = this.job;
    const names = new Set<string>();
    let first: Model | undefined;
    for (const [page, margins] of this.margins) {
      const rows = page.others.filter(
        (row) => !['formulas', 'other'].includes(margins.get(row.origin)?.kind ?? 'other'),
      );
      view.clear(rows, columnsOf(page));
      for (const { kind, name, filled } of margins.values()) {
        const gone = filled.filter(
          ({ row, column }) =>
            kind === 'notes' || (kind === 'weeks' && !NUMBERED.test(view.oldText(row, column))),
        );
        first ??= gone.at(0);
        if (gone.length > 0) names.add(name || view.oldText(gone[0].row, gone[0].column));
      }
    }
    if (first) view.say(first.row, first.column, 'layout.cleared', { names: [...names].slice(0, 8) });
  }

  write(pages: readonly NewPage[], language: Language): void {
    const { view } = this.job;
    for (const { model, others, slots } of pages) {
      for (const row of others) {
        const margin = this.at(model, row);
        if (!margin || (margin.kind === 'other' && (!margin.isAttached || margin.filled.length > 0)))
          continue;
        const { kind, models } = margin;
        if (kind === 'weeks' || kind === 'months') this.writeBand(row, slots, margin, language);
        else shade(view, row, slots, models);
        for (const { columns, day } of kind === 'weekly' ? slots : [])
          columns.forEach((column, place) => {
            const like = day === undefined ? undefined : models.like(day, place)[0];
            if (like && !view.isCovered(like.row, like.column))
              view.write(row, column, view.old(like.row, like.column));
          });
      }
    }
  }

  /** The first cell of each named line that is carried over by its weekdays. */
  carried(): { row: Track; column: Track; text: string }[] {
    return [...this.margins.values()]
      .flatMap((own) => [...own.values()])
      .flatMap(({ kind, name, filled }) =>
        kind === 'weekly' && name !== '' ? { ...filled[0], text: name } : [],
      );
  }

  /** The names of the lines of numbers that are not counted again. */
  typedNumbers(): string[] {
    const { view } = this.job;
    return [...this.margins.values()]
      .flatMap((own) => [...own.values()])
      .filter(
        ({ kind, filled }) =>
          kind === 'notes' &&
          filled.filter(({ row, column }) => typeof view.old(row, column) === 'number').length >
            filled.length / 2,
      )
      .map(({ name }) => name);
  }

  recount(pages: readonly NewPage[], now: Lookup): void {
    for (const page of pages) {
      for (const row of page.others) {
        const measure = this.at(page.model, row)?.measure;
        for (const slot of page.slots)
          if (measure && slot.day !== undefined && isWritten(this.job, slot))
            this.job.view.write(
              row,
              slot.columns[0],
              sumOf(measure, coverUnder(this.job, page, slot.day), now),
            );
      }
    }
  }

  private kindOf({ all }: Models, filled: readonly Model[], isAttached: boolean, isHeading: boolean): Kind {
    const { view, time, reading } = this.job;
    const textAt = ({ row, column }: Model): string => view.oldText(row, column);
    if (filled.length === 0) return isAttached && !isHeading ? 'notes' : 'other';
    const weeks = filled.filter((cell) => NUMBERED.test(textAt(cell)));
    const numbers = weeks.map((cell) => Number(NUMBERED.exec(textAt(cell))?.[2]));
    const isOfWeeks =
      !isAttached &&
      weeks.length > Math.max(1, filled.length / 2) &&
      weeks[1].row === weeks[0].row &&
      weeks
        .slice(1)
        .every(
          ({ day }, place) =>
            numbers[place + 1] !== numbers[place] &&
            (place === 0 ? day - weeks[0].day <= 7 : (day - weeks[place].day) % 7 === 0),
        );
    if (isOfWeeks) return 'weeks';
    const namesItsMonth = (cell: Model): boolean =>
      view.wasDate(cell.row, cell.column) ||
      monthsIn(textAt(cell)).includes(monthOfDate(time.date(cell.day)));
    const opensMonth = ({ day }: Model): boolean => day === all[0].day || time.startsMonth(day);
    if (
      filled.length > 1 &&
      filled[1].row === filled[0].row &&
      filled.every((cell) => opensMonth(cell) && namesItsMonth(cell))
    )
      return 'months';

    const byWeekday = [...groupBy(all, ({ day, place }) => `${time.weekday(day)} ${place}`).values()];
    const isFull = filled.length >= 0.8 * all.length;
    const isSettled = byWeekday.every((cells) => cells.length > 1)
      ? true
      : isFull &&
        (isHeading ||
          new Set(filled.map(textAt)).size === 1 ||
          filled.every((cell) => !Number.isNaN(Number(textAt(cell)))));
    const isWeekly =
      isSettled &&
      byWeekday.every((cells) => new Set(cells.map(textAt)).size === 1) &&
      (isHeading ||
        !filled.some((cell) => reading.meaningOf(textAt(cell))?.duty && !/^\d+$/.test(textAt(cell))));
    // Cells that keep falling on one weekday go by the day, wherever they stand.
    const usual = commonest(filled.map(({ day }) => time.weekday(day)));
    const onIt = filled.filter(({ day }) => time.weekday(day) === usual).length;
    const isByDay = (isFull && all.length > 7) || (onIt >= 4 && onIt >= 0.7 * filled.length);
    return isWeekly ? 'weekly' : (isAttached && !isHeading) || isByDay ? 'notes' : 'other';
  }

  /** Heads each week or each month, in one merged range if the sheet does so. */
  private writeBand(row: Track, slots: readonly Slot[], { kind, filled }: Margin, language: Language): void {
    const { view, time } = this.job;
    const cells = filled.filter(
      (cell) => kind === 'months' || NUMBERED.test(view.oldText(cell.row, cell.column)),
    );
    const numberAt = (cell: Model): number => Number(NUMBERED.exec(view.oldText(cell.row, cell.column))?.[2]);
    const [first, model] = cells;
    const dated = slots.flatMap(({ columns, day }) => (day === undefined ? [] : { columns, day }));
    const calendarWeek = (day: number): number =>
      weekNumber(time.date(time.backTo(time.weekday(model.day), day) + 3));
    const isCalendar = cells.every((cell) => numberAt(cell) === calendarWeek(cell.day));
    // Weeks that count from the first day start on its weekday, and those of a longer run go on.
    const isFromStart = !isCalendar && numberAt(first) === 1;
    const weekday = time.weekday(isFromStart && model.day - first.day === 7 ? dated[0].day : model.day);
    const most = cells.some((cell, place) => place > 0 && numberAt(cell) < numberAt(cells[place - 1]))
      ? Math.max(...cells.map(numberAt))
      : Infinity;

    const runs = groupBy(dated, ({ day }) =>
      kind === 'months' ? time.month(day) : time.backTo(weekday, day),
    );
    [...runs.values()].forEach((run, place) => {
      const [{ day }] = run;
      const columns = run.flatMap((slot) => slot.columns);
      const cell = view.old(model.row, model.column);
      const passed = isFromStart
        ? place
        : numberAt(lastOf(cells)) - 1 + Math.floor((day - lastOf(cells).day) / 7);
      const number = isCalendar
        ? calendarWeek(day)
        : (most === Infinity ? Math.max(0, passed) : ((passed % most) + most) % most) + 1;
      columns.forEach((column, along) => {
        view.restyle(
          row,
          column,
          view.oldStyle(model.row, view.originals.column[model.column.origin + Math.min(1, along)]),
        );
      });
      if (view.wasDate(model.row, model.column)) view.writeDate(row, columns[0], time.date(day));
      else if (kind === 'months')
        view.write(
          row,
          columns[0],
          redate(String(cell), { moves: [[time.date(model.day), `${time.month(day)}-01`]], language }),
        );
      else
        view.write(
          row,
          columns[0],
          typeof cell === 'number' ? number : String(cell).replace(/\d+/, String(number)),
        );
      if (cells.some((each) => view.oldMerge(each.row, each.column)))
        view.merge({
          top: row.index,
          bottom: row.index,
          left: columns[0].index,
          right: lastOf(columns).index,
        });
    });
  }
}
