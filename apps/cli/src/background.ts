import type { JobInput, JobMessage, JobName, JobOrder, JobProgress, JobResult } from './jobs.js';
import { takeWorker } from './start-worker.js';
import { progressLine } from './terminal.js';

/** How long a job has to wind up by itself before it is ended: after Ctrl-C, and after its time limit. */
const GRACE = { seconds: 2, overTime: { seconds: 0.5, share: 0.04 } };

/** What is left of a time limit that began with the command. */
export function secondsLeft(timeLimit = Infinity): number {
  return Math.max(0, timeLimit - performance.now() / 1000);
}

export type Outcome<Result> = { readonly result: Result } | { readonly endedBy: 'time' | 'aborted' | 'size' };

/**
 * Runs a job in a worker, which leaves this thread free to draw progress and to hear Ctrl-C.
 * A job that cannot stop in time, inside a solver perhaps, is ended; its last progress is then the best there is.
 *
 * @param onProgress Returns the text for the progress line.
 */
export function runInBackground<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  timeLimit = Infinity,
  onProgress?: (progress: JobProgress<Name>) => string,
): Promise<Outcome<JobResult<Name>>> {
  const order: JobOrder = {
    name,
    input,
    deadline: Date.now() + 1000 * timeLimit,
    stop: new Int32Array(new SharedArrayBuffer(4)),
  };
  const worker = takeWorker();
  worker.postMessage(order);
  const line = progressLine();
  const timers: NodeJS.Timeout[] = [];
  let interrupt = (): void => undefined;

  return new Promise<Outcome<JobResult<Name>>>((resolve, reject) => {
    const endIn = (milliseconds: number, endedBy: 'time' | 'aborted'): NodeJS.Timeout => {
      const timer = setTimeout(() => resolve({ endedBy }), milliseconds);
      timers.push(timer);
      return timer;
    };
    interrupt = () => {
      const isRepeat = Atomics.exchange(order.stop, 0, 1) === 1;
      worker.postMessage('stop');
      endIn(isRepeat ? 0 : 1000 * GRACE.seconds, 'aborted');
    };
    process.on('SIGINT', interrupt);
    const { seconds, share } = GRACE.overTime;
    const clock =
      timeLimit < Infinity ? endIn(1000 * (timeLimit * (1 + share) + seconds), 'time') : undefined;

    worker.on('error', (error: NodeJS.ErrnoException) =>
      error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? resolve({ endedBy: 'size' }) : reject(error),
    );
    worker.on('exit', () => reject(new Error('the worker ended without an answer')));
    worker.on('message', (message: JobMessage) => {
      if (message.kind === 'progress') line.update(onProgress?.(message.progress as JobProgress<Name>) ?? '');
      else if (message.kind === 'clockStopped') clearTimeout(clock);
      else if (message.kind === 'done') resolve({ result: message.result as JobResult<Name> });
      else reject(Object.assign(new Error(), message.error));
    });
  }).finally(() => {
    process.off('SIGINT', interrupt);
    line.clear();
    timers.forEach(clearTimeout);
    void worker.terminate();
  });
}
