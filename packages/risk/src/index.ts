export { exnr, patternExnr } from './exnr.js';
export { type Exposure, exposureOf } from './exposure.js';
export { forEachMeeting, newInteractions } from './interactions.js';
