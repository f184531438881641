import { changesIn, type Difference, publish, type Ward } from '@rotaguard/ward';
import { datesOf, publishedDays, rosteredDays, spansOf } from '@rotaguard/ward/internal';
import { refuseFile } from '../../exit.js';
import type { Program } from '../../options.js';
import { answer } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { datesIn, theRoster } from '../../ward/dates.js';
import type { WardFile } from '../../ward/file.js';
import { datesText, dutiesText, namedDuties, nameOf, spotText } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

export function addPublication(program: Program): void {
  for (const command of [
    wardCommand(program, 'publish', "note that the staff have seen a ward's roster as it is now", note),
    wardCommand(program, 'changes', "list how a ward's roster differs from what the staff have seen", list),
  ])
    command
      .option('--from <date>', 'the first day (default: today)')
      .option('--until <date>', 'the last day (default: the last that is rostered)');
}

function named(ward: Ward, { before, after, ...change }: Difference): object {
  return {
    ...change,
    name: nameOf(ward, change.person),
    before: namedDuties(ward, before),
    after: namedDuties(ward, after),
  };
}

function changeText(ward: Ward, change: Difference): string {
  const after = change.isAbsence ? 'away' : dutiesText(ward, change.after);
  return `${spotText(ward, change)}: ${after} instead of ${dutiesText(ward, change.before)}`;
}

async function note(file: WardFile, flags: WardFlags): Promise<void> {
  const span = theRoster(file, datesIn(flags));
  const before = await file.save((ward) => {
    const edit = publish(ward, span);
    if (!rosteredDays(ward, span).includes(true))
      refuseFile(file.name, 'ward.noRoster', { dates: datesText(span) });
    return edit;
  });
  const changes = changesIn(before, span).filter(({ isPublished }) => isPublished);
  answer(flags, { ...span, changes: changes.map((each) => named(before, each)) }, () => [
    `${before === file.ward ? 'The staff have seen this already' : 'Published'}: ${datesText(span)}.`,
    listText(
      'Changes to tell the staff of',
      changes.map((each) => changeText(before, each)),
    ),
  ]);
}

function list(file: WardFile, flags: WardFlags): void {
  const [{ ward }, span] = [file, theRoster(file, datesIn(flags))];
  const changes = changesIn(ward, span);
  const [isSeen, isRostered] = [publishedDays(ward, span), rosteredDays(ward, span)];
  const unpublished = spansOf(datesOf(span).filter((_, day) => isRostered[day] && !isSeen[day]));
  const lines = (isPublished: boolean): string[] =>
    changes.filter((each) => each.isPublished === isPublished).map((each) => changeText(ward, each));
  answer(flags, { ...span, changes: changes.map((each) => named(ward, each)), unpublished }, () => [
    listText('Changes since publication', lines(true)) ?? `No published day has changed: ${datesText(span)}.`,
    unpublished.length > 0 && `Not yet published: ${unpublished.map(datesText).join(', ')}.`,
    listText('Changes to those days since they were planned', lines(false)),
  ]);
}
