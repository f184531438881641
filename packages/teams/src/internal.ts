// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { TEAMS_TASK, usualTeamSeconds } from './search.js';
