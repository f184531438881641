// For Rotaguard's apps only. Nothing here is kept from one release to the next.
export { FILE_WORDS } from './catalogue/index.js';
export { holdsMoreThanARoster } from './roster/holds-more.js';
export { calendarIdOf, writeScenarioCalendar } from './roster/calendar.js';

/** It loads the library for workbooks, which most commands do without. */
export const loadOwnLayout = (): Promise<typeof import('./own-layout/write.js')> =>
  import('./own-layout/write.js');
export { importWithKey } from './import/import.js';
export type { Key } from './import/sheet.js';
export { isWorkbook, readSheets } from './workbook/read.js';
export { readPastedStaff } from './import/pasted.js';

export { noting } from './source.js';
export { sentByName, type WardCalendars, wardCalendars } from './ward/calendars.js';
export { readSettings, writeSettings } from './ward/settings.js';
export { isWardFile, locateInWard, readWardFile } from './ward/read.js';
