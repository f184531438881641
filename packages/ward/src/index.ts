export { changeSettings, type SettingsOptions } from './change-settings.js';
export type { Dates } from './dates.js';
export { assign, dutiesIn, type Spot } from './duties.js';
export { type Fact, factsOf, type NewFact, personNamed, record, takeBack } from './facts.js';
export { readWard, writeWard } from './file.js';
export { wardFrom } from './import.js';
export type { Duty } from './layers.js';
export { keepRoster, type Request, requestOf } from './planning.js';
export { changesIn, type Difference, publish } from './publication.js';
export { apply, type Change, type Edit, merge, undo, type Ward } from './record.js';
export { scenarioOf, type WardScenario } from './scenario.js';
export { wardJsonSchema } from './schema.js';
export { periodAt, type Settings, settingsOf } from './settings.js';
export { WardError } from './words.js';

export { type Accounts, accountsIn, type WardAccount } from './balances.js';
