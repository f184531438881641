// What is shared fairly, and what each person brings with them from before.
import type { Path } from '@rotaguard/scenario';
import { sharesIn } from '@rotaguard/scenario/internal';
import type { Settings } from '@rotaguard/ward';
import type { JSX } from 'preact';
import { isSameName } from '../../ward/settings.js';
import { freeShareName, shareNameFault, withBalancesRenamed } from '../../ward/shares.js';
import { Typed } from '../typed.js';
import { Amount, Several } from './controls.js';
import { Count, Narrower } from './counts.js';
import { useForm, withValue } from './form.js';
import { nightOf, peopleOf } from './names.js';
import { type Term, weightTerm } from './sentences.js';
import { Weight } from './weights.js';

const nameAt = ({ shares }: Settings, at: Path): string => String(shares?.[Number(at[1])].name);

function Share({ at }: { readonly at: Path }): JSX.Element {
  const form = useForm();
  const name = nameAt(form.input, at);
  const rename = (text: string): string | undefined =>
    shareNameFault(form.input, text, name) ??
    form.change(
      (settings) => withValue(withBalancesRenamed(settings, name, text), [...at, 'name'], text) as Settings,
    );
  return (
    <>
      <Typed label="Name of the share" kind="short" value={name} onDone={rename} />
      Share the <Count at={at} />
      fairly among{' '}
      <Several at={[...at, 'among']} label={`who shares ${name}`} none="everyone" options={peopleOf(form)} />
      <Weight at={[...at, 'points']} />
      <Narrower at={at} />
    </>
  );
}

export const SHARES: readonly Term[] = [
  weightTerm('fairShare.nights', 'Share the nights fairly'),
  weightTerm('fairShare.weekends', 'Share the weekends fairly'),
  weightTerm('fairShare.total', 'Share all the shifts fairly'),
  {
    key: 'shares',
    isList: true,
    offers(form) {
      const share = (name: string, keys: object): object => ({
        name: freeShareName(form.input, name),
        ...keys,
      });
      const shift = form.input.shifts.find(({ onCall }) => onCall)?.name ?? nightOf(form);
      return {
        'Share the holidays fairly': share('Holidays', { count: 'days', days: ['holidays'], points: 10 }),
        'Share refused wishes fairly': share('Refusals', { count: 'missedWishes', points: 2 }),
        'Share something else, such as calls': share(String(shift), {
          count: 'days',
          shift: [shift],
          points: 10,
        }),
      };
    },
    say: (at) => <Share at={at} />,
    tidy: (settings, at) => withBalancesRenamed(settings, nameAt(settings, at)),
  },
];

const OWN_UNITS: Partial<Record<string, string>> = {
  nights: 'nights',
  weekends: 'weekend days',
  total: 'shifts',
};

/** One for the hours, one for each share, and one for whatever else the person has. */
export function openingBalances(settings: Settings, { carried = {} }: Settings['staff'][number]): Term[] {
  const given = Object.keys(carried);
  const offered = ['hours', ...sharesIn(settings)].filter(
    (name) => !given.some((each) => isSameName(each, name)),
  );
  return [...given, ...offered].map((name) => {
    const unit =
      name === 'hours' ? name : (Object.hasOwn(OWN_UNITS, name) && OWN_UNITS[name]) || `of ${name}`;
    const label = `An opening balance ${unit.replace(/^(of )?/, 'of ')}`;
    return {
      key: ['carried', name],
      offers: { [label]: 0 },
      say: (at) => (
        <>
          Starts with <Amount at={at} label={label} /> {unit} more than their{' '}
          {name === 'hours' ? 'contract' : 'share'}.<span class="help">For fewer, put a minus in front.</span>
        </>
      ),
    };
  });
}
