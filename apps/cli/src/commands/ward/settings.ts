import { readSettings, writeSettings } from '@rotaguard/files/internal';
import { type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { tablesOf } from '@rotaguard/ward/internal';
import { misuse } from '../../exit.js';
import { loadSource } from '../../inputs.js';
import type { Program } from '../../options.js';
import { holdsOther, prepareOutputs } from '../../outputs.js';
import { answer, commandText } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { dateIn } from '../../ward/dates.js';
import type { WardFile } from '../../ward/file.js';
import { nameOf } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

interface Flags extends WardFlags {
  readonly out?: readonly string[];
  readonly always?: boolean;
}

export function addSettings(program: Program): void {
  wardCommand(
    program,
    'settings',
    "write a ward's staff and rules as YAML, or take them from such a file",
    run,
  )
    .argument('[file]', 'the edited settings, to put into the ward')
    .option(
      '--from <date>',
      'the day whose settings are written, or from which changes hold (default: today)',
    )
    .option('--always', 'correct a mistake: changes hold as far back as the values that they replace')
    .out(['.yaml']);
}

async function run(file: WardFile, name: string | undefined, flags: Flags): Promise<void> {
  const { out = [], always } = flags;
  const on = dateIn('--from', flags.from) ?? file.today;
  if (name === undefined ? always : out.length > 0) misuse('usage.settings');
  if (name === undefined) {
    const text = writeSettings(file.ward, on);
    await (
      await prepareOutputs({ '.yaml': String, '.yml': String }, out, [], holdsOther)
    )(text);
    answer(flags, { files: out, settings: settingsOf(file.ward, on) }, () => [
      out.length === 0
        ? text.trimEnd()
        : `Wrote ${out.join(' and ')}. Edit it, then run: ${commandText('settings', file.name, out[0], '--from', on)}`,
    ]);
    return;
  }
  const source = await loadSource(name, flags);
  const before = await file.save((ward) =>
    readSettings(source, ward, { on, from: always ? undefined : on, today: on }),
  );
  const changes =
    before === file.ward ? [] : linesOf(before, file.ward, file.ward.changes[file.ward.changes.length - 1]);
  answer(flags, { changes }, () => [
    listText(always ? 'Corrected' : `Changed from ${on}`, changes) ?? 'Nothing differs.',
  ]);
}

function linesOf(before: Ward, after: Ward, { rows = [] }: Edit): string[] {
  const added = new Set(
    rows.flatMap((row) => ('name' in row && !tablesOf(before)[row.table].has(row.id) ? row.id : [])),
  );
  const lines = rows.flatMap((row) => {
    if (row.table === 'facts' || row.table === 'extras') return [];
    if (row.table === 'rules') {
      const { of, key = '' } = tablesOf(after).rules.get(row.id) ?? row;
      return of === undefined ? key : added.has(of) ? [] : `${key} of ${nameOf(after, of)}`;
    }
    if (added.has(row.id)) return `${nameOf(after, row.id)} is added`;
    return `${nameOf(before, row.id)} is ${row.removed ? 'removed' : `now named ${nameOf(after, row.id)}`}`;
  });
  return [...new Set(lines)];
}
