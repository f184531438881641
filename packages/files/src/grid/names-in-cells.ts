import { foldName } from '@rotaguard/scenario';
import { textOf } from '../table.js';
import { cached, isCount } from './census.js';
import { type Grid, isRead } from './grid.js';
import { foldWord } from './languages.js';
import { mayBeAName, namesIn } from './names.js';
import { absenceNamed } from './vocabulary.js';

/**
 * Gives a function that reads the names in a cell, by how the rest of the sheet writes them. "Lee, Ann" is one name if
 * its parts are never seen alone, "Lee Roy" is two if both mostly are, and accents make no difference.
 *
 * @param isKnown Whether a text is the name of one of the staff, if they are known.
 */
export function nameReader(
  { sheet, blocks }: Grid,
  isKnown?: (text: string) => boolean,
): (cell: string) => string[] {
  const texts = blocks.flatMap(({ lines, columns }) =>
    lines
      .filter(isRead)
      .flatMap(({ row }) =>
        [...columns.keys()].flatMap((column) => textOf(sheet.rows[row][column]).split(/\s*[\n;/]\s*/)),
      ),
  );
  const [alone, seenIn] = [new Map<string, number>(), new Map<string, Set<string>>()];
  for (const text of texts) alone.set(foldName(text), (alone.get(foldName(text)) ?? 0) + 1);
  for (const text of new Set(texts))
    for (const part of namesIn(text)) seenIn.set(part, (seenIn.get(part) ?? new Set()).add(text));
  const timesAlone = (text: string): number => alone.get(foldName(text)) ?? 0;
  const isName =
    isKnown ??
    ((text: string): boolean =>
      /^[^,\n;/&+]+,[^,\n;/&+]+$/.test(text) &&
      namesIn(text).some((part) => seenIn.get(part)?.size === 1) &&
      namesIn(text).every((part) => timesAlone(part) === 0));
  const areSeveral = (name: string): boolean =>
    !isName(name) &&
    name.split(' ').every((word) => isKnown?.(word) ?? timesAlone(word) > 2 * timesAlone(name));

  const spellings = new Map<string, string>();
  function spelt(name: string): string {
    if (isKnown?.(name) || !spellings.has(foldWord(name))) spellings.set(foldWord(name), name);
    return spellings.get(foldWord(name)) ?? name;
  }
  for (const name of isKnown ? seenIn.keys() : []) spelt(name);
  return cached((cell) =>
    namesIn(cell, isName)
      .flatMap((name) => (areSeveral(name) ? name.split(' ') : name))
      .filter((name) => isName(name) || mayBeAName(name) || (!absenceNamed(name) && !isCount(name)))
      .map(spelt),
  );
}
