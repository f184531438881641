// How much a rule counts: a must, a must that may bend for cover, or a wish.
import { valueAt } from '@rotaguard/files';
import type { Path } from '@rotaguard/scenario';
import type { Settings } from '@rotaguard/ward';
import type { JSX } from 'preact';
import { type Options, Select } from '../parts.js';
import { useForm, useValue, withValue } from './form.js';

type Must = 'must' | 'bends';
type Points = number | Must;

const MUST = ['must', 'a must'] as const;
const MUSTS: Options<Must> = [MUST, ['bends', 'a must, but may bend for cover']];

/** From each of these points on, a soft rule goes by that word. Choosing the word gives it the second figure. */
const WEIGHTS = [
  [30, 100, 'very important'],
  [5, 10, 'important'],
  [1e-9, 2, 'nice to have'],
  [0, 0, 'of no weight'],
] as const;

interface ImportanceProps {
  readonly points?: Points;
  readonly musts?: Options<Must>;
  /** Set if it cannot be a wish. */
  readonly isHard?: boolean;
  readonly onChoose: (points?: Points) => void;
}

export function Importance({ points, musts = [], isHard, onChoose }: ImportanceProps): JSX.Element {
  const own = WEIGHTS.find(([least]) => typeof points === 'number' && points >= least);
  const soft = WEIGHTS.filter((each) => !isHard && (each[1] > 0 || each === own)).map(
    (each) => [each === own ? points : each[1], each[2]] as const,
  );
  return (
    <span class="line">
      This is{' '}
      <Select label="How much it counts" options={[...musts, ...soft]} value={points} onChoose={onChoose} />
    </span>
  );
}

interface WeightProps {
  readonly at: Path;
  /** A must is stored as `true`. */
  readonly canBeMust?: boolean;
  readonly blank?: number;
  /** What is stored for each point. */
  readonly unit?: number;
}

/** For a rule that is stored as its points. */
export function Weight({ at, canBeMust, blank, unit = 1 }: WeightProps): JSX.Element {
  const [stored = blank, set] = useValue<number | boolean>(at);
  return (
    <Importance
      points={stored === true ? 'must' : stored === undefined ? stored : Number(stored) / unit}
      musts={canBeMust ? [MUST] : []}
      onChoose={(points) => set(typeof points === 'number' ? Number((points * unit).toPrecision(12)) : true)}
    />
  );
}

/** For an entry that has `points` and `bends` of its own. */
export function Firmness({ at, isHard }: { readonly at: Path; readonly isHard?: boolean }): JSX.Element {
  const [entry = {}, set] = useValue<{ points?: number; bends?: boolean }>(at);
  return (
    <Importance
      points={entry.points ?? (entry.bends ? 'bends' : 'must')}
      musts={MUSTS}
      isHard={isHard}
      onChoose={(points) =>
        set({
          ...entry,
          points: typeof points === 'number' ? points : undefined,
          bends: points === 'bends' || undefined,
        })
      }
    />
  );
}

const bendingIn = (settings: Settings, owner: Path): unknown[] =>
  [valueAt(settings, [...owner, 'bends']) ?? []].flat();

/** Settings in which a rule that is one key is on its owner's list of those that bend, or is not. */
export function withBending(settings: Settings, at: Path, bends = false): Settings {
  const [owner, key] = [at.slice(0, -1), at.at(-1)];
  const before = bendingIn(settings, owner);
  if (before.includes(key) === bends) return settings;
  const keys = bends ? [...before, key] : before.filter((each) => each !== key);
  return withValue(settings, [...owner, 'bends'], keys.length > 0 ? keys : undefined) as Settings;
}

/** For a rule that is one key. @param canBeWish Set if the key holds its points, or `true` for a must. */
export function KeyFirmness({
  at,
  canBeWish,
}: {
  readonly at: Path;
  readonly canBeWish?: boolean;
}): JSX.Element {
  const { input, change } = useForm();
  const [stored, key] = [valueAt(input, at), at.at(-1)];
  const isForAll = at[0] === 'staff' && bendingIn(input, ['everyone']).includes(key);
  const must = isForAll || bendingIn(input, at.slice(0, -1)).includes(key) ? 'bends' : 'must';
  function choose(points?: Points): void {
    change((settings) => {
      const own = canBeWish ? withValue(settings, at, typeof points === 'number' ? points : true) : settings;
      return withBending(own as Settings, at, points === 'bends');
    });
  }
  return (
    <Importance
      points={canBeWish && stored !== true ? Number(stored) : must}
      musts={isForAll ? [['bends', 'a must, but may bend for cover, as for everyone']] : MUSTS}
      isHard={!canBeWish}
      onChoose={choose}
    />
  );
}
