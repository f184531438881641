// Where a job's worker starts, and each thread that helps it.
import { workerData } from 'node:worker_threads';
import { loadBundle } from './bundle.js';

const work = loadBundle('work');
if (workerData === 'job') work.serveJob();

export const { runTask } = work;
