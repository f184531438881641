// Where a sheet has its people's names: beside the days, or in the cells under them.
import { foldName, range } from '@rotaguard/scenario';
import { cellKey, oneLine, type Sheet, textOf } from '../table.js';
import { cached, type Census, isTelling, type Row, shareOf } from './census.js';
import type { Block, Grid, Knowledge } from './grid.js';
import { endOf, type Part } from './headers.js';
import { timesIn } from './times.js';
import { absenceNamed, isFirstNameHeading, isNameHeading, isSurnameHeading } from './vocabulary.js';

/** The texts that head a column, from the header's rows and those beside them. */
export function headingsOf(
  { rows, marks }: Sheet,
  headerRows: Block['headerRows'],
  column: number,
): string[] {
  const above = Math.min(...headerRows) - 1;
  const isTitle = (marks?.merged.get(cellKey(above, column))?.left ?? column) < column;
  return [
    ...new Set([...headerRows, ...(isTitle ? [] : [above])].map((row) => oneLine(rows[row]?.[column]))),
  ].filter(Boolean);
}

export const nameAt = ({ rows }: Sheet, row: number, columns: readonly number[]): string =>
  [...new Set(columns.map((column) => oneLine(rows[row][column])))].filter(Boolean).join(' ');

/** It may start with a rank, such as "2S". */
export const isNameLike = (text: string): boolean =>
  /^(\d[°º\p{Lu}] |\(\p{L}+\) )?[\p{Lu}\p{Lo}][\p{L}\p{M}.'’ ,()（）-]+$/u.test(text) &&
  text.length <= 40 &&
  text.split(' ').length <= 5 &&
  !isTelling(text);
/** Among names, two capitals are someone's initials, whatever else they may stand for. */
export const mayBeAName = (text: string): boolean => isNameLike(text) || /^\p{Lu}{2}$/u.test(text);
export const isFullName = (text: string): boolean =>
  /^(\(\p{L}+\) )?\p{Lu}\p{Ll}+,? \p{Lu}|^(dr|mr|mrs|ms)\b/iu.test(text) && isNameLike(text);

/** Initials, or three names in characters, with only spaces between them. */
const SEVERAL =
  /^\p{Lo}{2,4}( \p{Lo}{2,4}){2,}$|^(?=.*\b\p{Lu}{2}\b)\p{Lu}\p{L}( \p{Lu}\p{L})+$|^\p{Lu}{2,3}( \p{Lu}{2,3}){2,}$/u;

/**
 * The names in one cell. Of two with an arrow between them, the second has taken over.
 *
 * @param isName Whether a text is someone's whole name, which may have a comma in it.
 */
export function namesIn(cell: string, isName: (text: string) => boolean = () => false): string[] {
  if (isName(oneLine(cell))) return [oneLine(cell)];
  return cell
    .split(/\s*(?:[\n;/&+|、・，]| (?:and|und|et|y) )\s*/)
    .map((part) => (isName(oneLine(part)) ? part : (timesIn(part)?.rest ?? part)))
    .flatMap((part) => (isName(oneLine(part)) ? part : part.split(',')))
    .map((part) => oneLine(part.split(/\s*(?:-*>|→|--)\s*/).findLast(Boolean)))
    .map((part) => (isName(part) ? part : part.replace(/\s*(\*+|\?+|[(（][^()]*[)）])$/, '')))
    .flatMap((part) => (!isName(part) && SEVERAL.test(part) ? part.split(' ') : part))
    .filter((part) => /[\p{L}\d]/u.test(part) && (isName(part) || !/^x+$/i.test(part)));
}

/** The columns that name a part's lines, with how well they do so, from 0 to 1. */
export interface Naming {
  readonly columns: readonly number[];
  readonly fit: number;
}

/** The choices among some columns, the best first. */
export function namingsOf(
  sheet: Sheet,
  part: Pick<Part, 'rows'>,
  among: readonly number[],
  all: readonly Row[],
  census: Census,
  known?: Knowledge,
): Naming[] {
  const coded = all.filter(({ row, coded: share }) => share >= 0.25 && nameAt(sheet, row, among) !== '');
  const filled =
    coded.length > 1
      ? coded
      : all.filter(({ texts, numeric }) => texts.length === 0 || numeric < 0.5 || census.areNumbersCodes);
  const headed = (test: (text: string) => boolean): number[] =>
    among.filter((column) =>
      [
        ...headingsOf(sheet, part.rows, column).slice(0, 3),
        ...all
          .slice(0, 1)
          .filter((row) => row.coded < 0.25)
          .map(({ row }) => oneLine(sheet.rows[row][column])),
      ].some((text) => text.length < 30 && test(text)),
    );
  const [firstName, surname] = [isFirstNameHeading, isSurnameHeading].map((test) => headed(test).at(0));
  const named = headed(isNameHeading);
  const choices = [
    ...(firstName !== undefined && surname !== undefined ? [[firstName, surname]] : []),
    ...among.map((column) => [column]),
  ];
  return choices
    .map((columns) => {
      const given = filled.map(({ row }) => nameAt(sheet, row, columns));
      const names = [...new Set(given)].filter(Boolean);
      const worth = (name: string): number =>
        known?.isPerson(name)
          ? 10
          : isFullName(name)
            ? 1.2
            : census.timesUsed(name) > 0 && /\p{L}/u.test(name)
              ? 0.2
              : isNameLike(name)
                ? 1
                : /\p{L}/u.test(name)
                  ? 0.6
                  : /^\d+$/.test(name)
                    ? 0.2
                    : 0;
      const total = names.reduce((sum, name) => sum + worth(name) + Math.min(name.length, 20) / 1000, 0);
      const isHeaded = columns.length > 1 || named.includes(columns[0]);
      return {
        columns,
        fit: Math.min(1, total / Math.max(1, Math.min(filled.length, 2 * names.length))),
        score: (isHeaded ? 2 * total + filled.length / 4 : total) * columns.length,
      };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** The columns before a part's days, back to those of the part beside it. If there are none, those after them. */
export function columnsBeside(sheet: Sheet, part: Part, from: number): number[] {
  const before = range(part.labels[0].column)
    .slice(from)
    .filter((column) => column !== part.datedIn);
  const hasText = (column: number): boolean =>
    [...part.rows, ...part.body].some((row) => textOf(sheet.rows[row][column]) !== '');
  return before.some(hasText) || from > 0 ? before : range(3).map((step) => endOf(part.labels) + step);
}

/** Whether a row under days of several columns says which post each column is for. */
export function isOfPosts({ labels }: Pick<Part, 'labels'>, { texts }: Row): boolean {
  const isPost = (text: string): boolean =>
    /^\d\d?:\d\d$/.test(text) ||
    (isTelling(text) && !absenceNamed(text) && !isNameLike(timesIn(text)?.rest ?? ''));
  return (
    shareOf(labels, ({ width }) => width > 1) > 0.5 &&
    texts.length > labels.length &&
    shareOf(texts, isPost) > 0.6
  );
}

/** Whether the cells hold duties, in lines that are people's, or else names, in lines that are posts. */
export function cellsOf(
  sheet: Sheet,
  part: Part,
  rows: readonly (Row & { readonly name: string })[],
  nameColumns: readonly number[],
  known?: Knowledge,
): Grid['cells'] {
  const lines = rows
    .filter((row) => row.texts.length > 0 && row.numeric < 0.5 && !isOfPosts(part, row))
    .slice(0, 300);
  const [texts, labels] = [
    lines.flatMap((line) => line.texts),
    [...new Set(lines.map(({ name }) => name))].filter(Boolean),
  ];
  const values = [...new Set(texts)];
  if (known) {
    const inLabels = new Set(rows.map(({ name }) => name).filter((name) => known.isPerson(name))).size;
    const inCells = new Set(
      values
        .flatMap((text) => namesIn(text, (name) => known.isPerson(name)))
        .filter((name) => known.isPerson(name)),
    ).size;
    if (inLabels + inCells > 0) return inCells > inLabels ? 'names' : 'duties';
  }
  const holdsNames = cached((text) => {
    const rest = timesIn(text)?.rest;
    return rest === undefined ? shareOf(namesIn(text), isNameLike) >= 0.5 : isFullName(rest);
  });
  if (
    lines.some(
      ({ name, texts: own }) =>
        name.length < 20 &&
        isNameHeading(name) &&
        !/\d/.test(name) &&
        shareOf(own, holdsNames) > 0.8 &&
        new Set(own).size > 2,
    )
  )
    return 'names';
  if (shareOf(texts, holdsNames) < 0.5 || values.length < 2) return 'duties';
  const onOneDay = part.labels.slice(0, 31).map(({ column }) =>
    lines
      .filter(({ row }) => part.body.includes(row))
      .map(({ row }) => textOf(sheet.rows[row][column]))
      .filter(Boolean),
  );
  const isHeaded = nameColumns.some((column) =>
    headingsOf(sheet, part.rows, column).some((text) => text.length < 20 && isNameHeading(text)),
  );
  const forNames =
    2 * (labels.length === 0 ? 1 : shareOf(labels, isTelling)) +
    onOneDay.reduce((sum, each) => sum + new Set(each).size, 0) / Math.max(1, onOneDay.flat().length) +
    Number(values.length > labels.length) +
    shareOf(texts, isFullName);
  return forNames > 1.2 + 2 * Number(isHeaded) + 1.5 * shareOf(labels, isFullName) ? 'names' : 'duties';
}

/** Finds a name among the staff, also if its parts are in another order, as in "Reed, Ann". */
export function personFinder(names: readonly string[]): (name: string) => number | undefined {
  const inOrder = (name: string): string => foldName(name).split(/[ ,]+/).sort().join(' ');
  const exact = new Map(names.map((name, person) => [foldName(name), person]));
  const loose = new Map<string, number | undefined>();
  names.forEach((name, person) => loose.set(inOrder(name), loose.has(inOrder(name)) ? undefined : person));
  return cached((name) => exact.get(foldName(name)) ?? loose.get(inOrder(name)));
}
