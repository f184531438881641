import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';

let finish: (() => void) | undefined;

export const isTyping = (): boolean => finish !== undefined;
/** Takes the text of the field that the user is in, as if they had left it. */
export const finishTyping = (): void => finish?.();
/** For a field that is not a `Typed`. */
export const setTyping = (onFinish?: () => void): void => void (finish = onFinish);

interface Props {
  readonly label: string;
  readonly value: string;
  /** It may refuse the text, by saying why. */
  readonly onDone: (text: string) => string | undefined;
  readonly type?: 'date' | 'time';
  readonly kind?: 'number' | 'short' | 'long';
  readonly placeholder?: string;
  readonly isInvalid?: boolean;
  readonly takesFocus?: boolean;
}

/** A field whose text counts when it is left, at Enter, or when the page is closed. Until then, nothing overwrites it. */
export function Typed({
  label,
  value,
  onDone,
  type,
  kind,
  placeholder,
  isInvalid,
  takesFocus,
}: Props): JSX.Element {
  const [fault, setFault] = useState<string>();
  const [element, id] = [useRef<HTMLInputElement>(null), useId()];
  const state = useRef({ onDone, isDirty: false, usesKeys: false }).current;
  state.onDone = onDone;
  useLayoutEffect(() => {
    if (element.current && !state.isDirty && fault === undefined && element.current.value !== value)
      element.current.value = value;
  });
  useLayoutEffect(() => setFault(undefined), [value]);
  useLayoutEffect(() => {
    if (takesFocus) element.current?.focus();
    return () => {
      if (state.isDirty) setTyping();
    };
  }, []);

  function done(): void {
    if (!state.isDirty) return;
    state.isDirty = false;
    setTyping();
    setFault(state.onDone(element.current?.value.trim() ?? ''));
  }
  return (
    <span class="typed">
      <input
        ref={element}
        {...(type ? { type } : { type: 'text' })}
        class={kind}
        inputMode={kind === 'number' ? 'decimal' : undefined}
        placeholder={placeholder}
        aria-label={label}
        aria-invalid={isInvalid === true || fault !== undefined}
        aria-describedby={fault && id}
        onPointerDown={() => (state.usesKeys = false)}
        onKeyDown={({ key }) => (key === 'Enter' ? done() : (state.usesKeys = true))}
        onInput={() => {
          state.isDirty = true;
          setTyping(done);
        }}
        // A date that is typed passes through others on its way, but one that is picked is meant.
        onChange={() => type && !state.usesKeys && done()}
        onBlur={done}
      />
      {fault && (
        <span class="fault" id={id} role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
