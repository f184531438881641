import { execFile } from 'node:child_process';
import type { Plan, ResultFile } from '@rotaguard/planner';
import { ROOT } from '../instances.js';

/** Runs a Node program from the repository's root, for its output. It may end with any code that is no fault of its own. */
export function runProgram(script: string, args: readonly string[]): Promise<string> {
  const options = { cwd: ROOT, maxBuffer: Infinity };
  return new Promise((resolve, reject) =>
    execFile(process.execPath, [script, ...args], options, (error, output, message) => {
      if (error && error.code !== 3 && error.code !== 4) reject(new Error(message || error.message));
      else resolve(output);
    }),
  );
}

type Printed = Partial<ResultFile<Plan>> & { readonly status: string };

/** Runs the built command with `--json`. The seconds are from the start of its process to its end. */
export async function runCommand(args: readonly string[]): Promise<{ seconds: number; printed: Printed }> {
  const started = performance.now();
  const output = await runProgram('apps/cli/dist/main.js', [...args, '--json']);
  return { seconds: (performance.now() - started) / 1000, printed: JSON.parse(output) as Printed };
}
