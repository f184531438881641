import type { Warning } from '@rotaguard/files';
import type { Notice } from '@rotaguard/scenario';
import { advised, COMMAND_WORDS, type Remark } from './catalogue.js';
import { writeOut } from './streams.js';

/** Text from a file must not be able to drive the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

export type Paragraphs = readonly (string | false | undefined)[];

export function print(...paragraphs: Paragraphs): void {
  writeOut(`${harmless(paragraphs.filter(Boolean).join('\n\n'))}\n`);
}

let hasPrintedJson = false;
let unwritten: Notice | undefined;
const added = {};

/** A result whose file could not be written is still printed, so that it is not lost. Its JSON then says so. */
export function noteUnwritten(failure: Notice): void {
  unwritten = failure;
}

/** Keys that the command's JSON has, whether it is done or refused. */
export function addToJson(keys: object): void {
  Object.assign(added, keys);
}

export function printJson(value: object): void {
  hasPrintedJson = true;
  writeOut(toJson({ ...withWarnings({ ...value, ...added }), error: unwritten }));
}

/** Prints a command's answer in the form that was asked for. */
export function answer({ json }: { readonly json?: boolean }, value: object, text: () => Paragraphs): void {
  if (json) printJson({ version: 1, ...value });
  else print(...text());
}

/** Words to type, in which a name stays one word and runs nothing. */
export function wordsText(...words: readonly string[]): string {
  const quoted = (word: string): string =>
    process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
  return words
    .map((word) => (/^[\p{L}\d_./:-][\p{L}\d_./:=-]*$/u.test(word) ? word : quoted(word)))
    .join(' ');
}

export const commandText = (...words: readonly string[]): string => wordsText('rotaguard', ...words);

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

export function warn(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}

const noted = new Map<string, Warning>();

/** Keeps each warning once, for the command's JSON and for its end. */
export function noteWarnings(warnings: readonly Warning[]): void {
  for (const each of warnings) {
    const message = advised(each.message, each.code);
    noted.set(`Warning: ${each.file}, ${each.place}: ${message}`, { ...each, message });
  }
}

export function noteOfFile(file: string, ...remark: Remark): void {
  noteWarnings([{ file, place: 'the whole file', ...COMMAND_WORDS.notice(...remark) }]);
}

/** The warnings so far, for a command that prints them in its own way. */
export function takeWarnings(): Warning[] {
  const warnings = [...noted.values()];
  noted.clear();
  return warnings;
}

/** They come last, where a long roster cannot scroll them away. */
export function printWarnings(): void {
  if (noted.size > 0) warn(`\n${[...noted.keys()].join('\n')}`);
}

/** A command's JSON, with its warnings if it had any. */
export function withWarnings(value: object): object {
  return noted.size > 0 ? { ...value, warnings: [...noted.values()] } : value;
}

/** With `--json`, stdout still gets its one value. */
export function printFailure(failure: Notice): void {
  unwritten = undefined;
  if (!hasPrintedJson) printJson({ version: 1, status: 'error', ...failure });
}

export function progressText(activity: string, best?: number, bound?: number): string {
  const figure = (label: string, amount = NaN): string[] =>
    Number.isFinite(amount) ? [`${label} ${Number(amount.toPrecision(8))}`] : [];
  return [activity, ...figure('best', best), ...figure('bound', bound)].join(', ');
}

/** One line on stderr that says how long work is going. It shows on a terminal only, and only after a second. */
export function progressLine(): { readonly update: (text: string) => void; clear(): void } {
  const started = performance.now();
  let text = 'Starting';
  const erase = '\r\x1b[K';
  const draw = (): void => {
    const seconds = (performance.now() - started) / 1000;
    const line = `${seconds.toFixed(0)} s  ${text}  (Ctrl-C stops)`;
    if (seconds > 1) process.stderr.write(erase + line.slice(0, (process.stderr.columns || 80) - 1));
  };
  const timer = process.stderr.isTTY ? setInterval(draw, 200) : undefined;
  return {
    update: (latest) => (text = latest),
    clear() {
      clearInterval(timer);
      if (timer) process.stderr.write(erase);
    },
  };
}
