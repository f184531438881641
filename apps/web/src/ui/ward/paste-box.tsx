import {
  type ColumnUse,
  type PasteChoices,
  type PastedRow,
  readPastedStaff,
} from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { store } from '../../store/store.js';
import { extrasOf, keepExtras } from '../../ward/extras.js';
import { addPasted, type Newcomer, newcomersIn } from '../../ward/pasting.js';
import { fullTimeOf } from '../../ward/settings.js';
import { tell } from '../messages.js';
import { type Options, Select, Tick } from '../parts.js';
import { setTyping } from '../typed.js';
import { useForm } from './form.js';

const USES: Options<ColumnUse> = [
  ['name', 'Name'],
  ['firstName', 'First name'],
  ['surname', 'Surname'],
  ['hours', 'Hours a week'],
  ['share', 'Share of full time'],
  ['skill', 'Skill'],
  ['skip', 'Leave out'],
];
/** Further down, only the rows that need a look are shown at first. */
const MOST_ROWS_SHOWN = 100;

export function tellOfLeftovers(): void {
  tell({
    title: 'What is left in the box has not been added',
    body: (
      <p>The table says why. If two people share a name, add an initial to one. Otherwise empty the box.</p>
    ),
  });
}

function outcomeOf(
  { unread }: PastedRow,
  added: Newcomer | 'taken' | undefined,
  fullTime: number,
): JSX.Element {
  if (added === undefined) return <span class="fault">Nobody, since it has no person's name</span>;
  if (added === 'taken') return <span class="fault">Nobody, since that name is on the list already</span>;
  const { name, fte, skills = [], optional, isAssumed } = added;
  const hours =
    fte === undefined
      ? []
      : [`${Number((fte * fullTime).toFixed(2))} hours a week${isAssumed ? ' (assumed)' : ''}`];
  return (
    <>
      <b>{name}</b>
      {['', ...(optional ? ['bank or agency'] : []), ...hours, ...skills].join(', ')}
      {unread.map((cell) => (
        <span class="fault"> (“{cell}” could not be read)</span>
      ))}
    </>
  );
}

function Columns({ text }: { readonly text: string }): JSX.Element {
  const { ward, input, edit } = useForm();
  const { pastedAs = {} } = extrasOf(ward);
  const { rows, headingRows, uses, splitsAtCommas } = readPastedStaff(text, pastedAs);
  const outcomes = newcomersIn(rows, input);
  const [showsAll, setShowsAll] = useState(false);
  const choose = (choices: PasteChoices): undefined =>
    edit((each) => keepExtras(each, { pastedAs: { ...pastedAs, ...choices } }));
  const isDoubtful = (row: number): boolean =>
    row >= headingRows && (typeof outcomes[row] !== 'object' || rows[row].unread.length > 0);
  const shown = [...rows.keys()].filter((row) => showsAll || row < MOST_ROWS_SHOWN || isDoubtful(row));
  const doubtful = shown.filter(isDoubtful).length;
  return (
    <>
      <p class="line ticks">
        <Tick isOn={headingRows > 0} onTick={(hasHeadings) => choose({ hasHeadings })}>
          The list starts with headings
        </Tick>
        {splitsAtCommas !== undefined && (
          <Tick isOn={splitsAtCommas} onTick={(isOn) => choose({ splitsAtCommas: isOn, uses: undefined })}>
            Commas part the columns
          </Tick>
        )}
      </p>
      <div class="pasted" role="group" aria-label="What was pasted" tabIndex={0}>
        <table class="figures">
          <thead>
            <tr>
              {uses.map((use, column) => (
                <th key={column} scope="col">
                  <Select
                    label={`Column ${column + 1}`}
                    options={USES}
                    value={use}
                    onChoose={(chosen) => choose({ uses: { ...pastedAs.uses, [column]: chosen } })}
                  />
                </th>
              ))}
              <th scope="col">Who will be added</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} class={row < headingRows ? 'help' : ''}>
                {uses.map((use, column) => (
                  <td key={column} class={use === 'skip' ? 'left-out' : ''}>
                    {rows[row].cells[column]}
                  </td>
                ))}
                <td>
                  {row < headingRows ? 'Headings' : outcomeOf(rows[row], outcomes[row], fullTimeOf(input))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {shown.length < rows.length && (
          <p>
            <button onClick={() => setShowsAll(true)}>
              Show {counted(rows.length - shown.length, 'more row')}
            </button>
          </p>
        )}
      </div>
      <p role="status">
        {counted(outcomes.filter((each) => typeof each === 'object').length, 'person', 'people')} will be
        added.{' '}
        {doubtful > 0 && <span class="fault">{counted(doubtful, 'row needs', 'rows need')} a look.</span>}
      </p>
    </>
  );
}

/** A box for names, and under it what would be made of them. */
export function PasteBox(): JSX.Element {
  const { ward, input, when, edit } = useForm();
  const [typed, setTyped] = useState<string>();
  const box = useRef<HTMLTextAreaElement>(null);
  const text = typed ?? extrasOf(ward).pasted ?? '';
  function keep(): void {
    const pasted = box.current?.value || undefined;
    setTyping();
    edit((each) => keepExtras(each, { pasted }));
    setTyped(undefined);
  }
  function type(value: string): void {
    // What was said of one list's columns does not hold for the list that replaces it.
    if (!value.split('\n').some((line) => line.trim() !== '' && text.includes(line.slice(0, 3))))
      edit((each) => keepExtras(each, { pastedAs: undefined }));
    setTyped(value);
    setTyping(keep);
  }
  function add(): void {
    keep();
    edit((each) => addPasted(each, when));
    if (extrasOf(store.wards.get(ward.id) ?? ward).pasted) tellOfLeftovers();
  }
  return (
    <>
      <label class="stacked">
        Type or paste names, one on each line. From Excel, you can bring each person's hours a week and their
        skill too.
        <textarea
          rows={input.staff.length > 0 ? 2 : 6}
          ref={box}
          value={text}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onBlur={keep}
        />
      </label>
      {text.trim() !== '' && <Columns text={text} />}
      <p>
        <button onClick={add}>Add these people</button>
      </p>
    </>
  );
}
