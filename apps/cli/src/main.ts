#!/usr/bin/env node
import { startWorker } from './start-worker.js';

// The worker loads while this thread loads the commands and reads the files.
if (['plan', 'replan', 'solve'].includes(process.argv[2])) startWorker();
await import('./program.js');
