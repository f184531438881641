// Gives a sheet a place for each of some days, by adding or removing blocks, and columns within them.
import { range } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { textOf } from '../table.js';
import type { Axis } from '../workbook/worksheet.js';
import { bandsOf, extentsOf } from './extents.js';
import { columnsOf, daysOf, lastOf, type Page, pageIn, readIn, type Slot, writtenRowsOf } from './pages.js';
import type { Timeline } from './timeline.js';
import { isWithin, type Track, type View } from './view.js';

/** The days that a tab is to show. */
export interface Wanted {
  readonly from: number;
  /** The day after the last. */
  readonly to: number;
  /** The weekdays on which anyone may work, which need a place even if the sheet has had none. */
  readonly weekdays: ReadonlySet<number>;
}

/** A page with its new days, and the one that it was. */
export interface NewPage extends Page {
  readonly model: Page;
}

/** A sheet that is kept for every month has at most this many days too many. */
const MOST_SPARE_DAYS = 3;

const isHidden = (view: View, page: Page): boolean =>
  view.grid.sheet.marks?.hiddenRows.has(writtenRowsOf(page)[0].origin) ?? false;

const strideOf = ({ slots }: Page, place: number): number =>
  slots[place].columns[0].index - slots[place - 1].columns[0].index;

/** Whether its days are all alike, so that one can be added or removed. */
const isEven = (page: Page): boolean =>
  page.slots.every(
    ({ columns }, place) =>
      columns.length === page.slots[0].columns.length &&
      (place === 0 || strideOf(page, place) === strideOf(page, 1)),
  );

/** One block whose weeks are parted by totals, or have a day with more columns, is as several side by side. */
export function splitWeeks(pages: readonly Page[]): readonly Page[] {
  const [page] = pages;
  if (pages.length > 1 || isEven(page)) return pages;
  const { slots } = page;
  const gaps = slots.map(({ columns }, place) =>
    place === 0 ? 0 : Number(columns[0].index > lastOf(slots[place - 1].columns).index + 1),
  );
  let passed = 0;
  const weeks = gaps.includes(1)
    ? gaps.map((gap) => (passed += gap))
    : slots.map(({ day = 0 }) => Math.floor((day - (slots[0].day ?? 0)) / 7));
  return [...groupBy([...slots.keys()], (place) => weeks[place]).values()].map((places) => ({
    ...page,
    slots: places.map((place) => slots[place]),
  }));
}

/** @param goesByDay Whether a row's cells belong to the days above them, and so may go with those. */
export function reshape(
  view: View,
  old: readonly Page[],
  wanted: Wanted,
  time: Timeline,
  goesByDay: (row: Track) => boolean,
): NewPage[] {
  const isStacked = bandsOf(old).length > 1;
  const isSideways = bandsOf(old).length < old.length;
  const [widest] = old.toSorted(
    (a, b) => b.slots.length - a.slots.length || Number(isHidden(view, a)) - Number(isHidden(view, b)),
  );
  const chunks = chunksOf(old, widest, wanted, time, isStacked);

  // Where blocks stand both ways, a row or a column belongs to several, and none can come or go.
  const pages =
    isStacked && isSideways
      ? old.map((page) => ({ ...page, model: page }))
      : recount(view, old, widest, chunks.length, isStacked ? 'row' : 'column');
  const resized = (page: Page, count: number): readonly Slot[] =>
    isEven(page) && !(isStacked && isSideways) ? resize(view, page, count, goesByDay) : page.slots;
  const shared =
    isStacked && !isSideways ? resized(widest, Math.max(...chunks.map(({ length }) => length))) : undefined;
  return pages.map((page, index) => {
    const days = chunks.at(index) ?? [];
    const slots = shared ?? (days.length > 0 ? resized(page, days.length) : page.slots);
    return { ...page, slots: slots.map(({ columns }, place) => ({ columns, day: days.at(place) })) };
  });
}

/** The days of each page. */
function chunksOf(
  old: readonly Page[],
  widest: Page,
  { from, to, weekdays }: Wanted,
  time: Timeline,
  isStacked: boolean,
): (number | undefined)[][] {
  const shown = new Set(old.flatMap(daysOf).map((day) => time.weekday(day)));
  const isShown = (day: number): boolean =>
    shown.has(time.weekday(day)) || (weekdays.has(time.weekday(day)) && isEven(widest));
  const between = (first: number, end: number): number[] =>
    range(end - first).flatMap((step) => (isShown(first + step) ? first + step : []));
  const grouped = (days: number[], keyOf: (day: number) => unknown): number[][] => [
    ...groupBy(days, keyOf).values(),
  ];
  if (old.length === 1 && isEven(widest)) return [between(from, to)];

  const full = daysOf(widest);
  const span = lastOf(full) + 1 - full[0];
  const isOfOneMonth = (page: Page): boolean =>
    new Set(daysOf(page).map((day) => time.month(day))).size === 1;
  if (span >= 28 && old.every(isOfOneMonth)) return grouped(between(from, to), (day) => time.month(day));

  const weekday = time.weekday(full[0]);
  const isWeekly = old.slice(1).every((page) => time.weekday(daysOf(page).at(0) ?? full[0]) === weekday);
  const isByDate = time.startsMonth(full[0]) && widest === old[0] && weekday > 0 && weekday < 6;
  if ((isWeekly && !isByDate) || !isEven(widest)) {
    const [first, length] = [time.backTo(weekday, from), 7 * Math.ceil(span / 7)];
    // Weeks that share their columns, or whose days differ, must be whole for each weekday to keep its place.
    const days =
      isStacked || !isEven(widest)
        ? between(first, first + 7 * Math.ceil((to - first) / 7))
        : between(from, to);
    // A sheet that is kept by the month shows no days of its neighbours.
    const all = old.flatMap(daysOf);
    const isMonth = (start: number, end: number): boolean =>
      time.startsMonth(start) && time.nextMonth(start) === end;
    const isTrimmed =
      isMonth(from, to) && (isMonth(all[0], lastOf(all) + 1) || old[0].slots.length < widest.slots.length);
    return grouped(days, (day) => Math.floor((day - first) / length))
      .map((own) => own.map((day) => (isTrimmed && (day < from || day >= to) ? undefined : day)))
      .filter((own) => own.some((day) => day !== undefined));
  }
  const [days, chunks]: [number[], number[][]] = [between(from, to), []];
  while (days.length > 0)
    chunks.push(days.splice(0, (chunks.length < old.length - 1 ? old[chunks.length] : widest).slots.length));
  return chunks;
}

/** Adds or removes pages. One on which a formula elsewhere depends is never removed. */
function recount(view: View, old: readonly Page[], widest: Page, count: number, axis: Axis): NewPage[] {
  const pages = old.map((page) => ({ ...page, model: page }));
  if (old.length === 1 && count === 1) return pages;
  const extents = extentsOf(view, old, axis);
  const owned = new Set(extents.flatMap((extent) => (extent ? view.between(axis, ...extent) : [])));
  // Dates and duties are written anew, so their own formulas do not count.
  const [days, rows] = [new Set(old.flatMap(columnsOf)), new Set(old.flatMap(writtenRowsOf))];
  const needed = new Set<number>();
  for (const [index, extent] of [...extents.entries(), [-1, undefined] as const]) {
    if (index >= 0 && !extent) continue;
    const own = extent && new Set(view.between(axis, ...extent));
    const isAsked = (row: Track, column: Track): boolean =>
      !(rows.has(row) && days.has(column)) &&
      (own ? own.has({ row, column }[axis]) : !owned.has({ row, column }[axis]));
    for (const area of view.referencesFrom(isAsked))
      needed.add(extents.findIndex((other) => other && other !== extent && isWithin(area, axis, ...other)));
  }

  // A short week lacks the formats and the totals of some days, so it gives way to a copy of a whole one, as a hidden one does.
  const isShort = (index: number): boolean =>
    axis === 'row' &&
    old[index] !== widest &&
    !needed.has(index) &&
    (old[index].slots.length < widest.slots.length || isHidden(view, old[index]));
  const whole = [...old.keys()].filter((index) => !isShort(index));
  const removable = whole.filter((index) => extents[index] && !needed.has(index));
  // Where people have come and gone, the last pages have those who are there now.
  const namesOf = ({ parts }: Page): string =>
    parts
      .flatMap(readIn)
      .map(({ name }) => name)
      .join();
  const spare = namesOf(old[0]) === namesOf(lastOf(old)) ? removable.toReversed() : removable;
  const gone = new Set([
    ...[...old.keys()].filter(isShort),
    ...spare.slice(0, Math.max(0, whole.length - count)),
  ]);
  view.remove(
    axis,
    extents.flatMap((extent, index) => (extent && gone.has(index) ? view.between(axis, ...extent) : [])),
  );
  const kept = pages.filter((_, index) => !gone.has(index));
  const last = whole.findLast((index) => extents[index] && old[index].slots.length === widest.slots.length);
  const index = last ?? whole.findLast((each) => extents[each]) ?? 0;
  const extent = extents[index];
  if (kept.length >= count || !extent) return kept;

  if (needed.has(index)) view.say(old[index].parts[0].headerRows[0], undefined, 'layout.addedBlocks');
  const models = view.between(axis, ...extent);
  const copies = view.repeat(axis, ...extent, count - kept.length);
  const added = copies.map((tracks) => ({ ...pageIn(old[index], models, tracks), model: old[index] }));
  return kept.toSpliced(kept.indexOf(pages[index]) + 1, 0, ...added);
}

/** Gives a page as many slots as it needs, or more if those too many hold something else or a formula needs them. */
function resize(view: View, page: Page, count: number, goesByDay: (row: Track) => boolean): readonly Slot[] {
  const stride = page.slots.length > 1 ? strideOf(page, 1) : page.slots[0].columns.length;
  const extentOf = ({ columns }: Slot): [Track, Track] => [
    view.tracks.column[lastOf(columns).index + 1 - stride],
    lastOf(columns),
  ];
  const others = view.tracks.row.filter((row) => !goesByDay(row));
  // Days that are past may have been hidden, and the new ones must not be.
  const shown = page.slots.filter(
    ({ columns }) => !view.grid.sheet.marks?.hiddenColumns.has(columns[0].origin),
  );
  const slots = shown.length > 1 ? shown : [...page.slots];
  const had = slots.length;
  view.remove(
    'column',
    page.slots.flatMap((slot) => (slots.includes(slot) ? [] : view.between('column', ...extentOf(slot)))),
  );

  if (count < slots.length) {
    const days = new Set(columnsOf(page));
    const references = view.referencesFrom((row, column) => !days.has(column) || !goesByDay(row));
    const isFree = (slot: Slot): boolean =>
      !references.some((area) => isWithin(area, 'column', ...extentOf(slot))) &&
      view
        .between('column', ...extentOf(slot))
        .every((column) =>
          others.every((row) => textOf(view.old(row, column)) === '' || isBanner(view, row, column)),
        );
    // The last one stays, since it may have the border.
    const surplus = slots.length - count;
    const choices = slots.slice(surplus > MOST_SPARE_DAYS ? 1 : Math.max(1, count - 1), -1);
    const gone = new Set(choices.filter(isFree).slice(-surplus));
    view.remove(
      'column',
      [...gone].flatMap((slot) => view.between('column', ...extentOf(slot))),
    );
    return slots.filter((slot) => !gone.has(slot));
  }

  // A sheet for a short month may have kept the columns of a long one, which still have their totals.
  const counting = page.others.filter(
    (row) => goesByDay(row) && view.cell(row, slots[0].columns[0])?.formula,
  );
  while (slots.length < count && stride === 1 && counting.length > 0) {
    const next = view.tracks.column[lastOf(slots).columns[0].index + 1];
    const isSpare =
      writtenRowsOf(page).every((row) => view.old(row, next) === '') &&
      counting.every((row) => view.cell(row, next)?.formula);
    if (!isSpare || slots.length - had === MOST_SPARE_DAYS) break;
    slots.push({ columns: [next] });
  }

  const extent = extentOf(lastOf(slots));
  const models = view.between('column', ...extent);
  const copies = view.repeat('column', ...extent, count - slots.length);
  for (const column of copies.flat())
    for (const row of others) if (!view.isCovered(row, column)) view.write(row, column, '');
  const { columns } = lastOf(slots);
  return [
    ...slots,
    ...copies.map((copy) => ({ columns: columns.map((each) => copy[models.indexOf(each)]) })),
  ];
}

/** Whether a cell is a later part of a title that runs over many days. */
function isBanner(view: View, row: Track, column: Track): boolean {
  const area = view.oldMerge(row, column);
  return area !== undefined && area.left < column.origin && area.right - area.left > MOST_SPARE_DAYS;
}
