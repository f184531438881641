import { type Dates, factsOf, personNamed, takeBack } from '@rotaguard/ward';
import { meets, takeBackDays } from '@rotaguard/ward/internal';
import { misuse } from '../../exit.js';
import type { Program } from '../../options.js';
import { answer } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { table } from '../../text/table.js';
import { datesIn } from '../../ward/dates.js';
import { dutiesOnlyIn } from '../../ward/facts.js';
import type { WardFile } from '../../ward/file.js';
import { datesText, dutiesText, factText, kindText, namedFact, nameOf, spotText } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

export function addFacts(program: Program): void {
  wardCommand(program, 'facts', 'list the leave, sickness, cases and other facts of a ward', list)
    .argument('[name]', "only this person's")
    .option('--from <date>', 'only those that reach this day')
    .option('--until <date>', 'only those that have begun by this day');
  wardCommand(program, 'take-back', 'take a fact back, which restores the duties beneath it', remove)
    .argument('<fact>', 'its id, as "facts" lists it')
    .option('--from <date>', 'take back only its days from this one on')
    .option('--until <date>', 'take back only its days up to this one');
}

function spanIn(flags: WardFlags): Dates {
  const { from = '1900-01-01', until = '2999-12-31' } = datesIn(flags);
  return { from, until };
}

function list({ ward }: WardFile, name: string | undefined, flags: WardFlags): void {
  const person = name === undefined ? name : personNamed(ward, name);
  const facts = factsOf(ward, spanIn(flags)).filter((fact) => fact.person === (person ?? fact.person));
  const rows = facts.map((fact) => [
    datesText(fact),
    nameOf(ward, fact.person),
    kindText(ward, fact),
    fact.id,
  ]);
  answer(flags, { facts: facts.map((fact) => namedFact(ward, fact)) }, () => [
    rows.length > 0 ? table([['Dates', 'Name', 'Fact', 'Id'], ...rows], 'l') : 'There are no such facts.',
  ]);
}

async function remove(file: WardFile, id: string, flags: WardFlags): Promise<void> {
  const span = spanIn(flags);
  const before = await file.save((ward) => {
    const fact = factsOf(ward).find((each) => each.id === id);
    if (!fact) return misuse('usage.fact', { file: file.name, given: id });
    if (!meets(fact, span)) misuse('usage.factDays', { dates: datesText(fact) });
    return (flags.from ?? flags.until) ? takeBackDays(ward, [fact], span) : takeBack(ward, id);
  });
  const { ward } = file;
  const [fact] = factsOf(before).filter((each) => each.id === id);
  const old = new Set(factsOf(before).map((each) => each.id));
  const left = factsOf(ward).filter((each) => each.id === id || !old.has(each.id));
  const restored = dutiesOnlyIn(ward, before, fact.person, fact.from);
  answer(flags, { fact: namedFact(ward, fact), left: left.map((each) => namedFact(ward, each)) }, () => [
    `Taken back: ${factText(ward, fact)}${left.length > 0 ? `, but for ${left.map(datesText).join(' and ')}` : ''}.`,
    listText(
      'Shifts that are there again',
      restored.map((spot) => `${spotText(ward, spot)}: ${dutiesText(ward, spot.duties)}`),
    ),
    restored.length > 0 && 'Any cover that was found for them stays, until you replan or undo it.',
  ]);
}
