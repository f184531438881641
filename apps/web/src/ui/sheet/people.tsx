// The people of a sheet: what they are called, and their contracts.
import { MOST_WEEKLY_HOURS, type PersonAnswer } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { questionsIn, withPeople } from '../../sheet/corrections.js';
import { hoursTyped, isSameName } from '../../ward/settings.js';
import type { Reading } from '../../worker/sheets.js';
import { Menu, optionsOf } from '../parts.js';
import { Typed } from '../typed.js';
import { Chip } from '../ward/controls.js';
import type { Study } from './study.js';

type Person = NonNullable<Reading['roster']>['people'][number];

const BASES: Record<Person['basis'], string> = {
  answer: 'as you said',
  sheet: 'from the sheet',
  ward: 'as the ward has it',
  worked: 'guessed from their shifts',
  unknown: 'the sheet does not say',
};

const answerFor = ({ correct }: Study, givens: readonly string[], answer: PersonAnswer): undefined =>
  correct((layout) =>
    withPeople(
      layout,
      givens.map((given) => [given, answer]),
    ),
  );

const contract = (study: Study, givens: readonly string[], text: string): string | undefined =>
  text === '' || hoursTyped(text, MOST_WEEKLY_HOURS)
    ? answerFor(study, givens, { hours: hoursTyped(text, MOST_WEEKLY_HOURS) })
    : `Give up to ${MOST_WEEKLY_HOURS} hours.`;

function PersonLine({ person, ...study }: Study & { readonly person: Person }): JSX.Element {
  const { given, name, hours, basis } = person;
  const inSheet = (study.reading.roster?.people ?? []).map((each) => each.name);
  const absent = study.reading.staff.filter((each) => !inSheet.some((other) => isSameName(other, each)));
  const others = [...absent, ...inSheet.filter((each) => each !== name)];
  const spellings = Object.entries(study.corrections.people ?? {}).flatMap(([other, answer]) =>
    other !== given && isSameName(answer.name ?? other, name) ? other : [],
  );
  const [all, hasContracts] = [[given, ...spellings], study.reading.troubles.length === 0];
  const rename = (text: string): string | undefined =>
    others.some((other) => isSameName(other, text))
      ? `There is already a “${text}”. If they are one person, choose Same as.`
      : answerFor(study, all, { name: text.slice(0, 200) || undefined });
  /** Both spellings get the name, so that either can be parted from the other again. */
  function merge(other: string): void {
    const target = study.reading.roster?.people.find((each) => each.name === other)?.given ?? [];
    answerFor(study, all.concat(target), { name: other });
  }
  return (
    <li class={`entry question ${basis === 'unknown' && hasContracts ? 'open' : ''}`}>
      <div class="line">
        <Typed label={`Name of ${given}`} value={name} onDone={rename} />
        {hasContracts && (
          <span class="line">
            <Typed
              label={`${name}: hours a week`}
              kind="number"
              value={basis === 'unknown' ? '' : String(Number(hours.toFixed(2)))}
              onDone={(text) => contract(study, all, text)}
            />{' '}
            hours a week, <span class="help">{BASES[basis]}</span>
          </span>
        )}
        {all.map(
          (each) =>
            !isSameName(each, name) && (
              <Chip
                key={each}
                name={`the spelling ${each}`}
                onRemove={() => answerFor(study, [each], { name: undefined })}
              >
                {each} in the sheet
              </Chip>
            ),
        )}
        <span class="line end">
          <Menu
            label={`${name} is the same as`}
            text="Same as"
            options={optionsOf(others)}
            onChoose={merge}
          />
          <button aria-label={`Leave out ${name}`} onClick={() => answerFor(study, all, { skip: true })}>
            Leave out
          </button>
        </span>
      </div>
    </li>
  );
}

export function People(study: Study): JSX.Element {
  const { people = [] } = study.reading.roster ?? {};
  const { contracts } = questionsIn(study.reading);
  const leftOut = Object.entries(study.corrections.people ?? {}).filter(([, { skip }]) => skip);
  return (
    <section class="card" id="sheet-people">
      <h3>The people</h3>
      {contracts.length > 0 && (
        <p class="line">
          The sheet does not show the contract of {counted(contracts.length, 'person', 'people')}. Give each
          their hours below, or give them all
          <span class="line">
            <Typed
              label="Hours a week of all who have none"
              kind="number"
              value=""
              onDone={(text) => (text ? contract(study, contracts, text) : undefined)}
            />{' '}
            hours a week.
          </span>
        </p>
      )}
      <ul class="plain">
        {people.map((person) => (
          <PersonLine key={person.given} {...study} person={person} />
        ))}
        {leftOut.map(([given]) => (
          <li key={given} class="entry line question">
            <span>
              <span class="left-out">{given}</span> is left out.
            </span>
            <button
              aria-label={`Put back ${given}`}
              onClick={() => answerFor(study, [given], { skip: undefined })}
            >
              Put back
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
