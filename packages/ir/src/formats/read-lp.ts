import { ModelFileError } from '../errors.js';
import type { Model } from '../model.js';
import { checkBounds, type DraftRow, ModelDraft, OBJECTIVE, parseFinite, parseNumber } from './draft.js';
import { type Token, tokenize } from './lp-tokens.js';

/** Reads a model in CPLEX's LP format. Throws `ModelFileError`. */
export function readLp(text: string): Model {
  return new LpReader(tokenize(text)).read();
}

class LpReader {
  private readonly tokens: readonly Token[];
  private readonly draft = new ModelDraft();
  private at = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  read(): Model {
    const sense = this.peek('section')?.text;
    if (sense !== 'minimize' && sense !== 'maximize') return this.fail('Minimize or Maximize');
    this.at++;
    this.draft.sense = sense;
    this.readLabel();
    this.draft.offset = this.readSum(OBJECTIVE);

    for (;;) {
      const { text: section, line } = this.take(
        'section',
        'a sign, or a heading such as Subject To, Bounds or End',
      );
      if (section === 'end') return this.draft.toModel();
      if (section === 'minimize' || section === 'maximize')
        throw new ModelFileError(line, 'there is a second objective');
      while (!this.peek('section')) {
        if (this.at === this.tokens.length) this.fail('End');
        if (section === 'unsupported')
          throw new ModelFileError(line, 'this section is beyond a linear or integer model');
        if (section === 'rows') this.readRow();
        else if (section === 'bounds') this.readBound();
        else this.readInteger(section === 'binaries');
      }
    }
  }

  private readRow(): void {
    const row = this.draft.addRow(this.readLabel() ?? '', -Infinity, Infinity);
    const isRanged = this.readLeftSide(row);
    const start = this.at;
    const constant = this.readSum(row.index);
    if (this.at === start) this.fail('a term');
    if (!isRanged || this.peek('relation')) this.readRightSide(row);
    const isOnItsLine = this.peek('name')?.line === this.tokens[this.at - 1].line;
    if (isOnItsLine && !this.peek('colon', 1)) this.fail('a number alone on the right-hand side');
    row.lower -= constant;
    row.upper -= constant;
  }

  private readBound(): void {
    const sides = { name: '', index: 0, lower: NaN, upper: NaN };
    const hasLeftSide = this.readLeftSide(sides);
    const { text: name, line } = this.take('name', 'a variable');
    const column = this.draft.column(name);
    if (this.peek('name')?.text.toLowerCase() === 'free') {
      this.at++;
      [sides.lower, sides.upper] = [-Infinity, Infinity];
    } else if (!hasLeftSide || this.peek('relation')) {
      this.readRightSide(sides);
    }
    if (!Number.isNaN(sides.lower)) column.lower = sides.lower;
    if (!Number.isNaN(sides.upper)) column.upper = sides.upper;
    checkBounds(column, line);
  }

  private readInteger(isBinary: boolean): void {
    const column = this.draft.column(this.take('name', 'a variable').text);
    column.integer = true;
    if (isBinary) [column.lower, column.upper] = [Math.max(0, column.lower), Math.min(1, column.upper)];
  }

  private readLabel(): string | undefined {
    if (!this.peek('colon', 1)) return undefined;
    this.at += 2;
    return this.tokens[this.at - 2].text;
  }

  /** Reads a row's terms for as long as signs join them, and returns the constant. */
  private readSum(row: number): number {
    let constant = 0;
    let hasTerm = this.peek('sign') ?? this.peek('number') ?? this.peek('name');
    for (; hasTerm; hasTerm = this.peek('sign')) {
      let value = this.readSigns();
      const number = this.peek('number');
      if (number) value *= parseFinite(this.take('number', '').text, number.line);
      if (number && !this.peek('name')) {
        constant += value;
      } else {
        const { entries } = this.draft.column(this.take('name', 'a number or a variable').text);
        entries.set(row, (entries.get(row) ?? 0) + value);
      }
    }
    return constant;
  }

  /** Reads the likes of `3 <=`, if that is what comes next. */
  private readLeftSide(sides: DraftRow): boolean {
    const signs = this.peek('sign') ? 1 : 0;
    if (!this.peek('number', signs) || !this.peek('relation', signs + 1)) return false;
    const value = this.readValue();
    const { text } = this.take('relation', '');
    if (text !== '>=') sides.lower = value;
    if (text !== '<=') sides.upper = value;
    return true;
  }

  private readRightSide(sides: DraftRow): void {
    const { text, line } = this.take('relation', 'a sign, <=, >= or =');
    const value = this.readValue();
    if (text !== '<=') sides.lower = value;
    if (text !== '>=') sides.upper = value;
    if (sides.lower === Infinity || sides.upper === -Infinity) checkBounds(sides, line);
  }

  private readValue(): number {
    const sign = this.readSigns();
    const { text, line } = this.take('number', 'a number');
    return sign * parseNumber(text, line) + 0;
  }

  private readSigns(): number {
    let sign = 1;
    while (this.peek('sign')) if (this.tokens[this.at++].text === '-') sign = -sign;
    return sign;
  }

  private peek(kind: Token['kind'], ahead = 0): Token | undefined {
    const token = this.tokens.at(this.at + ahead);
    return token?.kind === kind ? token : undefined;
  }

  private take(kind: Token['kind'], expected: string): Token {
    const token = this.peek(kind) ?? this.fail(expected);
    this.at++;
    return token;
  }

  private fail(expected: string): never {
    const [token, previous] = [this.tokens.at(this.at), this.tokens.at(Math.max(0, this.at - 1))];
    // What is missing before a heading, or before the next row, is missing from the line before it.
    const isCutShort = !token || token.kind === 'section' || this.peek('colon', 1) !== undefined;
    const found = !token
      ? 'the end of the file'
      : token.kind === 'section'
        ? 'a heading'
        : `"${token.text.slice(0, 40)}"`;
    throw new ModelFileError(
      (isCutShort ? previous : token)?.line ?? 1,
      `expected ${expected}, but found ${found}`,
    );
  }
}
