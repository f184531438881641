import { Caller } from './calls.js';
import type { Jobs } from './main.js';
import type { Progress } from './planning.js';

export type Helper = Caller<Jobs, Progress>;

export function startHelper(onProgress?: (progress: Progress) => void): Helper {
  return new Caller(new Worker(new URL('./main.ts', import.meta.url), { type: 'module' }), onProgress);
}

/** The rules are checked after every edit, and must not wait behind a simulation. */
export const checker = startHelper();
/** For all else but planning, which gets a worker of its own so that it can be ended. */
export const helper = startHelper();
