// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { refutationByCounting } from './problem/counting.js';
export { wagesCost, withWagesAlone } from './problem/wages.js';
export { COUNTING_WORDS } from './problem/words.js';
export { SEARCH_TASK } from './search/tasks.js';

export { PASS_TASK } from './enumeration/pass.js';
