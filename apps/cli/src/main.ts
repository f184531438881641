#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addEvaluate } from './commands/evaluate.js';
import { addExport } from './commands/export.js';
import { addImport } from './commands/import.js';
import { addInit } from './commands/init.js';
import { addNext } from './commands/next.js';
import { addPlan } from './commands/plan.js';
import { addPresets } from './commands/presets.js';
import { addReplan } from './commands/replan.js';
import { addServe } from './commands/serve.js';
import { addSimulate } from './commands/simulate.js';
import { addSolve } from './commands/solve.js';
import { addTrace } from './commands/trace.js';
import { addWhatHelps } from './commands/what-helps.js';
import { addSweep } from './commands/sweep.js';
import { EXIT, isUserError } from './exit.js';
import { watchStreams, writeOut } from './streams.js';
import { printFailure, printWarnings } from './terminal.js';

const program = new Command('rotaguard')
  .description("Rosters a clinic's staff so that an outbreak takes out as few of them as possible.")
  .version(manifest.version)
  .configureOutput({ writeOut })
  .exitOverride();
for (const add of [
  addInit,
  addImport,
  addPresets,
  addPlan,
  addEvaluate,
  addReplan,
  addNext,
  addSimulate,
  addTrace,
  addWhatHelps,
  addSweep,
  addExport,
  addSolve,
  addServe,
])
  add(program);

watchStreams();

try {
  await program.parseAsync();
} catch (error) {
  const wantsJson = process.argv.includes('--json');
  if (error instanceof CommanderError) {
    // Commander has already said what is wrong.
    if (error.exitCode !== 0) printFailure(error.message, { json: wantsJson, quiet: true });
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (isUserError(error)) {
    printFailure(error.message, { json: wantsJson });
    process.exitCode = EXIT.badInput;
  } else {
    printFailure(
      `This is a fault in Rotaguard, not in your files.\n${(error as Error).stack ?? String(error)}`,
      { json: wantsJson },
    );
    process.exitCode = EXIT.ourFault;
  }
}
printWarnings();
