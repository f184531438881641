import type { Policy, Scenario } from '@rotaguard/scenario';
import { tableFromCsv } from '../csv.js';
import type { Draft } from '../draft.js';
import { InputError } from '../errors.js';
import { decodeText, type Source } from '../source.js';
import { isWorkbook, readWorkbook } from '../workbook/read.js';
import { draftFromYaml } from '../yaml.js';
import { rosterFromGrid } from './grid.js';
import { rosterFromResult } from './result.js';

/** Reads a roster from a result file, or from a grid in CSV or Excel. Throws `InputError` if it does not fit the scenario. */
export async function readRoster(source: Source, scenario: Scenario): Promise<Required<Policy>> {
  if (isWorkbook(source)) {
    const sheets = await readWorkbook(source);
    const sheet =
      sheets.find(({ name }) => /^\s*roster\s*$/i.test(name)) ?? sheets.find(({ rows }) => rows.length > 0);
    if (!sheet) throw new InputError(source.name, { cause: 'the workbook is empty' });
    return rosterFromGrid(sheet, scenario);
  }
  const text = decodeText(source);
  return /^\s*\{/.test(text)
    ? rosterFromResult(source.name, draftOfResult(source.name, text), scenario)
    : rosterFromGrid(tableFromCsv(source.name, text), scenario);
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
