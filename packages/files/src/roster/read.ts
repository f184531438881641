import type { Policy, Scenario } from '@rotaguard/scenario';
import { tableFromCsv } from '../csv.js';
import type { Draft } from '../draft.js';

import { decodeText, type Source } from '../source.js';
import { isWorkbook, readWorkbook } from '../workbook/read.js';
import { draftFromYaml } from '../yaml.js';
import { rosterFromSheets } from './from-grid.js';
import { rosterFromResult } from './result.js';

/** Reads a roster from a result file, or from a grid in CSV or Excel. Throws `InputError` if it does not fit the scenario. */
export async function readRoster(source: Source, scenario: Scenario): Promise<Required<Policy>> {
  if (isWorkbook(source)) return rosterFromSheets(source, await readWorkbook(source), scenario);
  const text = decodeText(source);
  return /^\s*\{/.test(text)
    ? rosterFromResult(source.name, draftOfResult(source.name, text), scenario)
    : rosterFromSheets(source, [{ ...tableFromCsv(source, text), name: '' }], scenario);
}

/** A file that is still as it was written needs none of the YAML parser's care, unless it has to be pointed into. */
function draftOfResult(file: string, text: string): Draft {
  let draft: Draft | undefined;
  const careful = (): Draft => (draft ??= draftFromYaml(file, text));
  try {
    const data: unknown = JSON.parse(text);
    if (JSON.stringify(data, undefined, 2) === text.trim())
      return { data, locate: (path) => careful().locate(path) };
  } catch {
    // The YAML parser says where the fault is.
  }
  return careful();
}
