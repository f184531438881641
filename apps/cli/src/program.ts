import { CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addEvaluate } from './commands/evaluate.js';
import { addExport } from './commands/export.js';
import { addHolidays } from './commands/holidays.js';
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
import { addBalances } from './commands/ward/balances.js';
import { addByHand } from './commands/ward/by-hand.js';
import { addFacts } from './commands/ward/facts.js';
import { addHistory } from './commands/ward/history.js';
import { addPhone } from './commands/ward/phone.js';
import { addPublication } from './commands/ward/publication.js';
import { addRecord } from './commands/ward/record.js';
import { addSettings } from './commands/ward/settings.js';
import { EXIT, failureOf } from './exit.js';
import { Program } from './options.js';
import { watchStreams, writeOut } from './streams.js';
import { printFailure, printWarnings, warn } from './terminal.js';

const program = new Program('rotaguard')
  .description("Rosters a clinic's staff so that an outbreak takes out as few of them as possible.")
  .version(manifest.version)
  .configureOutput({ writeOut })
  .exitOverride();
for (const add of [
  addInit,
  addImport,
  addPresets,
  addHolidays,
  addPlan,
  addEvaluate,
  addReplan,
  addNext,
  addSimulate,
  addTrace,
  addWhatHelps,
  addRecord,
  addFacts,
  addBalances,
  addPhone,
  addByHand,
  addPublication,
  addSettings,
  addHistory,
  addSweep,
  addExport,
  addSolve,
  addServe,
])
  add(program);
for (const command of program.commands) command.option('--json', 'print one JSON value and nothing else');

watchStreams();

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already said what is wrong, or has shown the help that was asked for.
  const isSaid = error instanceof CommanderError;
  if (!isSaid || error.exitCode !== 0) {
    const failure = failureOf(error instanceof Error ? error : new Error(String(error)));
    if (process.argv.includes('--json')) printFailure(failure);
    if (!isSaid) warn(failure.message);
    process.exitCode = failure.code === 'internal' ? EXIT.ourFault : EXIT.badInput;
  }
}
printWarnings();
