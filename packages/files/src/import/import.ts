import type { ScenarioInput } from '@rotaguard/scenario';
import { InputError, refuse, type Warning } from '../errors.js';
import { type ScenarioFile, scenarioFileOf } from '../scenario/read.js';
import { decodeText, noting, type Source } from '../source.js';
import { isWorkbook } from '../workbook/read.js';
import { inputFromInrc2, isInrc2 } from './inrc2.js';
import { readOwnSheet } from './own-sheet.js';
import { Words } from './words.js';

/**
 * Makes a scenario from a ward's own roster, in Excel or CSV, or from the files of an INRC-II instance in order.
 * After a roster may come files that list its staff or its codes. Its `warnings` list every guess. Throws `InputError`.
 *
 * @param options.start The scenario's first day, as `YYYY-MM-DD`. The roster's days before it become `previous`.
 */
export async function importScenario(
  sources: readonly Source[],
  { start }: { readonly start?: string } = {},
): Promise<ScenarioFile> {
  const isInstance = sources.some(
    (source) =>
      !isWorkbook(source) &&
      /^\s*(SCENARIO\s*=|HISTORY\s*\n|WEEK_DATA\s)/i.test(decodeText({ ...source, onWarning: undefined })),
  );
  if (!isInstance) {
    const { outcome } = await readOwnSheet(sources, start);
    if (outcome instanceof InputError) throw outcome;
    return outcome.file;
  }
  const notes: Warning[] = [];
  const input = fromInstance(
    sources.map((source) => noting({ ...source, onWarning: undefined }, notes)),
    start,
  );
  for (const note of notes) sources[0].onWarning?.(note);
  return scenarioFileOf(sources[0].name, { data: input, locate: () => undefined }, undefined, notes);
}

function fromInstance(sources: readonly Source[], start: string | undefined): ScenarioInput {
  const files = sources.map((source) => new Words(source));
  const stranger = files.find((file) => !isInrc2(file));
  if (stranger) refuse(stranger.file, undefined, 'inrc2.otherFile');
  if (start !== undefined && new Date(start).getUTCDay() !== 1)
    refuse(sources[0].name, undefined, 'inrc2.notMonday', { date: start });
  const input = inputFromInrc2(files);
  return { ...input, horizon: { ...input.horizon, start } };
}
