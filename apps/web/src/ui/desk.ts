import type { Dates, Edit, Settings, Ward } from '@rotaguard/ward';
import type { View } from '@rotaguard/ward/internal';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Board } from '../ward/board.js';
import { linesOf } from '../words.js';
import type { Check } from '../worker/checking.js';
import type { Planning } from './planning.js';

/** All that a view has of the ward and the dates on show. */
export interface Desk {
  readonly ward: Ward;
  readonly span: Dates;
  /** In the roster, this and the board have the draft of a running plan, which the ward does not. */
  readonly view: View;
  /** Those of the span's first day. */
  readonly settings: Settings;
  /** Missing while the days, shifts, rooms or names are not valid. */
  readonly board?: Board;
  /** It lags a moment behind an edit. */
  readonly check: Answer<Check>;
  readonly planning: Planning;
  /** Makes one step that can be undone. */
  readonly edit: (make: (ward: Ward) => Edit) => undefined;
}

export type RosterDesk = Desk & { readonly board: Board };

export interface Answer<Value> {
  readonly value?: Value;
  readonly fault?: string;
  /** Whether it is for earlier inputs, and a new one is on its way. */
  readonly isStale: boolean;
}

/** A worker's answer for the latest inputs. One question is asked at a time, and those that were overtaken are skipped. */
export function useAnswer<Value>(
  ask: () => Promise<Value>,
  inputs: readonly unknown[],
  wait?: () => Promise<void>,
): Answer<Value> {
  const [answer, setAnswer] = useState<Omit<Answer<Value>, 'isStale'> & { inputs: readonly unknown[] }>();
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let isOvertaken = false;
    queue.current = queue.current.then(wait).then(() =>
      isOvertaken
        ? undefined
        : ask().then(
            (value) => setAnswer({ value, inputs }),
            (error: unknown) => setAnswer({ fault: linesOf(error).join(' '), inputs }),
          ),
    );
    return () => void (isOvertaken = true);
  }, [...inputs]);
  return { ...answer, isStale: !answer?.inputs.every((input, index) => input === inputs[index]) };
}

/** Listens on the window for as long as a view is shown. */
export function useListener<Type extends keyof WindowEventMap>(
  types: readonly Type[],
  listener: (event: WindowEventMap[Type]) => unknown,
): void {
  useLayoutEffect(() => {
    for (const type of types) addEventListener(type, listener);
    return () => types.forEach((type) => removeEventListener(type, listener));
  });
}
