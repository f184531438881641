// From a sheet's headers to its grid: which days each block has, where its names are, and what each of its lines is.
import { foldName, range } from '@rotaguard/scenario';
import type { Sheet } from '../table.js';
import { Census, columnsOf, isCount, shareOf } from './census.js';
import { type Block, type Grid, isRead, type Knowledge } from './grid.js';
import { endOf, type Part, supersededIn } from './headers.js';
import type { Label } from './labels.js';
import { cellsNamed, type Layout, lookUp } from './layout.js';
import { type Body, linesOf, type Named, type Verdict } from './lines.js';
import { cellsOf, columnsBeside, isNameLike, nameAt, namingsOf } from './names.js';
import { verdictsOnPeople } from './people-lines.js';
import { verdictsOnPosts } from './post-lines.js';
import { timesIn } from './times.js';
import { areaFor, placeOfLine } from './turned.js';

/** A label over the names, or over totals, is no day's, however well it runs on from them. */
function withoutEnds(sheet: Sheet, part: Part): Part {
  const { labels, body } = part;
  if (labels.length < 10 || labels[0].isCount) return part;
  const textsAt = ({ column }: Label): string[] =>
    body
      .slice(0, 100)
      .map((row) => nameAt(sheet, row, [column]))
      .filter(Boolean);
  const inDays = labels.slice(1, 30).flatMap(textsAt);
  const [first, codes] = [textsAt(labels[0]), new Set(inDays)];
  const hasNamesBefore = range(labels[0].column).some(
    (column) => new Set(textsAt({ ...labels[0], column }).filter(isNameLike)).size >= new Set(first).size / 2,
  );
  const isOverNames =
    !hasNamesBefore &&
    new Set(first).size > 1 &&
    codes.size < inDays.length / 2 &&
    shareOf(first, (text) => isNameLike(text) && !codes.has(text)) > 0.7;
  const isOverTotals = (label: Label): boolean =>
    label.numbers.length === 1 && textsAt(label).length > 1 && textsAt(label).every(isCount);
  const last =
    shareOf(inDays, isCount) < 0.3 ? labels.findLastIndex((label) => !isOverTotals(label)) : labels.length;
  const isRunOn = labels.at(last + 1)?.numbers[0] === 1 && last > labels.length / 2;
  return { ...part, labels: labels.slice(Number(isOverNames), isRunOn ? last + 1 : undefined) };
}

/** Days side by side are another block's from where names stand between them. */
function splitAtNames(sheet: Sheet, part: Part): Part[] {
  const { labels, body } = part;
  const rows = body.slice(0, 100);
  const inDays = new Set(
    rows.flatMap((row) => labels.slice(0, 60).map(({ column }) => nameAt(sheet, row, [column]))),
  );
  const namesAt = (column: number): Set<string> =>
    new Set(rows.map((row) => nameAt(sheet, row, [column])).filter((text) => /\p{L}/u.test(text)));
  const first = range(labels[0].column).map(namesAt);
  const holdsNames = (column: number): boolean => {
    const texts = [...namesAt(column)];
    const isAgain = first.some((names) => shareOf(texts, (text) => names.has(text)) > 0.5);
    return (
      isAgain ||
      texts.filter((text) => isNameLike(text) && !inDays.has(text)).length >=
        Math.max(2, ...first.map(({ size }) => size / 2))
    );
  };
  const starts = labels.flatMap(({ column }, place) =>
    place === 0 ||
    range(column)
      .slice(endOf([labels[place - 1]]))
      .some(holdsNames)
      ? place
      : [],
  );
  return starts.map((start, place) => ({ ...part, labels: labels.slice(start, starts.at(place + 1)) }));
}

function bodiesOf(
  sheet: Sheet,
  parts: readonly Part[],
  layout: Layout,
  known?: Knowledge,
): { bodies: Body[]; named: number } {
  const census = new Census(sheet, parts, known);
  const given = cellsNamed(layout.names);
  const area = given && areaFor(sheet, given);
  const roleOf = lookUp(layout.lines);
  const besideOf = (part: Part): number[] => {
    const before = parts.filter(
      ({ rows, labels }) => rows[0] === part.rows[0] && labels[0].column < part.labels[0].column,
    );
    return columnsBeside(sheet, part, Math.max(0, ...before.map(({ labels }) => endOf(labels))));
  };

  // Blocks that stand under one another have their names in the same columns.
  const left = Math.min(...parts.map(({ labels }) => labels[0].column));
  const isFirst = (part: Part, place: number): boolean =>
    !parts.slice(0, place).some((each) => each.body[0] === part.body[0]);
  const stacked = parts.flatMap((part, place) => (isFirst(part, place) ? census.rows[place] : []));
  const leftmost = parts.find(({ labels }) => labels[0].column === left) ?? parts[0];
  const [best] = [
    ...namingsOf(sheet, parts[0], columnsBeside(sheet, leftmost, 0), stacked, census, known),
    { columns: [], fit: 0 },
  ];
  const isUsable = area !== undefined && !columnsOf(parts[0]).includes(area.left);
  const shared = isUsable ? [...new Set([area.left, Math.min(area.right, area.left + 1)])] : best.columns;

  const bodies = parts.map((part, place): Body => {
    const own = isFirst(part, place)
      ? undefined
      : namingsOf(sheet, part, besideOf(part), census.rows[place], census, known).at(0);
    const nameColumns = own && own.fit > 0.5 ? own.columns : shared;
    const isBounded =
      isUsable && area.bottom > area.top && part.body.some((row) => row >= area.top && row <= area.bottom);
    function stated({ row, name }: Named): Verdict | undefined {
      const role = roleOf(placeOfLine(sheet, row)) ?? (name === '' ? undefined : roleOf(name));
      if (role) return role === 'skip' ? 'told' : role;
      return isBounded && (row < area.top || (row > area.bottom && name !== '')) ? 'told' : undefined;
    }
    const rows = census.rows[place].map((row) => ({ ...row, name: nameAt(sheet, row.row, nameColumns) }));
    return {
      sheet,
      part,
      nameColumns,
      rows,
      census,
      known,
      stated,
      isAmongNames: ({ row }) => isBounded && row >= area.top && row <= area.bottom,
    };
  });
  return { bodies, named: isUsable ? 1 : best.fit };
}

/** What two labels of one day have in common, however each is written. A week may be dated by its first day alone. */
function dayKeyOf(
  { text, numbers, month, weekday = '' }: Label,
  place: number,
  all: readonly Label[],
): string {
  const date = /^\d{4}-/.test(text) ? numbers.slice(1) : undefined;
  const isMonthGiven =
    month !== undefined && (place > 0 || all.at(1)?.month !== undefined || all.length <= 7);
  return (
    date ?? (isMonthGiven ? [month + 1, numbers[0]] : numbers.length > 1 ? numbers : [...numbers, weekday])
  ).join(' ');
}

/** A post's times may stand in the column after its name. */
function withTimes(body: Body): Body {
  const { sheet, nameColumns, rows, part } = body;
  const next = (nameColumns.at(-1) ?? NaN) + 1;
  const named = rows.filter(({ name }) => name !== '');
  if (
    !(next < part.labels[0].column) ||
    shareOf(named, ({ row }) => timesIn(nameAt(sheet, row, [next]))?.rest === '') < 0.4
  )
    return body;
  const own = [...nameColumns, next];
  return {
    ...body,
    nameColumns: own,
    rows: rows.map((row) => ({ ...row, name: nameAt(sheet, row.row, own) })),
  };
}

/** Lines may also come before their days, as where the dates are the last column, but only if a layout has its names there. */
function withLinesBefore(sheet: Sheet, [first, ...rest]: readonly Part[], layout: Layout): Part[] {
  const [names, dates] = [layout.names, layout.dates]
    .map(cellsNamed)
    .map((area) => area && areaFor(sheet, area));
  const isInPlace = !dates || first.rows.includes(dates.top);
  const before = names && isInPlace && sheet.isTurned ? range(Math.min(...first.rows)).slice(names.top) : [];
  return [{ ...first, body: [...before, ...first.body] }, ...rest];
}

/** The grid, with how well its lines are named and how much of their cells are codes or names, each from 0 to 1. */
export function blocksOf(
  sheet: Sheet,
  given: readonly Part[],
  layout: Layout,
  known?: Knowledge,
): { grid: Grid; named: number; coded: number } {
  const superseded: Grid['labels'][number][] = [];
  const parts = withLinesBefore(sheet, given, layout).flatMap((part) => {
    const gone = supersededIn(sheet, part.labels);
    superseded.push(...[...gone].map((label) => ({ ...label, row: part.rows[0] })));
    return splitAtNames(sheet, withoutEnds(sheet, part))
      .map((each) => ({ ...each, labels: each.labels.filter((label) => !gone.has(label)) }))
      .filter(({ labels }) => labels.length > 0);
  });
  const { bodies: plain, named } = bodiesOf(sheet, parts, layout, known);
  const cells =
    layout.cells ??
    cellsOf(
      sheet,
      parts[0],
      plain.flatMap(({ rows }) => rows),
      plain[0].nameColumns,
      known,
    );
  const all = cells === 'names' ? plain.map(withTimes) : plain;
  const judged = cells === 'names' ? verdictsOnPosts(all) : verdictsOnPeople(all);
  // Further days with nobody under them are a list of some kind, unless they repeat a header.
  const keyOf = ({ part }: Body): string => part.labels.map(dayKeyOf).join();
  const peopled = all.filter((_, place) => judged[place].includes('read')).map(keyOf);
  const isKept = (_: unknown, place: number): boolean =>
    place === 0 || cells === 'names' || peopled.includes(keyOf(all[place]));
  const [bodies, verdicts] = [all.filter(isKept), judged.filter(isKept)];

  const labels: Grid['labels'][number][] = [];
  const blocks: Block[] = [];
  const [texts, places]: [string[], number[][]] = [bodies.map(keyOf), []];
  bodies.forEach((body, place) => {
    const { part, nameColumns } = body;
    let lines = linesOf(body, verdicts[place]);
    const twins = blocks.filter(
      (_, other) =>
        texts[other] === texts[place] &&
        places[other][0] === places[texts.lastIndexOf(texts[place], place - 1)][0],
    );
    const before = new Set(
      twins.flatMap((twin) => twin.lines.filter(isRead).map(({ name }) => foldName(name))),
    );
    // The same labels head the same days, unless the same people come again under them.
    const comeAgain = shareOf(lines.filter(isRead), ({ name }) => before.has(foldName(name))) > 0.5;
    const isDated = part.labels
      .slice(1)
      .some(
        ({ numbers, month, weekday, isCount }) =>
          numbers.length > 1 ||
          month !== undefined ||
          (numbers.length > 0 && !isCount && weekday !== undefined && part.labels.length < 28),
      );
    // Two months can have the same numbers and weekdays.
    const [month, twinMonth] = [part, (bodies[blocks.indexOf(twins[0])] as Body | undefined)?.part].map(
      (each) => each?.labels[0].month,
    );
    const isOtherMonth = month !== undefined && twinMonth !== undefined && month !== twinMonth && !isDated;
    if (comeAgain && isDated && cells === 'duties')
      lines = linesOf(
        body,
        body.rows.map((row) => body.stated(row) ?? 'again'),
      );
    places.push(
      twins.length > 0 && (isDated || !comeAgain) && !isOtherMonth
        ? places[blocks.indexOf(twins[0])]
        : part.labels.map((label) => labels.push({ ...label, row: part.rows[0] }) - 1),
    );
    const columns = part.labels.flatMap((label, day) =>
      columnsOf({ labels: [label] }).map((column) => [column, places[place][day]] as const),
    );
    blocks.push({ headerRows: part.rows, columns: new Map(columns), nameColumns, lines });
  });

  const read = bodies.flatMap(({ rows }, place) =>
    rows.filter((row, line) => row.texts.length > 0 && blocks[place].lines[line].role === 'read'),
  );
  const coded =
    cells === 'names'
      ? 1
      : shareOf(read, (row) => row.coded >= 0.25 && row.numeric < 0.5) +
        shareOf(read, (row) => row.numeric >= 0.5) / 3;
  return {
    grid: { sheet, cells, labels, blocks, superseded },
    named: cells === 'names' ? 0.8 : named,
    coded,
  };
}
