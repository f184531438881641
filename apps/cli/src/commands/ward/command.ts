import type { Program } from '../../options.js';
import type { DateFlags } from '../../ward/dates.js';
import { WardFile } from '../../ward/file.js';

export interface WardFlags extends DateFlags {
  readonly json?: boolean;
  readonly encoding?: string;
}

/** Adds a command whose first argument is a ward file. Its work is given that file, its other arguments and its flags. */
export function wardCommand(
  program: Program,
  name: string,
  description: string,
  run: (file: WardFile, ...rest: never[]) => void | Promise<void>,
): Program {
  const command = program.command(name).description(description).argument('<ward>', 'a .ward.json file');
  return command.shared('today', 'encoding').action(async (fileName: string, ...rest: unknown[]) => {
    const file = await WardFile.open(fileName, command.opts());
    try {
      await run(file, ...(rest as never[]));
    } catch (error) {
      throw file.locate(error);
    }
  });
}
