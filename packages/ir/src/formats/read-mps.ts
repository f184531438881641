import { ModelFileError } from '../errors.js';
import type { Model } from '../model.js';
import {
  checkBounds,
  type DraftColumn,
  type DraftRow,
  linesOf,
  ModelDraft,
  OBJECTIVE,
  parseFinite,
  parseNumber,
} from './draft.js';

/** A lone word at the margin, or a quadratic section with its row. */
const OTHER_HEADING = /^(?!max|min)(\w+\s*|(QSECTION|QCMATRIX)\s.*)$/i;

/** Where the fields of a fixed-format line start and end. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];

/**
 * Reads a model in MPS format, free or fixed. Throws `ModelFileError`.
 *
 * As in CPLEX and HiGHS, a right-hand side on the objective is its offset negated, an integer between markers
 * that has no bound at all is binary, and a negative upper bound alone takes away the lower bound of 0.
 */
export function readMps(text: string): Model {
  const lines = linesOf(text);
  try {
    return new MpsReader((line) => line.trim().split(/\s+/)).read(lines);
  } catch (freeError) {
    // Only the fixed format allows a space within a name. Of two failures, the later one is the real fault.
    try {
      return new MpsReader(fixedFields).read(lines);
    } catch (fixedError) {
      const isLater =
        fixedError instanceof ModelFileError &&
        freeError instanceof ModelFileError &&
        fixedError.line > freeError.line;
      throw isLater ? fixedError : freeError;
    }
  }
}

function fixedFields(line: string, number: number): string[] {
  const gaps = FIXED_FIELDS.map(([, end], index) => line.slice(end, FIXED_FIELDS[index + 1]?.[0] ?? end + 1));
  if (gaps.join('').trim() !== '') throw new ModelFileError(number, 'a field runs outside its columns');
  return FIXED_FIELDS.map(([start, end]) => line.slice(start, end).trim()).filter(Boolean);
}

interface MpsRow {
  readonly type: string;
  /** The objective has none. */
  readonly row?: DraftRow;
  rhs?: number;
  range?: number;
}

class MpsReader {
  private readonly split: (line: string, number: number) => string[];
  private readonly draft = new ModelDraft();
  private readonly rows = new Map<string, MpsRow>();
  private readonly hasBound = new Set<DraftColumn>();
  private readonly hasLowerBound = new Set<DraftColumn>();
  /** Of the RHS, RANGES and BOUNDS sections, only the first set in each is the model's. */
  private readonly sets = new Map<string, string>();
  private objective: string | undefined;
  private isInteger = false;
  private line = 0;

  private readonly sections: Partial<Record<string, (fields: string[]) => void>> = {
    OBJSENSE: ([word]) => this.readSense(word),
    OBJNAME: ([name]) => (this.objective = name),
    ROWS: (fields) => this.readRow(fields),
    COLUMNS: (fields) => this.readColumn(fields),
    RHS: (fields) => this.readSides('rhs', fields),
    RANGES: (fields) => this.readSides('range', fields),
    BOUNDS: (fields) => this.readBound(fields),
  };

  constructor(split: (line: string, number: number) => string[]) {
    this.split = split;
  }

  read(lines: readonly string[]): Model {
    let section: ((fields: string[]) => void) | undefined;
    for (const text of lines) {
      this.line++;
      if (/^\s*(\*(\s|$)|$)|^\*/.test(text)) continue;
      const [first, ...rest] = text.trim().split(/\s+/);
      const heading = first.toUpperCase();
      if (heading === 'ENDATA' && rest.length === 0) return this.finish();
      if (heading === 'NAME' && !section) {
        this.draft.name = rest.at(0);
      } else if (this.sections[heading] && (rest.length === 0 || /^OBJ\w+\s+\S+\s*$/i.test(text))) {
        section = this.sections[heading];
        if (rest.length > 0) section(rest);
      } else if (!section || OTHER_HEADING.test(text)) {
        this.fail(`"${first.slice(0, 40)}" is not a section of a linear or integer model`);
      } else {
        section(this.split(text, this.line));
      }
    }
    this.line = lines.findLastIndex((text) => text.trim() !== '') + 1 || 1;
    return this.fail('the file ends before ENDATA');
  }

  private readSense(word: string): void {
    if (!/^(max|min)(imi[sz]e)?$/i.test(word)) this.fail(`OBJSENSE must be MAX or MIN, not "${word}"`);
    this.draft.sense = /^max/i.test(word) ? 'maximize' : 'minimize';
  }

  private readRow(fields: string[]): void {
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (fields.length !== 2) this.fail('a row needs a type and a name');
    if (!/^[NLGE]$/.test(type)) this.fail(`"${fields[0]}" is not a row type; it must be N, L, G or E`);
    if (this.rows.has(name)) this.fail(`row "${name}" is declared twice`);
    const isObjective = type === 'N' && (this.objective ??= name) === name;
    const row = isObjective
      ? undefined
      : this.draft.addRow(name, 'GE'.includes(type) ? 0 : -Infinity, 'LE'.includes(type) ? 0 : Infinity);
    this.rows.set(name, { type, row });
  }

  private readColumn([name, ...pairs]: string[]): void {
    if (/^'?MARKER'?$/i.test(pairs[0] ?? '') && !this.rows.has(pairs[0])) {
      if (!/^'?INT(ORG|END)'?$/i.test(pairs[1] ?? '')) this.fail("a marker must be 'INTORG' or 'INTEND'");
      this.isInteger = /ORG/i.test(pairs[1]);
      return;
    }
    if (pairs.length !== 2 && pairs.length !== 4)
      this.fail('a column needs its name, then one or two pairs of a row and a number');
    const column = this.draft.column(name);
    column.integer ||= this.isInteger;
    for (let at = 0; at < pairs.length; at += 2) {
      const index = this.rowNamed(pairs[at]).row?.index ?? OBJECTIVE;
      if (column.entries.has(index)) this.fail(`column "${name}" is in row "${pairs[at]}" twice`);
      column.entries.set(index, parseFinite(pairs[at + 1], this.line));
    }
  }

  private readSides(side: 'rhs' | 'range', fields: string[]): void {
    if (fields.length < 2 || fields.length > 5)
      this.fail('this line needs one or two pairs of a row and a number');
    const pairs = fields.slice(fields.length % 2);
    if (fields.length === 2 && this.rows.has(fields[1]) && !this.rows.has(fields[0]))
      this.fail('a number is missing');
    if (fields.length % 2 === 1 && !this.isFirstSet(side, fields[0])) return;
    for (let at = 0; at < pairs.length; at += 2) {
      const entry = this.rowNamed(pairs[at]);
      entry[side] = (entry.row ? parseNumber : parseFinite)(pairs[at + 1], this.line);
      const { type, row, rhs = 0, range } = entry;
      if (!row) this.draft.offset = 0 - rhs;
      if (!row || type === 'N') continue;
      const width = range === undefined ? (type === 'E' ? 0 : Infinity) : Math.abs(range);
      const isUpper = type === 'L' || (type === 'E' && (range ?? 0) < 0);
      row.lower = !isUpper ? rhs : width === Infinity ? -width : rhs - width;
      row.upper = isUpper ? rhs : width === Infinity ? width : rhs + width;
      checkBounds(row, this.line);
    }
  }

  private readBound([given, ...fields]: string[]): void {
    const type = given.toUpperCase();
    if (!/^(UP|LO|FX|LI|UI|FR|MI|PL|BV)$/.test(type))
      this.fail(`"${given}" is not a bound type of a linear or integer model`);
    if (fields.length < 1 || fields.length > 3)
      this.fail('a bound needs a type, a column and perhaps a number');
    // The set's name is optional, and so is the number after a type that needs none.
    const hasSet =
      fields.length === 3 ||
      (fields.length === 2 &&
        this.draft.columns.has(fields[1]) &&
        (/FR|MI|PL|BV/.test(type) || !this.draft.columns.has(fields[0])));
    if (hasSet && !this.isFirstSet('bound', fields[0])) return;
    const [name, number] = fields.slice(hasSet ? 1 : 0);
    const column = this.draft.columns.get(name) ?? this.fail(`there is no column "${name}"`);

    const value = /FR|MI|PL|BV/.test(type) ? undefined : parseNumber(number, this.line);
    if (/LO|FX|LI|FR|MI|BV/.test(type)) {
      column.lower = value ?? (type === 'BV' ? 0 : -Infinity);
      this.hasLowerBound.add(column);
    }
    if (/UP|FX|UI|FR|PL|BV/.test(type)) column.upper = value ?? (type === 'BV' ? 1 : Infinity);
    column.integer ||= /LI|UI|BV/.test(type);
    this.hasBound.add(column);
    checkBounds(column, this.line);
  }

  private finish(): Model {
    for (const column of this.draft.columns.values()) {
      if (column.integer && !this.hasBound.has(column)) column.upper = 1;
      if (column.upper < 0 && !this.hasLowerBound.has(column)) column.lower = -Infinity;
    }
    return this.draft.toModel();
  }

  private isFirstSet(section: string, name: string): boolean {
    if (!this.sets.has(section)) this.sets.set(section, name);
    return this.sets.get(section) === name;
  }

  private rowNamed(name: string): MpsRow {
    return this.rows.get(name) ?? this.fail(`there is no row "${name}"`);
  }

  private fail(cause: string): never {
    throw new ModelFileError(this.line, cause);
  }
}
