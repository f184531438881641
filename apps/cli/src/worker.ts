// The worker in which a job runs.
import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { Notice } from '@rotaguard/scenario';
import { type JobContext, type JobMessage, type JobOrder, JOBS } from './jobs.js';

const [{ name, input, deadline, stop }] = (await once(parentPort as MessagePort, 'message')) as [JobOrder];
const post = (message: JobMessage): void => parentPort?.postMessage(message);

// A solver that blocks this thread never sees a message, so the signal also reads the shared flag.
const signal = Object.defineProperty(new AbortController().signal, 'aborted', {
  get: () => Atomics.load(stop, 0) === 1,
});
parentPort?.once('message', () => signal.dispatchEvent(new Event('abort')));

const context: JobContext<unknown> = {
  limits: () => ({ signal, timeLimit: Math.max(0, deadline - Date.now()) / 1000 }),
  stopClock: () => post({ kind: 'clockStopped' }),
  report: (progress) => post({ kind: 'progress', progress }),
};

try {
  post({ kind: 'done', result: await JOBS[name](input as never, context) });
} catch (thrown) {
  const error: Error & Notice = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { message, stack, code, params } = error;
  post({ kind: 'failed', error: { name: error.name, message, stack, code, params } });
}
