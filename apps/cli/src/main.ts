#!/usr/bin/env node
import { loadBundle, tuneEngine } from './bundle.js';
import { startWorker } from './spare-worker.js';

tuneEngine();
// The worker loads while this thread reads the files.
const spare = ['plan', 'replan', 'solve'].includes(process.argv[2]) ? startWorker() : undefined;
void loadBundle('program').runProgram(spare);
