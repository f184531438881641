// For Rotaguard's apps only. Nothing here is kept from one release to the next.
export { helpRows, helpVerdict } from './help-rows.js';
export {
  budgetText,
  changeLines,
  exceptionsOf,
  lackLines,
  measuresOf,
  testDayLines,
  totalText,
  wishLines,
} from './words.js';

/** These load the library for charts, which most commands do without. */
export const loadHelpReport = (): Promise<typeof import('./what-helps.js')> => import('./what-helps.js');
export const loadMeetings = (): Promise<typeof import('./meetings.js')> => import('./meetings.js');
