import { Worker } from 'node:worker_threads';

let spare: Worker | undefined;

/** Starts a worker ahead of its job, so that it loads while this thread reads the files. Unused, it holds nothing up. */
export function keepSpareWorker(): void {
  spare = takeWorker();
  spare.unref();
}

export function takeWorker(): Worker {
  // Whatever a solver prints stays out of this process's output.
  const worker = spare ?? new Worker(new URL('./worker.js', import.meta.url), { stdout: true, stderr: true });
  spare = undefined;
  worker.ref();
  return worker;
}
