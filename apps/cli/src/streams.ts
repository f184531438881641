import { fstatSync, writeFileSync } from 'node:fs';
import { COMMAND_WORDS } from './catalogue.js';
import { causeOf } from './disk-faults.js';
import { EXIT } from './exit.js';

/** Makes a failure of stdout or stderr one line at most. The command goes on, so its files are still written. */
export function watchStreams(): void {
  process.stdout.on('error', reportLoss);
  process.stderr.on('error', () => undefined);
}

export function writeOut(text: string): void {
  try {
    // Into a file, Node's own stream would take a short write for a whole one.
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    reportLoss(error as NodeJS.ErrnoException);
  }
}

function reportLoss(error: NodeJS.ErrnoException): void {
  // A reader such as `head` closes the pipe once it has what it wants.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`standard output: ${COMMAND_WORDS.notice(...causeOf(error)).message}\n`);
  process.once('exit', () => (process.exitCode = EXIT.badInput));
}
