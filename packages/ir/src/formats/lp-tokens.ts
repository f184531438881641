import { ModelFileError } from '../errors.js';
import { linesOf } from './draft.js';

export interface Token {
  readonly kind: 'section' | 'number' | 'name' | 'sign' | 'relation' | 'colon';
  /** A section's or a relation's standard spelling; otherwise as it was written. */
  readonly text: string;
  readonly line: number;
}

const SECTIONS = {
  minimize: 'minimi[sz]e|minimum|min',
  maximize: 'maximi[sz]e|maximum|max',
  rows: 'subject\\s+to|such\\s+that|st\\.?|s\\.t\\.?',
  bounds: 'bounds?',
  integers: 'generals?|gen|integers?',
  binaries: 'binary|binaries|bin',
  end: 'end',
  unsupported: 'semi-continuous|semis?|sos[12]?|lazy\\s+constraints|user\\s+cuts|general\\s+constraints',
};

/** A heading starts a line, unless what follows makes it a label or a variable. */
const HEADINGS = Object.entries(SECTIONS)
  .reverse()
  .map(([section, words]) => ({
    section,
    pattern: new RegExp(`^\\s*(?:${words})(?=\\s|$)(?!\\s*[:<>=]|\\s+free\\b)`, 'i'),
  }));

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<relation>[<>]=?|=[<>=]?)|(?<sign>[+-])|(?<colon>:)|(?<name>[^\s\d.+\-<>=:*^[\]][^\s+\-<>=:*^]*)|\S/gi;

/** Whether a reader might take this name for a word of the format. */
export function isReserved(name: string): boolean {
  return (
    /^(free|inf|infinity|nan|subject|such|e\d*)$/i.test(name) ||
    HEADINGS.some(({ pattern }) => pattern.test(name))
  );
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const uncommented = text.replace(/\\\*[^]*?\*\\/g, (comment) => comment.replace(/[^\r\n]/g, ' '));
  linesOf(uncommented).forEach((whole, index) => {
    const line = index + 1;
    let rest = whole.replace(/\\.*/, '');
    const heading = HEADINGS.find(({ pattern }) => pattern.test(rest));
    if (heading) {
      tokens.push({ kind: 'section', text: heading.section, line });
      rest = rest.replace(heading.pattern, '');
    }
    for (const { 0: found, groups = {} } of rest.matchAll(TOKEN)) {
      const kind = (['number', 'relation', 'sign', 'colon', 'name'] as const).find((each) => groups[each]);
      if (!kind) throw new ModelFileError(line, `"${found}" has no place in a linear model`);
      const relation = found.includes('<') ? '<=' : found.includes('>') ? '>=' : '=';
      tokens.push({
        kind: /^inf(inity)?$/i.test(found) ? 'number' : kind,
        text: kind === 'relation' ? relation : found,
        line,
      });
    }
  });
  return tokens;
}
