// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { CREWS_TASK } from './crews.js';
export { OUTBREAK_TASK } from './goals.js';
export { SCORES_TASK } from './judge.js';
export { leastSecondsToSearch } from './minimise.js';
