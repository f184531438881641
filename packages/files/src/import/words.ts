import { foldName, nameFinder } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { refuse } from '../errors.js';
import { decodeText, type Source } from '../source.js';

/** Reads a text word by word, whatever parts the words, and says on which line something is not as expected. */
export class Words {
  readonly file: string;
  private readonly words: readonly { readonly text: string; readonly line: number }[];
  private next = 0;

  constructor(source: Source) {
    this.file = source.name;
    this.words = decodeText(source)
      .split('\n')
      .flatMap((line, index) => (line.match(/[^\s=(),]+/g) ?? []).map((text) => ({ text, line: index + 1 })));
  }

  get isAtEnd(): boolean {
    return this.next >= this.words.length;
  }

  isAt(keyword: string): boolean {
    return foldName(this.words.at(this.next)?.text ?? '') === foldName(keyword);
  }

  /** Complains of the word that was read last. */
  fail(...remark: Remark): never {
    return refuse(this.file, `line ${this.words.at(this.next - 1)?.line ?? 1}`, ...remark);
  }

  word(what: string): string {
    return this.isAtEnd ? this.fail('inrc2.ends', { wanted: what }) : this.words[this.next++].text;
  }

  keyword(keyword: string): this {
    const text = this.word(keyword);
    return foldName(text) === foldName(keyword)
      ? this
      : this.fail('inrc2.unexpected', { wanted: keyword, given: text.slice(0, 60) });
  }

  number(): number {
    const text = this.word('a number');
    return /^\d{1,4}$/.test(text) ? Number(text) : this.fail('inrc2.notWhole', { given: text.slice(0, 60) });
  }

  /** The one of `names` that the next word is. */
  oneOf(what: string, names: readonly string[]): string {
    const text = this.word(`a ${what}`);
    return names[
      nameFinder(names)(text) ??
        this.fail('label.unknown', { of: what, given: text.slice(0, 60), hint: hintFor(text, names) })
    ];
  }

  end(): void {
    if (!this.isAtEnd) this.fail('inrc2.extra', { given: this.word('').slice(0, 60) });
  }
}
