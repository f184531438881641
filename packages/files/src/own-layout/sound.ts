import { foldName, type Scenario } from '@rotaguard/scenario';
import { type Grid, silent } from '../grid/grid.js';
import { EMPTY_WEEKDAY, type Layout } from '../grid/layout.js';
import { cellsOf } from '../import/cells.js';
import { codesIn } from '../import/codes.js';
import { periodOf } from '../import/period.js';
import type { Reading } from '../roster/from-grid.js';
import { plainLeaveAmong } from '../roster/leave.js';
import type { Sheet } from '../table.js';
import { keyOf, LEAVE, OFF } from './days.js';
import type { Job } from './job.js';

/**
 * The codes that may be handed out. One that is taken for a day off only because nobody has said what it means may
 * not, and nor may one that is another code with a remark, or one for a special kind of leave or sickness.
 */
export function soundCodes(
  grid: Grid,
  sheets: readonly Sheet[],
  reading: Reading,
  { codes = [] }: Scenario,
  layout: Layout,
): Pick<Job, 'isSound' | 'statedCodes'> {
  const cells = cellsOf([periodOf(silent(grid), undefined)], layout);
  const keys = sheets.map((sheet) => ({ ...sheet, warn: () => undefined }));
  const [{ meanings: answered, legend }, { meanings: proposed }] = [
    layout,
    { ...layout, codes: undefined },
  ].map((each) => codesIn(silent(grid), [cells, undefined], keys, each));
  const keyFor = (code: string): string | undefined => {
    const meaning = reading.meaningOf(code);
    return meaning && !(meaning.guess && 'bare' in meaning.guess) ? keyOf(meaning) : undefined;
  };
  const isOwn = (code: string): boolean => {
    const [key, meaning] = [keyFor(code), answered.get(foldName(code))?.meaning];
    const as = answered.get(foldName(code))?.as ?? proposed.get(foldName(code))?.as;
    return (
      key !== undefined && (key !== OFF || meaning !== undefined) && (as === undefined || keyFor(as) !== key)
    );
  };
  const stated = [
    ...codes.map(({ code }) => code),
    ...Object.keys(layout.codes ?? {}),
    ...[...legend.values()].map(({ code }) => code),
  ];
  const isPlainLeave = plainLeaveAmong(
    [...stated, ...[...cells.codes.values()].map(({ code }) => code)].filter(
      (code) => keyFor(code) === LEAVE && isOwn(code),
    ),
    (code) => legend.get(foldName(code))?.meaning,
  );
  const isPlainlySick = (code: string): boolean => proposed.get(foldName(code))?.meaning === 'sick';
  const hasPlainlySick = [...proposed.keys()].some((code) => isPlainlySick(code) && keyFor(code) === 'sick');
  const isSound = (code: string): boolean =>
    isOwn(code) &&
    (keyFor(code) !== LEAVE || isPlainLeave(code)) &&
    (keyFor(code) !== 'sick' || !hasPlainlySick || isPlainlySick(code));
  return {
    isSound,
    statedCodes: stated
      .filter((code) => code !== EMPTY_WEEKDAY && isSound(code))
      .sort((a, b) => a.length - b.length),
  };
}
