// The dates and weekdays over a new period's days, and the shading that goes with each weekday.
import { groupBy } from '@rotaguard/scenario/internal';
import { monthOfDate } from '../grid/dating.js';
import { labelText } from '../grid/labels.js';
import type { Language } from '../grid/languages.js';
import { type Cell, textOf } from '../table.js';
import { commonest, daysOf, lastOf, type Page, type Slot } from './pages.js';
import { monthsIn, redate, renameWeekday, weekdayIn } from './redate.js';
import type { Timeline } from './timeline.js';
import type { Track, View } from './view.js';

/** A cell of the old period, and its day. */
export interface Model {
  readonly row: Track;
  readonly column: Track;
  readonly day: number;
  /** Which of the day's columns it is in. */
  readonly place: number;
}

/** The cells of a row that can stand for those of other days. A slot's second column has its own. */
export class Models {
  readonly all: readonly Model[];
  private readonly byPlace: ReadonlyMap<number, readonly Model[]>;
  private readonly time: Timeline;

  /** @param rows The same row in each of the pages. */
  constructor(rows: readonly { row: Track; slots: readonly Slot[] }[], time: Timeline) {
    const cells = rows.flatMap(({ row, slots }) =>
      slots.flatMap(({ columns, day }) =>
        day === undefined ? [] : columns.map((column, place) => ({ row, column, day, place })),
      ),
    );
    [this.all, this.byPlace, this.time] = [cells, groupBy(cells, ({ place }) => place), time];
  }

  /** Those of the same weekday, or else of the nearest. */
  like(day: number, place: number): readonly Model[] {
    const own = this.byPlace.get(place) ?? this.all;
    const distance = (model: Model): number =>
      Math.abs(this.time.weekday(model.day) - this.time.weekday(day));
    const least = Math.min(...own.map(distance));
    return own.filter((model) => distance(model) === least);
  }
}

/** Gives a row's cells the style that their weekday has had. */
export function shade(view: View, row: Track, slots: readonly Slot[], models: Models): void {
  const styleOf = (model: Model): string => view.oldStyle(model.row, model.column);
  for (const slot of slots) {
    slot.columns.forEach((column, place) => {
      const alike = slot.day === undefined ? [] : models.like(slot.day, place);
      // The first and the last may have a border of their own.
      const isEdge = slot === slots[0] || slot === lastOf(slots);
      if (!(isEdge && alike.some((model) => model.column.origin === column.origin)))
        view.restyle(row, column, commonest(alike.map(styleOf)));
    });
  }
}

/** @param areCounts Whether the days are numbered from the start, and not by the month. */
export function writeHeaders(
  view: View,
  old: readonly Page[],
  pages: readonly Page[],
  { time, language, areCounts }: { time: Timeline; language: Language; areCounts: boolean },
): void {
  const textAt = ({ row, column }: Model): string => labelText(view.old(row, column));
  const namesMonth = (model: Model): boolean =>
    monthsIn(textAt(model), language).includes(monthOfDate(time.date(model.day)));
  /** A date such as 03/11 shows the order of its parts and whether they are padded. */
  const clarityOf = ({ day }: Model): number => {
    const [, month, date] = time.date(day).split('-').map(Number);
    return 2 * Number(month !== date) + Number(date < 10);
  };
  const shapeOf = (model: Model): string =>
    textAt(model)
      .replace(/\d+/g, '0')
      .replace(/[\p{L}\p{M}]+/gu, 'a');

  const [first] = daysOf(pages[0]);

  function writeLabel(row: Track, column: Track, day: number, model: Model, hasWeekdays: boolean): void {
    const cell = view.old(model.row, model.column);
    if (view.wasDate(model.row, model.column)) {
      view.writeDate(row, column, time.date(day), true);
      return;
    }
    const change = (text: string): string =>
      areCounts
        ? text.replace(/\d+/, String(day - first + 1))
        : redate(text, { moves: [[time.date(model.day), time.date(day)]], language }, true);
    const fresh = hasWeekdays
      ? renameWeekday(String(cell), [time.weekday(model.day), time.weekday(day)], language, change)
      : change(String(cell));
    const value: Cell = typeof cell === 'number' ? Number(fresh) : fresh;
    view.write(row, column, value, true);
  }

  const height = Math.max(...old.flatMap(({ parts }) => parts.map(({ headerRows }) => headerRows.length)));
  const levels = Math.min(...old.map(({ parts }) => parts[0].headerRows.length));
  for (let level = 0; level < height; level++) {
    const models = new Models(
      old.flatMap(({ parts, slots }) =>
        parts.flatMap(({ headerRows }) =>
          level < headerRows.length ? { row: headerRows[level], slots } : [],
        ),
      ),
      time,
    );
    // A month may be named only on the first day that is shown of it.
    const opening = models.all.filter(namesMonth);
    const isOpeningOnly =
      opening.length > 0 &&
      opening.length < models.all.length / 2 &&
      opening.every(({ day }) => day === models.all[0].day || time.startsMonth(day));
    const chosen = new Map<string, Model>();
    const modelFor = (day: number, place: number): Model => {
      const key = `${time.weekday(day)} ${place}`;
      const known = chosen.get(key);
      if (known) return known;
      const alike = models.like(day, place);
      const usable = (list: readonly Model[]): Model[] =>
        list.filter((model) => textOf(textAt(model)) !== '' && !(isOpeningOnly && opening.includes(model)));
      const choices =
        [usable(alike), isOpeningOnly ? usable(models.all) : [], alike].find(({ length }) => length) ?? alike;
      const shape = commonest(choices.map(shapeOf));
      const [best] = choices
        .filter((model) => shapeOf(model) === shape)
        .sort((a, b) => clarityOf(b) - clarityOf(a));
      chosen.set(key, best);
      return best;
    };

    // "Mar" is a Tuesday only among other weekdays.
    const hasWeekdays =
      models.all.filter((model) => weekdayIn(textAt(model), time.weekday(model.day), language)).length >
      models.all.length / 2;
    for (const { parts, slots } of pages) {
      for (const row of parts.flatMap(({ headerRows }) => headerRows.at(level) ?? [])) {
        shade(view, row, slots, models);
        for (const { columns, day } of slots) {
          columns.forEach((column, place) => {
            // One row of weekdays may serve all the pages.
            if (day === undefined) {
              if (level < levels) view.write(row, column, '');
            } else if (!view.isCovered(row, column)) {
              const opens = isOpeningOnly && (day === first || time.startsMonth(day));
              writeLabel(row, column, day, opens ? opening[0] : modelFor(day, place), hasWeekdays);
            }
          });
        }
      }
    }
  }
  dropWrongFormulas(view, pages, time);
}

/** A header keeps a formula only if it surely gives what has been written as its result. */
function dropWrongFormulas(view: View, pages: readonly Page[], time: Timeline): void {
  const valueOf = (term: string): number | undefined => {
    const area = view.referencesIn(term).at(0);
    if (!/^\$?[A-Z]*\$?\d+$/.test(term)) return undefined;
    return area ? view.numberAt({ index: area.top }, { index: area.left }) : Number(term);
  };
  for (const { parts, slots } of pages) {
    for (const { headerRows } of parts) {
      for (const { columns, day = 0 } of slots) {
        for (const [row, column] of headerRows.flatMap((each) => columns.map((own) => [each, own]))) {
          const formula = view.cell(row, column)?.formula?.text.replace(/^\+|\s/g, '');
          if (formula === undefined) continue;
          const [, term = '', step = 0] = /^(.+?)([+-]\d+)?$/.exec(formula) ?? [];
          const [year, month, date] = /^DATE\(([^()]+)\)$/i.exec(term)?.[1].split(',').map(valueOf) ?? [];
          const references = view.referencesIn(formula);
          const isOfItsDay =
            references.length > 0 &&
            !formula.includes('!') &&
            references.every(
              ({ top, left, bottom, right }) =>
                columns.some(({ index }) => index === left && index === right) &&
                headerRows.some(({ index }) => index === top && index === bottom),
            );
          const isRight =
            isOfItsDay ||
            (valueOf(term) ?? NaN) + Number(step) === view.numberAt(row, column) ||
            Date.UTC(year ?? NaN, (month ?? NaN) - 1, (date ?? NaN) + Number(step)) ===
              Date.parse(time.date(day));
          if (isRight) continue;
          view.dropFormula(row, column);
          view.say(row, undefined, 'layout.plainDays');
        }
      }
    }
  }
}
