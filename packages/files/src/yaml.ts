import type { Path } from '@rotaguard/scenario';
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import type { Remark } from './catalogue/index.js';
import type { Draft } from './draft.js';
import { InputError, refuse } from './errors.js';

/** Far more than any scenario needs, and few enough to parse in seconds. */
const MOST_VALUES = 1_000_000;

const PARSER_FAULTS: Partial<Record<YAMLError['code'], Remark>> = {
  TAB_AS_INDENT: ['yaml.tabs'],
  MULTIPLE_DOCS: ['yaml.documents'],
  RESOURCE_EXHAUSTION: ['yaml.tooDeep'],
};

/** Reads YAML, or JSON, which is a kind of YAML. */
export function draftFromYaml(file: string, text: string): Draft {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): string => `line ${lineCounter.linePos(offset).line}`;
  const refuseSize = (): never => refuse(file, undefined, 'yaml.tooLarge', { most: MOST_VALUES });
  let parsed: Document | undefined;

  function document(): Document {
    if (parsed) return parsed;
    if ((text.match(/[,[{]|^ *[^\s#]/gm)?.length ?? 0) > MOST_VALUES) refuseSize();
    parsed = parseDocument(text.replaceAll('\u00a0', ' '), {
      lineCounter,
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: 'silent',
    });
    const error = parsed.errors.at(0);
    if (error)
      refuse(
        file,
        lineAt(error.pos[0]),
        ...(PARSER_FAULTS[error.code] ?? ['yaml.invalid', { detail: error.message }]),
      );
    if (parsed.contents === null) refuse(file, undefined, 'yaml.onlyComments');
    // The parser's own check for repeated keys takes quadratic time.
    visit(parsed, {
      Map(_, { items }, ancestors) {
        const holdsPoints = ancestors.some(
          (node) => isPair(node) && isScalar(node.key) && node.key.value === 'changePoints',
        );
        const keys = new Set<unknown>();
        for (const { key, value } of items) {
          if (!isScalar(key)) continue;
          if (keys.size === keys.add(key.value).size)
            refuse(file, lineAt(key.range?.[0] ?? 0), 'yaml.repeatedKey', { given: String(key.value) });
          // A name such as 007 or 1.10 is text, whatever YAML makes of it.
          if (
            ['name', 'shift', 'room', 'title', 'person'].includes(String(key.value)) &&
            !holdsPoints &&
            isScalar(value) &&
            typeof value.value === 'number'
          ) {
            value.value = value.source;
          }
        }
      },
    });
    return parsed;
  }

  function data(): unknown {
    const contents = document();
    try {
      const value: unknown = contents.toJS({ maxAliasCount: -1 });
      return countValues(value) > MOST_VALUES ? refuseSize() : value;
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof RangeError) refuse(file, undefined, 'yaml.tooDeep');
      return refuse(file, undefined, 'yaml.unresolved', { detail: (error as Error).message });
    }
  }

  return { data: data(), locate: (path) => lineAt(offsetOf(document(), path)) };
}

/** Counts what aliases expand to, but stops past the limit. */
function countValues(root: unknown): number {
  const pending = [root];
  let count = 0;
  while (pending.length > 0 && count <= MOST_VALUES) {
    const value = pending.pop();
    if (typeof value === 'object' && value !== null)
      for (const item of Object.values(value)) count += Math.sign(pending.push(item));
  }
  return count;
}

/** Where a field's key is, or else the nearest thing that encloses it. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}
