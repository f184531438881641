import type { JSX } from 'preact';
import { isSameName } from '../../ward/settings.js';
import { optionsOf } from '../parts.js';
import { Typed } from '../typed.js';
import { Choice } from './controls.js';
import { namesOf, useValue } from './form.js';
import { Faults } from './sentences.js';

export function Codes(): JSX.Element {
  const [codes = {}, set, { input }] = useValue<Record<string, string | number>>(['codes']);
  const [entries, shifts] = [Object.entries(codes), namesOf(input.shifts)];
  const inRooms =
    input.rooms.length > 1
      ? shifts.flatMap((shift) =>
          namesOf(input.rooms).map((room) => [`${shift} @ ${room}`, `${shift} in ${room}`] as const),
        )
      : [];
  const options = [
    ...optionsOf(shifts),
    ...inRooms,
    ['leave', 'paid leave'],
    ['unpaid leave', 'unpaid leave'],
    ['sick', 'sick'],
    ['off', 'a day off'],
  ] as const;
  function rename(index: number, code: string): string | undefined {
    if (code === '') return 'A code is needed.';
    if (entries.some(([other], place) => place !== index && isSameName(other, code)))
      return `There is already a code “${code}”.`;
    set(Object.fromEntries(entries.toSpliced(index, 1, [code, entries.at(index)?.[1] ?? shifts[0]])));
    return undefined;
  }
  return (
    <>
      <p class="help">
        These are the codes that your ward writes in its roster. You can type them into the roster here, and
        the short ones are shown in it. A shift without one goes by its first letters.
      </p>
      <ul class="plain">
        {entries.map(([code], index) => (
          <li class="sentence" key={index}>
            <div class="line">
              <Typed
                label={`Code ${index + 1}`}
                kind="short"
                value={code}
                onDone={(text) => rename(index, text)}
              />{' '}
              means <Choice at={['codes', code]} label={`What ${code} means`} options={options} />
              <Faults under={['codes', code]} />
            </div>
            <button
              aria-label={`Remove ${code}`}
              title="Remove"
              onClick={() => set(Object.fromEntries(entries.toSpliced(index, 1)))}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      <p class="line">
        Add the code{' '}
        <Typed
          label="A new code"
          kind="short"
          value=""
          onDone={(text) => (text ? rename(entries.length, text) : undefined)}
        />
      </p>
    </>
  );
}
