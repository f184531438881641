// The codes of a sheet, as questions.
import { type Answer, EMPTY_WEEKDAY, type FoundCode } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { meaningOf, proposalFor, withAnswers } from '../../sheet/corrections.js';
import { hoursTyped, isSameName, kindOf, SHIFT_KINDS } from '../../ward/settings.js';
import { Menu, type Options, optionsOf, Select } from '../parts.js';
import { Typed } from '../typed.js';
import type { Study } from './study.js';

type Meaning = NonNullable<Answer['meaning']>;

export const MEANING_NAMES: Record<Meaning, string> = {
  shift: 'A shift',
  leave: 'Paid leave',
  'unpaid leave': 'Unpaid leave',
  sick: 'Sick',
  off: 'Day off',
};
const MEANINGS = Object.entries(MEANING_NAMES) as unknown as Options<Meaning>;

const BASES: Record<FoundCode['basis'], string> = {
  answer: 'as you said',
  key: "from the sheet's key",
  times: 'from its own times',
  word: 'guessed from the word',
  letter: 'guessed from its letters',
  stem: 'guessed from how it begins',
  pattern: 'guessed from how it is used',
  none: 'the sheet does not say',
};

const hoursLater = (time: string, hours: number): string =>
  String((parseInt(time) + hours) % 24).padStart(2, '0') + time.slice(2);

interface Props extends Study {
  readonly code: FoundCode;
  readonly followers: readonly FoundCode[];
}

function ShiftFields({
  code: { code, name, start = '', end = '', hours, booked, onCall },
  answer,
}: {
  readonly code: FoundCode;
  readonly answer: (given: Answer | ((before: Answer) => Answer)) => undefined;
}): JSX.Element {
  // A shift has both times or none, so the other one is put a usual shift away until it is set too.
  const time = (key: 'start' | 'end', text: string): undefined =>
    answer((before) => {
      if (text === '') return { start: undefined, end: undefined };
      const times = { start: before.start ?? start, end: before.end ?? end, [key]: text };
      return { start: times.start || hoursLater(text, 16), end: times.end || hoursLater(text, 8) };
    });
  const pay = (text: string): string | undefined =>
    text === '' || hoursTyped(text, 24) ? answer({ hours: hoursTyped(text, 24) }) : 'Give up to 24 hours.';
  return (
    <>
      <Typed
        label={`${code}: name`}
        kind="short"
        value={name ?? ''}
        placeholder="Its name"
        onDone={(text) => answer({ name: text.slice(0, 60) || undefined })}
      />
      <span class="line">
        <Typed label={`${code}: start`} type="time" value={start} onDone={(text) => time('start', text)} /> to{' '}
        <Typed
          label={`${code}: end`}
          type="time"
          value={end.replace(/^24/, '00')}
          onDone={(text) => time('end', text)}
        />
      </span>
      <span class="line">
        <Typed label={`${code}: paid hours`} kind="number" value={String(hours ?? '')} onDone={pay} /> paid
        hours
      </span>
      <Select
        label={`${code}: kind`}
        options={Object.entries(SHIFT_KINDS)}
        value={kindOf({ booked, onCall })}
        onChoose={(kind) => answer({ booked: kind === 'booked', onCall: kind === 'onCall' })}
      />
    </>
  );
}

function Code({ code: found, followers, ...study }: Props): JSX.Element {
  const { code, cells, sure, basis, as } = found;
  const meaning = meaningOf(found);
  /** To touch a code is to take the rest of it as shown, with the codes that follow it. */
  const answer = (given: Answer | ((before: Answer) => Answer)): undefined =>
    study.correct((layout) => {
      const before = layout.codes?.[code];
      const own = typeof given === 'function' ? given(typeof before === 'object' ? before : {}) : given;
      return withAnswers(layout, [
        [found, { ...(!sure && before === undefined && proposalFor(found)), ...own }],
        ...followers.filter((each) => !each.sure).map((each) => [each, proposalFor(each)] as const),
      ]);
    });
  const others = (study.reading.found?.codes ?? []).filter((each) => each !== found && each.as === undefined);
  const isOpen = !sure || followers.some((each) => !each.sure);
  return (
    <li class={`entry question ${isOpen ? 'open' : ''}`}>
      <div class="line">
        <span class="asked">
          <b>{code === EMPTY_WEEKDAY ? 'An empty weekday' : code}</b>
          <span class="help">
            {counted(cells, 'cell')}, {BASES[basis]}
          </span>
        </span>
        <Select<Meaning | 'as' | undefined>
          label={`What ${code} means`}
          options={as === undefined ? MEANINGS : [['as', `The same as ${as}`], ...MEANINGS]}
          value={as === undefined ? meaning : 'as'}
          onChoose={(chosen) => chosen && chosen !== 'as' && answer({ meaning: chosen, as: undefined })}
        />
        {meaning === 'shift' && as === undefined && <ShiftFields code={found} answer={answer} />}
        <span class="line end">
          {isOpen && meaning && (
            <button class="primary" aria-label={`${code} is right`} onClick={() => answer({})}>
              Right
            </button>
          )}
          <Menu
            label={`${code} is the same as`}
            text="Same as"
            options={optionsOf(others.map((each) => each.code))}
            onChoose={(other) => answer({ as: other, meaning: undefined })}
          />
        </span>
      </div>
      {followers.length > 0 && (
        <details>
          <summary class="help">
            Read in the same way:{' '}
            {followers
              .slice(0, 3)
              .map((each) => `“${each.code}”`)
              .join(', ')}
            {followers.length > 3 && ` and ${followers.length - 3} more`}
          </summary>
          <ul class="plain more">
            {followers.map((each) => (
              <Code key={each.code} {...study} code={each} followers={[]} />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
}

/** Answers many codes with one press. */
function AllAtOnce({ reading, correct }: Study): JSX.Element | false {
  const codes = reading.found?.codes ?? [];
  const open = codes.filter(({ sure }) => !sure);
  const proposed = open.filter(({ meaning }) => meaning !== 'unknown');
  const unknown = open.filter(({ meaning }) => meaning === 'unknown');
  const shifts = codes.filter(({ meaning, as }) => meaning === 'shift' && as === undefined);
  const answerAll = (all: readonly FoundCode[], answerOf: (code: FoundCode) => Answer): undefined =>
    correct((layout) =>
      withAnswers(
        layout,
        all.map((each) => [each, answerOf(each)]),
      ),
    );
  return (
    open.length > 0 && (
      <p class="buttons">
        {proposed.length > 0 && (
          <button class="primary" onClick={() => answerAll(proposed, proposalFor)}>
            {proposed.length > 1 ? `All ${proposed.length} guesses are right` : 'The guess is right'}
          </button>
        )}
        {unknown.length > 0 && (
          <Menu<Answer>
            label={unknown.length > 1 ? `All ${unknown.length} unknown codes mean` : 'The unknown code means'}
            options={[
              ...MEANINGS.map(
                ([meaning, words]) =>
                  [{ meaning }, meaning === 'shift' ? 'Each a shift of its own' : words] as const,
              ),
              ...shifts.map(({ code }) => [{ as: code }, `The same as ${code}`] as const),
            ]}
            onChoose={(answer) =>
              answerAll(unknown, (each) => (each.as === undefined ? answer : proposalFor(each)))
            }
          />
        )}
      </p>
    )
  );
}

export function Codes(study: Study): JSX.Element {
  const { reading, correct } = study;
  const codes = reading.found?.codes ?? [];
  const leadOf = ({ as }: FoundCode): FoundCode | undefined =>
    as === undefined ? undefined : codes.find((each) => each.as === undefined && isSameName(each.code, as));
  const followers = groupBy(codes, leadOf);
  // A code keeps its place once it is answered, so that nothing moves under the pointer.
  const wasSure = useRef(new Map<string, boolean>()).current;
  const leads = followers.get(undefined) ?? [];
  for (const lead of leads)
    if (!wasSure.has(lead.code))
      wasSure.set(
        lead.code,
        [lead, ...(followers.get(lead) ?? [])].every(({ sure }) => sure),
      );
  const inOrder = leads.toSorted((a, b) => Number(wasSure.get(a.code)) - Number(wasSure.get(b.code)));
  const has = (code: string): boolean => codes.some((each) => isSameName(each.code, code));
  const addShift = (code: string, name?: string): undefined =>
    correct((layout) => ({ codes: { ...layout.codes, [code]: { meaning: 'shift', name } } }));
  return (
    <section class="card" id="sheet-codes">
      <h3>The codes</h3>
      <p class="help">
        Hours of work and of rest follow from these. Those with a bar at their side need your answer.
      </p>
      <AllAtOnce {...study} />
      <ul class="plain">
        {inOrder.map((code) => (
          <Code key={code.code} {...study} code={code} followers={followers.get(code) ?? []} />
        ))}
      </ul>
      <p class="line ticks">
        <span class="line">
          Add a shift with the code{' '}
          <Typed
            label="Code of a new shift"
            kind="short"
            value=""
            onDone={(code) =>
              has(code)
                ? `There is already a code “${code}”.`
                : code
                  ? addShift(code.slice(0, 60))
                  : undefined
            }
          />
        </span>
        {reading.layout.cells !== 'names' && !has(EMPTY_WEEKDAY) && (
          <button onClick={() => addShift(EMPTY_WEEKDAY, 'Ward day')}>
            An empty weekday is a day at work
          </button>
        )}
      </p>
    </section>
  );
}
