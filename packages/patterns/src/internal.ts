// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { COUNTING_WORDS, isRefutedByCounting } from './problem/counting.js';
export { SEARCH_TASK } from './search/tasks.js';

export { PASS_TASK } from './enumeration/pass.js';
