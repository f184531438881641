import {
  describePath,
  parseScenario,
  type Problem,
  type Roster,
  type Scenario,
  ScenarioError,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { warningsOf, withDisease } from '@rotaguard/scenario/internal';
import type { Draft } from '../draft.js';
import { faultOfProblem, InputError, refuse, type Warning } from '../errors.js';
import { decodeText, extensionOf, noting, type Source } from '../source.js';
import { isWorkbook, readSheets, readWorkbook } from '../workbook/read.js';
import { draftFromYaml } from '../yaml.js';
import { draftFromCurtoisQu, isCurtoisQu } from './curtois-qu.js';
import { readQuotedNumbers } from './quoted-numbers.js';
import { draftFromStaffTable, draftFromTables } from './tables.js';

export interface ScenarioFile {
  readonly scenario: Scenario;
  /** What the file says, in the shape of a YAML scenario: to edit, or to write in another format. */
  readonly input: ScenarioInput;
  /** Puts a later complaint about the scenario in terms of the file. */
  locate(error: ScenarioError): InputError;
  /** What was skipped or guessed, and what the planner may not want: in the scenario, and in a roster if one is given. */
  warnings(roster?: Roster): Warning[];
}

/**
 * Reads a scenario from YAML, JSON, Excel or Curtois and Qu's format. Throws `InputError`.
 *
 * @param staffList A CSV file or a workbook whose staff take the place of the scenario's.
 */
export async function readScenario(source: Source, staffList?: Source): Promise<ScenarioFile> {
  const notes: Warning[] = [];

  const draft = await draftOf(noting(source, notes));
  return scenarioFileOf(
    source.name,
    draft,
    staffList && { ...(await staffDraftOf(noting(staffList, notes))), file: staffList.name },
    notes,
  );
}

/**
 * Validates a draft, with a list of staff from another file if there is one.
 *
 * @param notes What was skipped or guessed in making the draft.
 */
export function scenarioFileOf(
  file: string,
  draft: Draft,
  staff?: Draft & { readonly file: string },
  notes: readonly Warning[] = [],
): ScenarioFile {
  const data =
    staff && typeof draft.data === 'object'
      ? { ...draft.data, staff: [], ...(staff.data as object) }
      : draft.data;

  const originOf = ({ path }: Problem): Draft & { readonly file: string } =>
    staff && (path[0] === 'staff' || staff.locate(path) !== undefined) ? staff : { ...draft, file };

  function locate({ problems }: ScenarioError): InputError {
    // One file at a time: the scenario's own faults come first.
    const own = problems.filter((problem) => originOf(problem) !== staff);
    const shown = (own.length > 0 ? own : problems).slice(0, 100);
    return new InputError(
      own.length > 0 ? file : (staff?.file ?? file),
      shown.map((problem) => faultOfProblem(problem, originOf(problem).locate(problem.path))),
    );
  }

  try {
    const [scenario, input] = [parseScenario(data), withDisease(data as ScenarioInput)];
    const warnings = (roster?: Roster): Warning[] =>
      notes.concat(
        warningsOf(input, scenario, roster).map((problem) => {
          const origin = originOf(problem);
          return {
            file: origin.file,
            place: origin.locate(problem.path) ?? describePath(problem.path),
            ...problem,
          };
        }),
      );
    return {
      scenario,
      input: typeof input.testing === 'string' ? { ...input, testing: { preset: input.testing } } : input,
      locate,
      warnings,
    };
  } catch (error) {
    throw error instanceof ScenarioError ? locate(error) : error;
  }
}

async function draftOf(source: Source): Promise<Draft> {
  if (isWorkbook(source)) return draftFromTables(source.name, await readWorkbook(source));
  if (['.csv', '.xlsx'].includes(extensionOf(source.name))) {
    decodeText(source);
    refuse(source.name, undefined, 'file.notAScenario');
  }
  const text = decodeText(source);
  if (isCurtoisQu(text)) return draftFromCurtoisQu(source.name, text);
  const draft = draftFromYaml(source.name, text);
  readQuotedNumbers(draft.data);
  return draft;
}

async function staffDraftOf(source: Source): Promise<Draft> {
  const sheets = await readSheets(source);
  const sheet =
    sheets.find(({ name }) => /^\s*staff\s*$/i.test(name)) ??
    sheets.find(({ isHidden }) => !isHidden) ??
    sheets[0];
  if (sheets.length > 1) sheet.warn(0, undefined, 'sheet.ofStaff', { given: sheet.name });
  return draftFromStaffTable(sheet);
}
