// What a thread that helps with one plan does.
export { runTask } from '@rotaguard/planner';
