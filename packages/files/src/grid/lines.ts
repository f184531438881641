// Tells the lines of people, or of posts, from headings, totals and notes.
import { foldName } from '@rotaguard/scenario';
import type { Skip } from '../catalogue/rosters.js';
import { cellKey, faultOf, oneLine, type Sheet, textOf } from '../table.js';
import { type Census, columnsOf, isTelling, medianOf, type Row, shareOf } from './census.js';
import type { Knowledge, Line } from './grid.js';
import type { Part } from './headers.js';
import type { Role } from './layout.js';
import { isNameLike, isOfPosts, mayBeAName, namesIn } from './names.js';
import {
  absenceNamed,
  isNameHeading,
  isNotesHeading,
  isSectionHeading,
  isTotalHeading,
} from './vocabulary.js';

export type Named = Row & { readonly name: string };
/** A role, or why the line is skipped. */
export type Verdict = Exclude<Role, 'skip'> | Skip;

/** One block's rows, with all that is needed to judge them. */
export interface Body {
  readonly sheet: Sheet;
  readonly part: Part;
  readonly nameColumns: readonly number[];
  readonly rows: readonly Named[];
  readonly census: Census;
  readonly known?: Knowledge;
  /** What the layout says of a row. */
  readonly stated: (row: Named) => Verdict | undefined;
}

/** A row is of duties if this share of its texts are codes. */
const CODED = 0.25;

/** What a row is by itself, if that is plain. */
function plainly(
  { sheet: { marks, rows }, census, known, nameColumns }: Body,
  line: Named,
): Verdict | undefined {
  const { row, name, texts, numeric, coded } = line;
  const key = cellKey(row, nameColumns.at(0) ?? 0);
  if (name !== '' && marks?.struck.has(key)) return 'struck';
  const isMergedOn = (marks?.merged.get(key)?.top ?? row) < row;
  if (isMergedOn && name !== '') return undefined;
  const areCounts = numeric > 0.6 && coded < CODED;
  if (known?.isPerson(name) && !areCounts) return 'read';
  if (known && marks?.hiddenRows.has(row)) return 'hidden';
  const first = name || oneLine(rows[row].find((cell) => textOf(cell) !== ''));
  if (isNotesHeading(first)) return 'notes';
  if (isTotalHeading(name) && (numeric > 0.3 || texts.length === 0)) return 'totals';
  if (areCounts)
    return name === '' && texts.includes('0') && numeric < 1
      ? undefined
      : name === '' && texts.every((text) => text === '0')
        ? undefined
        : 'totals';
  const isKey =
    (texts.length <= 6 && /\p{L}/u.test(name) && census.timesUsed(name) > 0) ||
    (texts.length <= 6 && rows[row].some((cell) => /\S\s*=\s*\S/.test(textOf(cell))));
  return isKey ? 'notes' : undefined;
}

/** The verdicts on the rows of a block whose lines are people's. */
export function verdictsOnPeople(body: Body): Verdict[] {
  const { sheet, part, rows, nameColumns, stated, known, census } = body;
  const { marks } = sheet;
  const verdicts = rows.map((row) => stated(row) ?? plainly(body, row));
  const isNextTo = (place: number, other: number): boolean =>
    verdicts[other] === 'read' && Math.abs(rows[other].row - rows[place].row) === 1;
  const usual = medianOf(
    rows.filter(({ name, coded }) => name !== '' && coded >= CODED).map(({ texts }) => texts.length),
  );
  const isIdle = ({ texts }: Row): boolean =>
    texts.length <= usual / 4 && texts.every((text) => absenceNamed(text) === 'off');
  const mergedTop = ({ row }: Row): number =>
    marks?.merged.get(cellKey(row, nameColumns.at(0) ?? 0))?.top ?? row;
  const isOpen = (place: number): boolean =>
    verdicts[place] === undefined && rows[place].name !== '' && mergedTop(rows[place]) === rows[place].row;

  // Past the totals or the notes, only a row that is well filled is someone's.
  let [hasPeople, isPastTheEnd] = [false, false];
  rows.forEach((row, place) => {
    if (verdicts[place - 1] === 'read') [hasPeople, isPastTheEnd] = [true, false];
    isPastTheEnd ||= hasPeople && (verdicts[place] === 'notes' || verdicts[place] === 'totals');
    const isThin =
      isPastTheEnd && (row.texts.length < 0.3 * usual || row.coded < 0.6) && !isNextTo(place, place - 1);
    // A key at the side has a few times that nobody else has, and a list of requests is headed as one.
    const isAside =
      row.texts.length < usual / 4 &&
      !isNameLike(row.name) &&
      (absenceNamed(row.name) !== undefined || row.texts.every((text) => census.timesUsed(text) < 2));
    if (isOpen(place) && row.coded >= CODED && !isIdle(row) && !isThin && !isAside) verdicts[place] = 'read';
  });
  // Someone may have codes that nobody else has. On a sheet that is not filled in, the names at the top are the staff.
  const isEmptySheet = !verdicts.includes('read');
  const top = rows.findIndex(
    (row, place) =>
      isOpen(place) &&
      /\p{L}/u.test(row.name) &&
      !faultOf(row.name) &&
      !isNameHeading(row.name) &&
      !isSectionHeading(row.name),
  );
  if (isEmptySheet && top >= 0 && !known) verdicts[top] = 'read';
  for (const step of [1, -1]) {
    for (const place of step > 0 ? rows.keys() : [...rows.keys()].reverse()) {
      const { texts, name } = rows[place];
      const isOwn = isEmptySheet
        ? step > 0 && !isSectionHeading(name)
        : !isIdle(rows[place]) &&
          ((step > 0 && !isTelling(name) && texts.length >= usual / 4) || isNameLike(name)) &&
          shareOf(texts, (text) => text.length <= 30) > 0.5;
      if (isOpen(place) && isOwn && isNextTo(place, place - step)) verdicts[place] = 'read';
    }
  }

  const [first, last] = [verdicts.indexOf('read'), verdicts.lastIndexOf('read')];
  const days = new Set(columnsOf(part));
  const detailsOf = ({ row, name }: Named): number[] =>
    [...sheet.rows[row].keys()].filter(
      (column) =>
        !days.has(column) &&
        !nameColumns.includes(column) &&
        !['', name].includes(oneLine(sheet.rows[row][column])),
    );
  const usualDetails = new Set(
    rows
      .filter((_, place) => verdicts[place] === 'read')
      .slice(0, 50)
      .flatMap(detailsOf),
  );
  const hasSections = rows
    .slice(0, Math.max(0, first))
    .some((row, place) => isOpen(place) && row.texts.length === 0 && detailsOf(row).length === 0);
  function ofIdle(row: Named, place: number): Verdict {
    const isAcross =
      (marks?.merged.get(cellKey(row.row, nameColumns[0]))?.right ?? 0) >= part.labels[0].column;
    const details = detailsOf(row).filter((column) => usualDetails.has(column));
    const isTyped = details.some(
      (column) =>
        !marks?.formulas.has(cellKey(row.row, column)) && textOf(sheet.rows[row.row][column]) !== '0',
    );
    const mayBeSomeone =
      !known && !isAcross && !isSectionHeading(row.name) && !isNameHeading(row.name) && row.name.length <= 40;
    if (place > last)
      return mayBeSomeone && isNextTo(place, place - 1) && isTyped && isNameLike(row.name)
        ? 'read'
        : mayBeSomeone &&
            isNameLike(row.name) &&
            rows[place - 1]?.row >= row.row - 2 &&
            ['read', 'more', 'idle'].includes(verdicts[place - 1] ?? '')
          ? 'idle'
          : 'notes';
    if (mayBeSomeone && (details.length > 0 || (!hasSections && place > first))) return 'read';
    return isNameHeading(row.name) && !isSectionHeading(row.name) && place < first && row.name.length < 12
      ? 'notes'
      : 'heading';
  }

  const isUnder = (place: number): boolean =>
    ['read', 'more'].includes(verdicts[place - 1] ?? '') && rows[place - 1].row === rows[place].row - 1;
  const people = verdicts.filter((verdict) => verdict === 'read').length;
  const repeats = (test: (row: Named, place: number) => boolean): boolean =>
    people > 1 &&
    rows.filter((row, place) => isUnder(place) && test(row, place)).length >= Math.max(2, people / 3);
  const isSame = ({ name }: Named, place: number): boolean =>
    foldName(name) === foldName(rows[place - 1].name);
  const [areUnnamedMore, areSameMore] = [
    repeats(({ name, texts }) => name === '' && texts.length > 0),
    repeats(isSame),
  ];
  function ofUnnamed(row: Named, place: number): Verdict {
    const { texts, coded, numeric } = row;
    const isSpare =
      texts.every((text) => absenceNamed(text) === 'off' || /^x$/i.test(text)) && new Set(texts).size === 1;
    const hasDetails = detailsOf(row).some(
      (column) => column < part.labels[0].column && usualDetails.has(column),
    );
    if (isUnder(place) && (mergedTop(row) < row.row || (areUnnamedMore && texts.length > 0))) return 'more';
    if (texts.length === 0)
      return place < last &&
        sheet.rows[row.row].slice(0, part.labels[0].column + 1).some((cell) => /\p{L}/u.test(textOf(cell))) &&
        !hasDetails
        ? 'heading'
        : 'notes';
    if (isSpare) return 'spare';
    if (coded < 0.6) return numeric > 0.6 ? 'totals' : 'notes';
    if (isUnder(place) && !hasDetails && texts.length < rows[place - 1].texts.length / 2) return 'more';
    const isAmongPeople =
      first < 0 || isUnder(place) || (place < last && (place > first || hasDetails || !isOfPosts(part, row)));
    return isAmongPeople && texts.length >= 0.3 * usual ? 'read' : 'notes';
  }

  rows.forEach((row, place) => {
    if (verdicts[place] === 'read' && areSameMore && isUnder(place) && isSame(row, place) && !stated(row))
      verdicts[place] = 'more';
    else if (isOpen(place)) verdicts[place] = isIdle(row) ? ofIdle(row, place) : 'notes';
    else verdicts[place] ??= ofUnnamed(row, place);
  });
  return verdicts as Verdict[];
}

/** The verdicts on the rows of all blocks, if their lines are posts. A post is judged by all the lines that have its name. */
export function verdictsOnPosts(bodies: readonly Body[]): Verdict[][] {
  const { known } = bodies[0];
  const isKnown = (name: string): boolean => known?.isPerson(name) ?? false;
  const namesOf = ({ texts }: Row): string[] => texts.flatMap((text) => namesIn(text, isKnown));
  const posts = new Map<string, string[]>();
  for (const row of bodies.flatMap(({ rows }) => rows))
    posts.set(foldName(row.name), [...(posts.get(foldName(row.name)) ?? []), ...namesOf(row)]);
  const [uses, postsOf] = [new Map<string, number>(), new Map<string, number>()];
  for (const names of posts.values()) {
    for (const name of names) uses.set(foldName(name), (uses.get(foldName(name)) ?? 0) + 1);
    for (const name of new Set(names.map(foldName))) postsOf.set(name, (postsOf.get(name) ?? 0) + 1);
  }
  const days = bodies.reduce((sum, { part }) => sum + part.labels.length, 0);
  function holdsNames(names: readonly string[]): boolean {
    if (known) return shareOf(names, isKnown) >= 0.3;
    const isShared = (name: string): boolean => (postsOf.get(foldName(name)) ?? 0) > 1;
    return (
      shareOf(names, (name) => isShared(name) && mayBeAName(name)) >= 0.5 ||
      (names.length >= days / 8 && shareOf(names, mayBeAName) >= 0.6)
    );
  }
  return bodies.map(({ rows, part, stated, sheet }) => {
    const verdicts: Verdict[] = [];
    const isUnnamed = rows.every(({ name, texts }) => name === '' || texts.length === 0);
    rows.forEach((row, place) => {
      const { name, texts, numeric } = row;
      const before = rows.at(place - 1);
      const isUnder =
        place > 0 && ['read', 'more'].includes(verdicts[place - 1]) && row.row - (before?.row ?? 0) <= 1;
      function verdict(): Verdict {
        if (isOfPosts(part, row)) return 'heading';
        if (numeric > 0.6) return 'totals';
        if (name === '' && texts.length === 0) return 'notes';
        if (name === '')
          return !holdsNames(namesOf(row)) &&
            shareOf(namesOf(row), (each) => (uses.get(foldName(each)) ?? 0) > 1 && mayBeAName(each)) < 0.5
            ? 'notes'
            : isUnder
              ? 'more'
              : isUnnamed
                ? 'read'
                : 'notes';
        const isPost =
          !isNotesHeading(name) &&
          (holdsNames(posts.get(foldName(name)) ?? []) || (known?.isCode(name) ?? false));
        if (!isPost) return 'notes';
        return isUnder && name === before?.name && sheet.marks?.merged.size ? 'more' : 'read';
      }
      verdicts.push(stated(row) ?? verdict());
    });
    return verdicts;
  });
}

export function linesOf({ sheet, rows }: Body, verdicts: readonly Verdict[]): Line[] {
  let [section, above]: (string | undefined)[] = [];
  return rows.map(({ row, name }, place): Line => {
    const verdict = verdicts[place];
    const text = name || oneLine(sheet.rows[row].find((cell) => textOf(cell) !== ''));
    if (verdict === 'heading') return { row, role: verdict, name: (section = text) };
    if (verdict === 'more' && above !== undefined) return { row, role: verdict, name: above, section };
    if (verdict === 'read' || verdict === 'more') return { row, role: 'read', name: (above = name), section };
    return { row, role: 'skip', name, reason: verdict };
  });
}
