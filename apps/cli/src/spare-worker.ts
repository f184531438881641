import { Worker } from 'node:worker_threads';

export const THREAD_FILE = new URL('./thread.js', import.meta.url);

let spare: Worker | undefined;

/** Starts a worker for a job. Until it has one, it holds nothing up. */
export function startWorker(): Worker {
  // Whatever a solver prints stays out of this process's output.
  const worker = new Worker(THREAD_FILE, { workerData: 'job', stdout: true, stderr: true });
  worker.unref();
  return worker;
}

export function keepSpareWorker(worker: Worker | undefined): void {
  spare = worker;
}

/** Has the spare worker load a solver ahead of its job. */
export function prepareSolver(name: string): void {
  spare?.postMessage(name);
}

export function takeWorker(): Worker {
  const worker = spare ?? startWorker();
  spare = undefined;
  worker.ref();
  return worker;
}
