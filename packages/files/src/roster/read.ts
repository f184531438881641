import type { Scenario } from '@rotaguard/scenario';
import { tableFromCsv } from '../csv.js';
import { decodeText, type Source } from '../source.js';
import { draftFromYaml } from '../yaml.js';
import { rosterFromGrid } from './grid.js';
import type { RosterFile } from './lines.js';
import { rosterFromResult } from './result.js';

/** Reads a roster from a result file or a grid. Throws `InputError` if it does not fit the scenario. */
export async function readRoster(source: Source, scenario: Scenario): Promise<RosterFile> {
  const text = decodeText(source);
  return /^\s*\{/.test(text)
    ? rosterFromResult(source.name, draftFromYaml(source.name, text), scenario)
    : rosterFromGrid(tableFromCsv(source.name, text), scenario);
}
