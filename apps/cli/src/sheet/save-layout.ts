// The file that --save-layout writes.
import { resolve } from 'node:path';
import { extensionOf } from '@rotaguard/files';
import { type OwnSheet, writeLayout } from '@rotaguard/files/internal';
import { misuse, refuseFile } from '../exit.js';
import { holdsOther, prepareOutputs } from '../outputs.js';
import { toJson } from '../terminal.js';
import { answerText, unsureCodesOf } from './found.js';
import { MEANING_CHOICES } from './catalogue.js';

/** The codes come last, so that the unsure ones can follow as lines to fill in. */
function layoutText(own: OwnSheet): string {
  const [{ codes = {}, ...rest }, unsure] = [own.layout, unsureCodesOf(own)];
  const hasCodes = Object.keys(codes).length > 0;
  const text = writeLayout(hasCodes ? { ...rest, codes } : rest);
  if (unsure.length === 0) return text;
  const lines = [
    `# These codes are not sure. To answer for one, take away the # before it${hasCodes ? '' : ' and before "codes:"'}.`,
    `# A meaning is ${MEANING_CHOICES}.`,
    hasCodes ? [] : '#codes:',
    unsure.map((each) => `#  ${JSON.stringify(each.code)}: ${answerText(each) ?? ''}`.trimEnd()),
  ];
  return `${text}${lines.flat().join('\n')}\n`;
}

const FORMATS = {
  '.yaml': layoutText,
  '.yml': layoutText,
  '.json': ({ layout }: OwnSheet) => toJson(layout),
};

/** Checks the file for --save-layout, and returns the function that writes it. */
export function prepareLayoutOutput(
  name: string | undefined,
  inputs: readonly string[],
  out: readonly string[],
): Promise<(own: OwnSheet) => Promise<void>> {
  if (name !== undefined && !(extensionOf(name) in FORMATS)) refuseFile(name, 'out.layoutExtension');
  if (out.some((each) => name !== undefined && resolve(each) === resolve(name))) misuse('usage.layoutOut');
  return prepareOutputs(FORMATS, name === undefined ? [] : [name], inputs, holdsOther);
}
