export { runTask } from '@rotaguard/planner';
export { serveJob } from './worker.js';
