#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { keepSpareWorker } from './spare-worker.js';

// V8 would otherwise spend seconds of another core on optimising parts of a solver that run for a millisecond.
setFlagsFromString('--wasm-tiering-budget=20000000');
if (['plan', 'replan', 'solve'].includes(process.argv[2])) keepSpareWorker();
await import('./program.js');
