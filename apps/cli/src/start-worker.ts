import { Worker } from 'node:worker_threads';

let waiting: Worker | undefined;

/** Starts the worker for the next job. It holds nothing up, and whatever a solver prints stays out of the output. */
export function startWorker(): Worker {
  waiting ??= new Worker(new URL('./worker.js', import.meta.url), { stdout: true, stderr: true });
  waiting.unref();
  return waiting;
}

export function takeWorker(): Worker {
  const worker = startWorker();
  waiting = undefined;
  worker.ref();
  return worker;
}
