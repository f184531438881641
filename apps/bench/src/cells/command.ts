import { execFile } from 'node:child_process';
import type { Plan, ResultFile } from '@rotaguard/planner';
import { ROOT } from '../instances.js';

export interface CommandRun {
  /** From the start of the process to its end. */
  readonly seconds: number;
  readonly output: string;
}

/** Runs a Node program from the repository's root. It may end with any code that is no fault of its own. */
export function runProgram(script: string, args: readonly string[]): Promise<CommandRun> {
  const started = performance.now();
  const options = { cwd: ROOT, maxBuffer: Infinity };
  return new Promise((resolve, reject) =>
    execFile(process.execPath, [script, ...args], options, (error, output, message) => {
      if (error && error.code !== 3 && error.code !== 4) reject(new Error(message || error.message));
      else resolve({ seconds: (performance.now() - started) / 1000, output });
    }),
  );
}

type Printed = Partial<ResultFile<Plan>> & { readonly status: string };

/** Runs the built command with `--json`. */
export async function runCommand(args: readonly string[]): Promise<{ seconds: number; printed: Printed }> {
  const { seconds, output } = await runProgram('apps/cli/dist/main.js', [...args, '--json']);
  return { seconds, printed: JSON.parse(output) as Printed };
}
