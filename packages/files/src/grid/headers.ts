// From one run of days to all the headers of a sheet, and the blocks under them.
import { range } from '@rotaguard/scenario';
import { type Cell, cellKey, isBlank, type Sheet, textOf } from '../table.js';
import {
  firstWord,
  isWholeDate,
  type Label,
  labelText,
  numberedRuns,
  stepBetween,
  weekdayRun,
  widened,
} from './labels.js';
import { monthNamed, weekdayMisfits, weekdaysOf } from './languages.js';

export interface Header {
  /** The row of its labels, and then those that say more of the same days. */
  readonly rows: readonly number[];
  readonly labels: readonly Label[];
}

/** A header with the rows under it. */
export interface Part extends Header {
  readonly body: readonly number[];
  /** The column at its side that dates it, if that is where its date is. */
  readonly datedIn?: number;
}

/** A row of work or of totals can look like a few days, but hardly like a week of them. */
export const FEWEST_DAYS_TO_BE_SURE = 5;

const NO_CELLS: readonly Cell[] = [];
export const endOf = (labels: readonly Label[]): number => {
  const { column, width } = labels[labels.length - 1];
  return column + width;
};
const isNumbered = (labels: readonly Label[]): boolean =>
  labels.filter(({ numbers }) => numbers.length > 0).length > labels.length / 2;
/** How much of a date its labels give. */
const detailOf = (labels: readonly Label[]): number => {
  const { numbers, month } = labels[labels.length >> 1];
  return numbers.length + Number(month !== undefined);
};

/** The weekdays that a row has for some labels, if that is what it holds. */
function weekdaysAt(cells: readonly Cell[], labels: readonly Label[]): string[] | undefined {
  const words = labels.map(({ column }) => firstWord(cells[column]));
  const named = words.filter((word, place) => word !== '' && labels[place].text !== labels[place - 1]?.text);
  if (named.length < Math.max(1, 0.6 * new Set(labels.map(({ text }) => text)).size)) return undefined;
  if (
    named.length < 3
      ? named.some((word) => word.length < 2)
      : new Set(named).size < Math.min(named.every(({ length }) => length > 2) ? 2 : 4, named.length - 1)
  )
    return undefined;
  // Single letters may be someone's shifts, unless they run through the week.
  const isOfWeek = named.some((word) => word.length < 2)
    ? [0, 3].some((dropped) => weekdaysOf(named.slice(0, Math.max(3, Math.min(14, named.length - dropped)))))
    : weekdayMisfits(named) <= named.length / 7;
  return isOfWeek ? words : undefined;
}

/** Other cells can run on from the days, such as the numbers of weeks. They lack the weekday that is due, or stand apart. */
function trimmed(all: readonly Label[]): readonly Label[] {
  const first = all.findIndex(({ weekday }) => weekday);
  const labels = all.slice(first < 3 ? Math.max(0, first) : 0);
  if (detailOf(labels) > 1) return labels;
  if (first >= 0) {
    const days = labels.filter(({ text }, place) => text !== labels[place - 1]?.text);
    const isDue = (end: number): boolean =>
      weekdaysOf(days.slice(Math.max(0, end - 3), end).map(({ weekday = '' }) => weekday)) !== undefined;
    // Only numbers that start again can be something else.
    const starts = [...days.keys()].filter(
      (place) => place > Math.max(4, days.length - 12) && days[place].numbers[0] < days[place - 1].numbers[0],
    );
    const end = starts.find((start) => !isDue(days.length) || !isDue(start + 1)) ?? days.length;
    return labels.filter(({ column }) => column < (days.at(end)?.column ?? Infinity));
  }
  const apart = labels.slice(1).map(({ column }, place) => column - labels[place].column);
  const usual = apart.toSorted((a, b) => a - b).at(apart.length >> 1) ?? 1;
  const starts = [0, ...apart.flatMap((step, place) => (step > usual + 1 ? place + 1 : [])), labels.length];
  const groups = starts.slice(1).map((end, place) => labels.slice(starts[place], end));
  const isOfDays = (group: readonly Label[], place: number): boolean =>
    group.length >= FEWEST_DAYS_TO_BE_SURE ||
    (place > 0 && group[0].numbers[0] === (groups[place - 1].at(-1)?.numbers[0] ?? 0) + 1);
  const [from, to] = [groups.findIndex(isOfDays), groups.findLastIndex(isOfDays)];
  return from < 0 ? labels : groups.slice(from, to + 1).flat();
}

/** A header with the rows beside it that say more of the same days: their weekdays, or their dates in another form. */
export function headerAt({ rows }: Sheet, row: number, run: readonly Label[]): Header {
  let [own, labels] = [[row], run];
  if (!isNumbered(run)) return { rows: own, labels: widened(run, rows[row]) };
  const fewest = Math.max(FEWEST_DAYS_TO_BE_SURE, 0.8 * new Set(run.map(({ text }) => text)).size);
  const again = numberedRuns(rows.at(row + 1) ?? NO_CELLS, fewest).find(
    (other) => other[0].column < endOf(run) && endOf(other) > run[0].column,
  );
  if (again)
    [own, labels] = detailOf(again) >= detailOf(run) ? [[row + 1, row], again] : [[row, row + 1], run];
  for (const other of [1, 2].flatMap((step) => [row - step, Math.max(...own) + step])) {
    const isPast =
      other > Math.max(...own) + 1 &&
      textOf(rows[other - 1]?.[labels[0].column]) !== '' &&
      new Set(labels.map(({ column }) => textOf(rows[other - 1][column]))).size > labels.length / 2;
    const words = isPast ? undefined : weekdaysAt(rows[other] ?? NO_CELLS, labels);
    if (!words) continue;
    own = [...own, other];
    labels = labels.map((label, place) => ({ ...label, weekday: words[place] || undefined }));
    break;
  }
  return { rows: own, labels: widened(trimmed(labels), rows[own[0]]) };
}

/** Whether a header's days come right after another's. */
function goesOn(
  { labels: before }: Pick<Header, 'labels'>,
  { labels: [next] }: Pick<Header, 'labels'>,
): boolean {
  return stepBetween(before[before.length - 1], next) <= 3;
}

/** The headers that a row has, if they are like the first one. */
function headersLike(sheet: Sheet, row: number, first: Header, neighbour: Header): Header[] {
  const cells = sheet.rows[row];
  if (cells.join() === sheet.rows[first.rows[0]].join() && row !== first.rows[0] && !isNumbered(first.labels))
    return [{ rows: [row], labels: first.labels }];
  if (!isNumbered(first.labels)) {
    const isLike = first.labels.every(({ column, weekday }) => firstWord(cells[column]) === weekday);
    return isLike ? [headerAt(sheet, row, weekdayRun(cells, 1))] : [];
  }
  const isBefore = row < neighbour.rows[0];
  const isFormula = ({ column }: Label): boolean => sheet.marks?.formulas.has(cellKey(row, column)) ?? false;
  return numberedRuns(cells, 1).flatMap((labels) => {
    if (detailOf(labels) > 1 !== detailOf(first.labels) > 1 && labels.length > 1) return [];
    const days = new Set(labels.map(({ text }) => text)).size;
    const steps = labels.slice(1).filter((next, place) => stepBetween(labels[place], next) === 1).length;
    const isPlain =
      days >= FEWEST_DAYS_TO_BE_SURE &&
      (detailOf(labels) > 1 || steps >= 0.75 * (days - 1)) &&
      (detailOf(labels) > 1 || days >= Math.min(first.labels.length - 3, 20));
    // The first or the last week of a month may be short, and then its row has nothing else.
    const isAlone =
      !labels.some(isFormula) || detailOf(labels) > 1
        ? range(endOf(first.labels)).every(
            (column) =>
              column < first.labels[0].column ||
              textOf(cells[column]) === '' ||
              labels.some((each) => each.column === column),
          )
        : false;
    const isNext =
      row !== neighbour.rows[0] &&
      (isBefore ? goesOn({ labels }, neighbour) : goesOn(neighbour, { labels })) &&
      isAlone &&
      steps >= days - 1 &&
      labels[0].column >= first.labels[0].column &&
      (days === labels.length || days > 1 || detailOf(labels) > 1) &&
      first.labels.length <= 16;
    return isPlain || isNext ? headerAt(sheet, row, labels) : [];
  });
}

/** Where one row of weekdays heads a calendar, it holds for the weeks under it. */
function withWeekdaysOf(sheet: Sheet, headers: readonly Header[]): Header[] {
  const [top] = headers[0].rows;
  const isCalendar =
    headers.length > 1 && headers.every(({ labels }) => labels.length <= 7 && isNumbered(labels));
  const row = isCalendar
    ? [top - 1, top - 2].find((each) => weekdayRun(sheet.rows[each] ?? NO_CELLS, 5).length > 0)
    : undefined;
  if (row === undefined) return [...headers];
  return headers.map(({ rows, labels }, place) => ({
    rows: place === 0 ? [...new Set([...rows, row])] : rows,
    labels: labels.map((label) => ({
      ...label,
      weekday: label.weekday ?? (firstWord(sheet.rows[row][label.column]) || undefined),
    })),
  }));
}

/** A month's name, in the rows just above a header, holds for its first day if that has none. */
function withMonth({ rows }: Sheet, header: Header, from: number): Header {
  const [first, ...rest] = header.labels;
  const top = Math.max(...header.rows);
  if (detailOf(header.labels) !== 1 || first.isCount === true || header.labels.length < 20) return header;
  const texts = range(top + 1)
    .slice(Math.max(from, Math.min(...header.rows) - 2))
    .flatMap((row) =>
      rows[row].slice(
        Math.max(0, first.column - 4),
        header.rows.includes(row) ? first.column : endOf(header.labels),
      ),
    );
  const months = new Set(
    texts.flatMap((cell) =>
      (textOf(cell).match(/[\p{L}\p{M}]{3,}/gu) ?? []).flatMap((word) => {
        const name = monthNamed(word);
        return name && !name.isShort ? name.month : [];
      }),
    ),
  );
  return months.size === 1 && first.numbers[0] === 1
    ? { ...header, labels: [{ ...first, month: [...months][0] }, ...rest] }
    : header;
}

/** Under weekdays alone, each row may be a week, with its first date at the side. */
function weeksUnder({ rows }: Sheet, { rows: headerRows, labels }: Header): Part[] | undefined {
  if (isNumbered(labels) || labels.length > 7) return undefined;
  const below = range(rows.length).slice(headerRows[0] + 1);
  for (const column of range(labels[0].column)) {
    const dated = below
      .flatMap((row) => {
        const text = labelText(rows[row][column]).replace(
          /^\D*(w\/[cb]|week\D*)\s*|\s*(\s[-–]|\bto\b).*$/gi,
          '',
        );
        const label = numberedRuns([text], 1).at(0)?.[0];
        return label && detailOf([label]) > 1 ? { row, label } : [];
      })
      .filter(({ label }, place, all) => label.text !== all[place - 1]?.label.text);
    const weekly = dated.slice(1).filter(({ label }, place) => stepBetween(dated[place].label, label) <= 7);
    if (dated.length < 2 || weekly.length < 0.7 * (dated.length - 1)) continue;
    return dated.map(({ row, label }, place) => ({
      rows: headerRows,
      datedIn: column,
      labels: labels.map((each, day) =>
        day === 0 ? { ...label, column: each.column, width: each.width, weekday: each.weekday } : each,
      ),
      body: range(dated.at(place + 1)?.row ?? row + (row - dated[place - 1].row))
        .slice(row)
        .filter((each) => each < rows.length),
    }));
  }
  return undefined;
}

/** All the headers that go with one, each with its rows, in the order of the sheet. */
export function partsFrom(sheet: Sheet, first: Header, isAlone = false): Part[] {
  const { rows } = sheet;
  const weeks = weeksUnder(sheet, first);
  if (weeks) return weeks;
  const beside = isAlone || !isNumbered(first.labels) ? [] : headersLike(sheet, first.rows[0], first, first);
  const headers = [first, ...beside.filter(({ labels }) => labels[0].column >= endOf(first.labels))];
  for (
    let row = Math.min(...first.rows) - 1;
    row >= 0 && first.labels.length <= 7 && headers[0] === first;
    row--
  )
    headers.unshift(
      ...headersLike(sheet, row, first, first)
        .filter(({ rows: own }) => Math.max(...own) < Math.min(...first.rows))
        .slice(0, 1),
    );
  for (let row = Math.max(...first.rows) + 1; row < rows.length; row++) {
    const found = isBlank(rows[row]) ? [] : headersLike(sheet, row, first, headers[headers.length - 1]);
    headers.push(...found);
    row = Math.max(row, ...found.flatMap((each) => each.rows));
  }
  return withWeekdaysOf(sheet, headers).map((header, place, all) => {
    const last = Math.max(...header.rows);
    const next = all.slice(place).find(({ rows: own }) => own[0] > last);
    const end = next ? Math.min(...next.rows.filter((row) => row > last)) : rows.length;
    const above = all.slice(0, place).findLast(({ rows: own }) => own[0] < header.rows[0]);
    return {
      ...(all.length > 1 ? withMonth(sheet, header, above ? Math.max(...above.rows) + 1 : 0) : header),
      body: range(end).slice(last + 1),
    };
  });
}

/** Where a run of dates goes back and has some days again, the hidden or else the earlier ones no longer count. */
export function supersededIn({ marks }: Sheet, labels: readonly Label[]): Set<Label> {
  const isHidden = ({ column }: Label): boolean => marks?.hiddenColumns.has(column) ?? false;
  const [seen, superseded] = [new Map<string, number>(), new Set<Label>()];
  labels.forEach((label, place) => {
    const earlier = isWholeDate(label) ? seen.get(label.text) : undefined;
    seen.set(label.text, place);
    // One date twice in a row is a slip, and one a year on has the wrong year.
    const isAgain =
      earlier !== undefined &&
      place - earlier < 300 &&
      [-1, 1].some(
        (step) => labels[earlier + step]?.text === labels[place + step]?.text && place - earlier > 1,
      );
    if (isAgain) superseded.add(isHidden(label) && !isHidden(labels[earlier]) ? label : labels[earlier]);
  });
  return superseded;
}
