import {
  describePath,
  parseScenario,
  type Scenario,
  ScenarioError,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { draftFromCurtoisQu, isCurtoisQu } from '../curtois-qu.js';
import type { Draft } from '../draft.js';
import { InputError } from '../errors.js';
import { decodeText, type Source } from '../source.js';
import { draftFromYaml } from '../yaml.js';

export interface ScenarioFile {
  readonly scenario: Scenario;
  /** What the file says, in the shape of a YAML scenario: to edit, or to write in another format. */
  readonly input: ScenarioInput;
}

/** Reads a scenario, telling its format from its content. Throws `InputError`. */
export async function readScenario(source: Source): Promise<ScenarioFile> {
  const draft = draftOf(source);
  try {
    return { scenario: parseScenario(draft.data), input: draft.data as ScenarioInput };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const faults = error.problems.map(({ path, message }) => ({
      place: draft.locate(path),
      cause: `${describePath(path)}: ${message}`,
    }));
    throw new InputError(source.name, faults);
  }
}

function draftOf(source: Source): Draft {
  const text = decodeText(source);
  return (isCurtoisQu(text) ? draftFromCurtoisQu : draftFromYaml)(source.name, text);
}
