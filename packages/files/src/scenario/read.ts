import {
  describePath,
  parseScenario,
  type Problem,
  type Scenario,
  ScenarioError,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { tableFromCsv } from '../csv.js';
import type { Draft } from '../draft.js';
import { InputError } from '../errors.js';
import { decodeText, extensionOf, type Source } from '../source.js';
import { isWorkbook, readWorkbook } from '../workbook/read.js';
import { draftFromYaml } from '../yaml.js';
import { draftFromCurtoisQu, isCurtoisQu } from './curtois-qu.js';
import { draftFromStaffTable, draftFromTables } from './tables.js';

export interface ScenarioFile {
  readonly scenario: Scenario;
  /** What the file says, in the shape of a YAML scenario: to edit, or to write in another format. */
  readonly input: ScenarioInput;
  /** Puts a later complaint about the scenario in terms of the file. */
  locate(error: ScenarioError): InputError;
}

/**
 * Reads a scenario from YAML, JSON, Excel or Curtois and Qu's format. Throws `InputError`.
 *
 * @param staffList A CSV file or a workbook whose staff take the place of the scenario's.
 */
export async function readScenario(source: Source, staffList?: Source): Promise<ScenarioFile> {
  const draft = await draftOf(source);
  const staff = staffList && (await staffDraftOf(staffList));
  const data =
    staff && typeof draft.data === 'object'
      ? { ...draft.data, staff: [], ...(staff.data as object) }
      : draft.data;

  function locate({ problems }: ScenarioError): InputError {
    const isInList = ({ path }: Problem): boolean =>
      staff !== undefined && (path[0] === 'staff' || staff.locate(path) !== undefined);
    // One file at a time: the scenario's own faults come first.
    const own = problems.filter((problem) => !isInList(problem));
    const [file, origin, shown] =
      own.length > 0 || !staff ? [source, draft, own] : [staffList, staff, problems];
    return new InputError(
      file.name,
      shown.slice(0, 100).map(({ path, message }) => ({
        place: origin.locate(path),
        cause: `${describePath(path)}: ${message}`,
      })),
    );
  }

  try {
    return { scenario: parseScenario(data), input: data as ScenarioInput, locate };
  } catch (error) {
    throw error instanceof ScenarioError ? locate(error) : error;
  }
}

async function draftOf(source: Source): Promise<Draft> {
  if (isWorkbook(source)) return draftFromTables(source.name, await readWorkbook(source));
  if (['.csv', '.xlsx'].includes(extensionOf(source.name))) {
    decodeText(source);
    throw new InputError(source.name, {
      cause:
        'this is not a scenario, which is a YAML, JSON or .xlsx file; a CSV file can hold a roster or a staff list',
    });
  }
  const text = decodeText(source);
  return (isCurtoisQu(text) ? draftFromCurtoisQu : draftFromYaml)(source.name, text);
}

async function staffDraftOf(source: Source): Promise<Draft> {
  if (!isWorkbook(source)) return draftFromStaffTable(tableFromCsv(source.name, decodeText(source)));
  const sheets = await readWorkbook(source);
  return draftFromStaffTable(sheets.find(({ name }) => /^\s*staff\s*$/i.test(name)) ?? sheets[0]);
}
