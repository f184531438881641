import { foldName } from '@rotaguard/scenario';
import { oneLine, textOf } from '../table.js';
import { cached, isCount, shareOf } from './census.js';
import { type Grid, isRead } from './grid.js';
import { foldWord } from './languages.js';
import { mayBeAName, namesIn } from './names.js';
import { timesIn } from './times.js';
import { absenceNamed, isVacancy } from './vocabulary.js';

export interface InCell {
  /** Someone who is marked as away, as in "Lee (sick)", has that word and does not hold the post. */
  readonly names: readonly { readonly name: string; readonly away?: string }[];
  readonly remarks: readonly string[];
}

/**
 * Gives a function that reads the names in a cell, by how the rest of the sheet writes them. "Lee, Ann" is one name if
 * its parts are never seen alone, "Lee Roy" is two if both mostly are, and accents make no difference.
 *
 * @param isKnown Whether a text is the name of one of the staff, if they are known.
 */
export function nameReader(
  { sheet, blocks }: Grid,
  isKnown?: (text: string) => boolean,
): (cell: string) => InCell {
  const texts = blocks.flatMap(({ lines, columns }) =>
    lines.filter(isRead).flatMap(({ row }) =>
      [...columns.keys()].flatMap((column) =>
        textOf(sheet.rows[row][column])
          .split(/\s*[\n;/]\s*/)
          .map((text) => timesIn(text)?.rest ?? text),
      ),
    ),
  );
  const [alone, seenIn] = [new Map<string, number>(), new Map<string, Set<string>>()];
  for (const text of texts) alone.set(foldName(text), (alone.get(foldName(text)) ?? 0) + 1);
  for (const text of new Set(texts))
    for (const part of namesIn(text)) seenIn.set(part, (seenIn.get(part) ?? new Set()).add(text));
  const areCapitalised = shareOf([...seenIn.keys()], mayBeAName) > 0.6;
  const timesAlone = (text: string): number => alone.get(foldName(text)) ?? 0;
  const isName =
    isKnown ??
    ((text: string): boolean =>
      /^[^,\d;/&+]+,[^,\d;/&+]+$/.test(text) &&
      namesIn(text).some((part) => seenIn.get(part)?.size === 1) &&
      namesIn(text).every((part) => timesAlone(part) === 0));
  const areSeveral = (name: string): boolean =>
    !isName(name) &&
    name.split(' ').every((word) => isKnown?.(word) ?? timesAlone(word) > 2 * timesAlone(name));

  // A remark among the names is not written as they are, and does not come again.
  const isRemark = (text: string): boolean =>
    absenceNamed(text) !== undefined ||
    isCount(text) ||
    (areCapitalised &&
      !/^\p{Lu}[\p{L}\d .'-]*$/u.test(text) &&
      (seenIn.get(text)?.size ?? 0) < 2 &&
      timesAlone(text) < 3);
  const spellings = new Map<string, string>();
  function spelt(name: string): string {
    if (isKnown?.(name) || !spellings.has(foldWord(name))) spellings.set(foldWord(name), name);
    return spellings.get(foldWord(name)) ?? name;
  }
  for (const name of isKnown ? seenIn.keys() : []) spelt(name);
  const isSomeone = (name: string): boolean =>
    isName(name) || (!isVacancy(name) && (mayBeAName(name) || !isRemark(name)));
  return cached((cell) => {
    const times = isName(cell) ? undefined : timesIn(cell);
    const all = namesIn(cell, isName).flatMap((name) => (areSeveral(name) ? name.split(' ') : name));
    const named = all.filter(isSomeone).map((name) => {
      const remark = /^\s*[(（]([^()（）]+)[)）]/.exec(oneLine(cell).split(name).at(1) ?? '')?.[1].trim();
      return { name: spelt(name), remark, away: remark && absenceNamed(remark) ? remark : undefined };
    });
    return {
      names: named,
      remarks: [
        ...named.flatMap(({ remark, away }) => (remark && !away ? `(${remark})` : [])),
        ...all.filter((name) => !isSomeone(name) && !absenceNamed(name)),
        ...(times ? [`${times.start}-${times.end}`] : []),
      ],
    };
  });
}
