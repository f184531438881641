import { type Area, columnLetters, columnOfLetters } from '../../table.js';
import { type Axis, LAST } from '../areas.js';
import { attributeOf, changed, escapeXml, replaceElements, unescapeXml } from '../xml.js';

/** One coordinate of a reference, from 0. */
export interface End {
  readonly index: number;
  /** Written with a dollar sign. */
  readonly isFixed: boolean;
}

/** A cell has one end on each axis, and a range two. Whole columns have none for rows, and whole rows none for columns. */
export interface Reference extends Readonly<Record<Axis, readonly End[]>> {
  /** As it is written, so it may be a run of tabs such as `Jan:Mar`, or another file's such as `[1]Jan`. */
  readonly sheet?: string;
}

/** Each is given one kind of thing that a formula names, and says what to name instead. Nothing stands for `#REF!`. */
export interface Rewriter {
  readonly reference?: (reference: Reference) => Reference | undefined;
  readonly sheet?: (name: string) => string;
  /** A defined name, or a table's. */
  readonly name?: (name: string, sheet: string | undefined) => string | undefined;
  /** The column of a structured reference, or its first and last, or none. */
  readonly columns?: (table: string, names: readonly string[]) => readonly string[] | undefined;
}

export const BROKEN = '#REF!';

const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const [COLUMN, ROW] = [String.raw`\$?[A-Za-z]{1,3}`, String.raw`\$?\d+`];
const BRACKET = String.raw`\[(?:'.|[^\[\]'])*\]`;
const TOKEN = new RegExp(
  String.raw`"(?:[^"]|"")*"|(?:('(?:[^']|'')*'|#REF|(?:\[\d+\])?${WORD}+(?::${WORD}+)?|\[\d+\])!)?` +
    String.raw`(?:(${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?!${WORD}|[(\[!])` +
    String.raw`|(${WORD}+)(?:(\()|\[((?:'.|${BRACKET}|[^\[\]'])*)\])?)`,
  'gsu',
);

export const isSame = (one: string | undefined, other: string | undefined): boolean =>
  one?.toLowerCase() === other?.toLowerCase();

/** A formula that names other things. Its texts, and all else, stay as they are. */
export function rewrite(formula: string, rewriter: Rewriter): string {
  return formula.replace(TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [written, cells, word, call, brackets] = groups;
    if ((cells ?? word) === undefined || call !== undefined) return token;
    const sheet = written?.replace(/^'(.*)'$/s, (_, inner: string) => inner.replaceAll("''", "'"));
    const other = sheet === undefined ? sheet : (rewriter.sheet?.(sheet) ?? sheet);
    const prefix =
      other === undefined ? '' : other === sheet ? `${written}!` : `'${other.replaceAll("'", "''")}'!`;

    const reference = cells === undefined ? undefined : referenceOf(cells, sheet);
    if (reference) {
      const moved = rewriter.reference ? rewriter.reference(reference) : reference;
      return prefix + (moved === reference ? (cells ?? '') : referenceText(moved));
    }
    const old = word ?? cells ?? '';
    const name = rewriter.name ? rewriter.name(old, sheet) : old;
    if (name === undefined) return BROKEN;
    if (brackets === undefined) return prefix + name;
    const inner = sheet?.startsWith('[') ? brackets : withColumns(old, brackets, rewriter);
    return inner === undefined ? BROKEN : `${prefix}${name}[${inner}]`;
  });
}

function referenceOf(cells: string, sheet: string | undefined): Reference | undefined {
  const reference = { sheet, row: [] as End[], column: [] as End[] };
  for (const [, mark, letters, digits] of cells.matchAll(/(\$?)(?:([A-Za-z]+)|(\d+))/g)) {
    const [axis, index] = letters
      ? (['column', columnOfLetters(letters)] as const)
      : (['row', Number(digits) - 1] as const);
    if (index < 0 || index > LAST[axis]) return undefined;
    reference[axis].push({ index, isFixed: mark !== '' });
  }
  return reference;
}

function referenceText(reference: Reference | undefined): string {
  if (!reference) return BROKEN;
  const { row, column } = reference;
  const text = (end: End | undefined, spell: (index: number) => string): string =>
    end ? (end.isFixed ? '$' : '') + spell(end.index) : '';
  return (row.length > 0 ? row : column)
    .map((_, at) => text(column.at(at), columnLetters) + text(row.at(at), (index) => String(index + 1)))
    .join(':');
}

/** The inside of `Rota[Total]`, or of `Rota[[#This Row],[1]:[31]]`. */
function withColumns(table: string, brackets: string, { columns }: Rewriter): string | undefined {
  if (!columns) return brackets;
  const isList = brackets.trimStart().startsWith('[');
  const list = isList ? brackets : `[${brackets}]`;
  const pattern = /\[((?:'.|[^[\]'#])(?:'.|[^[\]'])*)\]/gs;
  const names = Array.from(list.matchAll(pattern), ([, name]) => name.replace(/'(.)/gs, '$1'));
  const others = columns(table, names);
  if (!others) return undefined;
  if (others.every((name, at) => name === names[at])) return brackets;
  let at = 0;
  const text = list.replace(pattern, () => `[${others[at++].replace(/['#[\]@]/g, "'$&")}]`);
  return isList || others[0] !== others[0].trim() ? text : text.slice(1, -1);
}

export function areaOfReference({ row, column }: Reference): Area {
  const [rows, columns] = [row, column].map((ends) => ends.map(({ index }) => index));
  return {
    top: rows.length > 0 ? Math.min(...rows) : 0,
    bottom: rows.length > 0 ? Math.max(...rows) : LAST.row,
    left: columns.length > 0 ? Math.min(...columns) : 0,
    right: columns.length > 0 ? Math.max(...columns) : LAST.column,
  };
}

/** A formula as it would be if it were copied some rows down and some columns along. */
export function filledAlong(formula: string, by: Partial<Record<Axis, number>>): string {
  const along = (ends: readonly End[], axis: Axis): End[] =>
    ends.map(({ index, isFixed }) => ({
      index: isFixed ? index : (index + (by[axis] ?? 0) + LAST[axis] + 1) % (LAST[axis] + 1),
      isFixed,
    }));
  return rewrite(formula, {
    reference: ({ sheet, row, column }) => ({
      sheet,
      row: along(row, 'row'),
      column: along(column, 'column'),
    }),
  });
}

const FORMULA_ELEMENT =
  /(<(?:\w+:)?(?:f|formula[12]?|calculatedColumnFormula|totalsRowFormula|Fmla(?:Link|Range))(?:\s[^<>]*)?(?<!\/)>)([^<]+)/g;
const FORMULA_ATTRIBUTE =
  /(\s(?:fmlaLink|fmlaRange|linkedCell|listFillRange|textlink)="|<(?:\w+:)?cfvo\b[^<>]*?\sval=")([^"]+)/g;

/** Changes the formulas that are not cells': those of rules, links, tables' columns, charts and controls. */
export function changeFormulasIn(xml: string, change: (formula: string) => string): string {
  const one = (all: string, start: string, text: string): string => {
    const formula = unescapeXml(text);
    const other = change(formula);
    return other === formula ? all : start + escapeXml(other);
  };
  return replaceElements(
    xml.replace(FORMULA_ELEMENT, one).replace(FORMULA_ATTRIBUTE, one),
    'hyperlink',
    (link) => {
      const location = attributeOf(link, 'id') === undefined ? attributeOf(link, 'location') : undefined;
      const other = location === undefined ? location : change(location);
      return other === location ? link.text : changed(link, { location: other });
    },
  );
}
