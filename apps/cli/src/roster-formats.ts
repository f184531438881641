import { gridOf, writeCsv } from '@rotaguard/files';
import { type Evaluation, toResultFile } from '@rotaguard/planner';
import type { Scenario } from '@rotaguard/scenario';
import type { Formats } from './outputs.js';
import { toJson } from './terminal.js';

export interface RosterOutput {
  readonly scenario: Scenario;
  readonly result: Evaluation;
}

export const ROSTER_FORMATS: Formats<RosterOutput> = {
  '.json': ({ scenario, result }) => toJson(toResultFile(scenario, result)),
  '.csv': ({ scenario, result }) => writeCsv(gridOf(scenario, result)),
};
