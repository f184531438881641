#!/usr/bin/env node
import { keepSpareWorker } from './spare-worker.js';

if (['plan', 'replan', 'solve'].includes(process.argv[2])) keepSpareWorker();
await import('./program.js');
