// For Rotaguard's apps only. Nothing here is kept from one release to the next.
export { helpRows, helpVerdict } from './help-rows.js';
export { testDayLines } from './words.js';

/** It loads the library for charts, which most commands do without. */
export const loadHelpReport = (): Promise<typeof import('./what-helps.js')> => import('./what-helps.js');
