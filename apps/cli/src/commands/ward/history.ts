import { counted } from '@rotaguard/scenario';
import { type Change, type Fact, merge, undo, type Ward } from '@rotaguard/ward';
import { clashesOf, extentOf, namesOf, stepsOf, tablesOf, undoneIn } from '@rotaguard/ward/internal';
import { misuse, refuseFile } from '../../exit.js';
import type { Program } from '../../options.js';
import { answer, commandText, noteOfFile } from '../../terminal.js';
import { table } from '../../text/table.js';
import { WardFile } from '../../ward/file.js';
import { datesText, factText } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

export function addHistory(program: Program): void {
  wardCommand(program, 'history', 'list the changes that were made to a ward', list);
  wardCommand(program, 'undo', 'take back one change to a ward, whatever was done since', takeBack).argument(
    '[change]',
    'its id, as "history" lists it (default: the latest that stands)',
  );
  wardCommand(program, 'merge', 'add to a ward the changes that another copy of it has', join).argument(
    '<copy>',
    'the other copy, which is only read',
  );
}

/** A few words on what a change was about. */
function gistOf(ward: Ward, change: Change): string {
  const { undoes, rows = [], days = [] } = change;
  if (undoes) return `change ${undoes}`;
  const alone = { ...ward, changes: [change] };
  const span = days.map(({ layer }) => extentOf(alone, layer)).at(0);
  const [person, other] = new Set(days.flatMap(({ people }) => Object.keys(people)));
  const whose = (other as string | undefined) === undefined ? namesOf(ward).get(person) : undefined;
  if (span) return (whose ? `${whose}, ` : '') + datesText(span);
  const [first] = rows;
  if (rows.length === 1 && first.table === 'facts')
    return factText(ward, { ...tablesOf(ward).facts.get(first.id), ...first } as Fact);
  return counted(rows.length, 'entry', 'entries');
}

function list({ ward }: WardFile, flags: WardFlags): void {
  const changes = ward.changes.map((change) => {
    const { id, at, by, name, undoes } = change;
    return { id, at, by, name, undoes, about: gistOf(ward, change), isUndone: undoneIn(ward).has(id) };
  });
  const rows = changes.map(({ id, at, name, about, isUndone }) => [
    at.slice(0, 16).replace('T', ' '),
    id,
    name + (isUndone ? ' (undone)' : ''),
    about,
  ]);
  answer(flags, { changes }, () => [table([['When (UTC)', 'Id', 'Change', 'About'], ...rows], 'l')]);
}

async function takeBack(file: WardFile, given: string | undefined, flags: WardFlags): Promise<void> {
  await file.save((ward) => {
    const id = given ?? stepsOf(ward).undo?.id ?? misuse('usage.nothingToUndo', { file: file.name });
    if (undoneIn(ward).has(id)) misuse('usage.undone', { given: id });
    if (ward.changes.some((each) => each.id === id && each.name === 'calendars')) misuse('usage.sent');
    return undo(ward, id);
  });
  const { ward, name } = file;
  const [{ id, undoes }] = ward.changes.slice(-1);
  const [undone] = ward.changes.filter((each) => each.id === undoes);
  answer(flags, { change: id, undoes }, () => [
    `Undone: ${undone.name}, ${gistOf(ward, undone)}. To redo it, run: ${commandText('undo', name, id)}`,
  ]);
}

const MOST_CLASHES = 8;

async function join(file: WardFile, name: string, flags: WardFlags): Promise<void> {
  const { ward: copy } = await WardFile.open(name, flags);
  const own = file.ward;
  if (copy.id !== own.id) refuseFile(name, 'ward.notACopy', { file: file.name });
  file.ward = merge(own, copy);
  const added = file.ward.changes.length - own.changes.length;
  await file.save();
  const clashes = clashesOf(own, copy);
  for (const clash of clashes.slice(0, MOST_CLASHES)) {
    const nameOf = (id = ''): string => namesOf(file.ward).get(id) ?? 'the ward';
    if (clash.kind === 'name') noteOfFile(file.name, 'ward.sameName', { names: [nameOf(clash.id)] });
    else {
      const what =
        clash.kind === 'day'
          ? `the day of ${nameOf(clash.person)} on ${clash.date}`
          : `"${clash.rule.key ?? ''}" of ${nameOf(clash.rule.of)}`;
      noteOfFile(file.name, 'ward.clash', { what, file: clash.isOwn ? file.name : name });
    }
  }
  if (clashes.length > MOST_CLASHES)
    noteOfFile(file.name, 'ward.moreClashes', { count: clashes.length - MOST_CLASHES });
  answer(flags, { added }, () => [
    added > 0
      ? `Added ${counted(added, 'change')} to ${file.name}.`
      : `${file.name} has every change of ${name} already.`,
  ]);
}
