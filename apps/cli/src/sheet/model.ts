// The ward's own workbook, of which --like and --own-layout write a copy.
import { extensionOf, InputError } from '@rotaguard/files';
import { loadOwnLayout, meaningsIn, overlaid, type SheetSource, workbookOf } from '@rotaguard/files/internal';
import { everyLine } from '@rotaguard/scenario';
import { checkWritable, isSameFile } from '../disk.js';
import { misuse, refuseFile } from '../exit.js';
import { loadPlainSource } from '../inputs.js';
import type { SharedFlags } from '../options.js';
import type { Subject } from '../subject.js';
import { noteWarnings } from '../terminal.js';
import { layoutOf } from './layout.js';

const isWorkbookName = (name: string): boolean => ['.xlsx', '.xlsm'].includes(extensionOf(name));

/**
 * The workbook to copy for the `--out` files, if there is one. One that will not do is refused before the work.
 *
 * @param replacedFile A roster that the result may be written over.
 */
export async function modelOf(
  { name, scenario, record, layout: saved }: Subject,
  flags: SharedFlags,
  replacedFile: string | undefined,
): Promise<SheetSource | undefined> {
  const { like, ownLayout, out = [] } = flags;
  const workbooks = out.filter(isWorkbookName);
  if (ownLayout && (workbooks.length === 0 || like !== undefined)) misuse('usage.ownLayout');
  if (like !== undefined && workbooks.length === 0) misuse('usage.like');
  const ofOtherKinds = [like, replacedFile].filter((each) => each !== undefined && !isWorkbookName(each));
  for (const each of workbooks) {
    await checkWritable(each, ofOtherKinds);
    const hasModel = like !== undefined || ownLayout === true || (await isSameFile(each, replacedFile));
    if (extensionOf(each) === '.xlsm' && !hasModel) misuse('usage.macros');
  }
  if (like === undefined && !(record && ownLayout)) return undefined;

  const source: SheetSource =
    like === undefined
      ? {
          ...((record && workbookOf(record.file.ward)) ?? refuseFile(name, 'ward.noWorkbook')),
          sheet: flags.sheet,
          onWarning: (warning) => noteWarnings([warning]),
        }
      : await loadPlainSource(like, flags);
  const [given, { writeInOwnLayout }] = await Promise.all([layoutOf(flags), loadOwnLayout()]);
  async function tried(layout: SheetSource['layout']): Promise<SheetSource> {
    const model = { ...source, layout: overlaid({ ...layout, tab: undefined }, given) };
    await writeInOwnLayout({ ...model, onWarning: undefined }, scenario, { roster: everyLine(scenario, []) });
    return model;
  }
  // Another workbook need not have the shape of the ward's own.
  return tried(saved).catch((error: unknown) => {
    if (!(error instanceof InputError && saved)) throw error;
    return tried(meaningsIn(saved));
  });
}
