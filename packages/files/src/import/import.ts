import { InputError } from '../errors.js';
import { type ScenarioFile, scenarioFileOf } from '../scenario/read.js';
import type { Source } from '../source.js';
import { inputFromInrc2, isInrc2 } from './inrc2.js';
import { Words } from './words.js';

/**
 * Makes a scenario from an INRC-II instance: its scenario file, its history, and each of its weeks in order.
 * Throws `InputError`.
 *
 * @param options.start The date of the first day, as `YYYY-MM-DD`.
 */
export function importScenario(
  sources: readonly Source[],
  { start }: { readonly start?: string } = {},
): Promise<ScenarioFile> {
  return Promise.resolve().then(() => {
    const files = sources.map((source) => new Words(source));
    const stranger = files.find((file) => !isInrc2(file));
    if (stranger)
      throw new InputError(stranger.file, {
        cause: 'this is not an INRC-II file, which starts with SCENARIO, HISTORY or WEEK_DATA',
      });
    if (start !== undefined && new Date(start).getUTCDay() !== 1)
      throw new InputError(sources[0].name, {
        cause: `an INRC-II instance starts on a Monday, which ${start} is not`,
      });
    const input = inputFromInrc2(files);
    return scenarioFileOf(sources[0].name, {
      data: { ...input, horizon: { ...input.horizon, start } },
      locate: () => undefined,
    });
  });
}
