export { writeCsv } from './csv.js';
export { type Fault, InputError } from './errors.js';
export { gridOf } from './roster/grid.js';
export type { RosterFile } from './roster/lines.js';
export { readRoster } from './roster/read.js';
export { readScenario, type ScenarioFile } from './scenario/read.js';
export { SCENARIO_TEMPLATE } from './scenario/template.js';
export { checkFileSize, decodeText, extensionOf, type Source } from './source.js';
