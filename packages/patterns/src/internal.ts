// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { COUNTING_WORDS, isRefutedByCounting } from './problem/counting.js';
export { SEARCH_TASK } from './search/tasks.js';

export { breakTies } from './ties/break.js';
export type { Ties } from './ties/list.js';
export { PASS_TASK } from './enumeration/pass.js';
