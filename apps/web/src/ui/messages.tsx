// What the page has to tell lies in a strip of its own, which cannot scroll out of sight.
import type { ComponentChildren, JSX } from 'preact';
import { store } from '../store/store.js';
import { isStep } from '../ward/history.js';
import { linesOf } from '../words.js';
import { currentPlace } from './route.js';

interface Message {
  readonly title: string;
  readonly isBad?: boolean;
  readonly body?: ComponentChildren;
}

let shown: (Message & { readonly about: string; readonly address: string }) | undefined;

/** Differs after any edit of the ward on show. */
function stateOnShow(): string {
  const { ward } = currentPlace();
  return [ward?.id, ward?.changes.filter((each) => isStep(each) || each.undoes).length].join();
}

/** A message lasts until it is closed, or the ward on show changes in any way. Only bad news follows the user to another view. */
export function tell(message?: Message): void {
  shown = message && { ...message, about: stateOnShow(), address: location.hash };
  store.onChange();
}

export function Lines({ lines }: { readonly lines: readonly string[] }): JSX.Element {
  return (
    <ul>
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  );
}

/** Some lines under a heading, or nothing if there are none. */
export function listing(Heading: 'h2' | 'h3', title: string, lines: readonly string[]): ComponentChildren {
  return lines.length > 0 && [<Heading>{title}</Heading>, <Lines lines={lines} />];
}

/** Does something that may fail, and says so if it does. */
export function attempt(action: () => Promise<unknown>): void {
  tell();
  document.body.classList.add('busy');
  action()
    .catch((error: unknown) => {
      const body = [<Lines lines={linesOf(error)} />, <p>Nothing has been changed.</p>];
      tell({ title: 'That did not work', isBad: true, body });
    })
    .finally(() => document.body.classList.remove('busy'));
}

export function Messages(): JSX.Element {
  if (shown && (shown.about !== stateOnShow() || (!shown.isBad && shown.address !== location.hash)))
    shown = undefined;
  return (
    <aside class="messages" aria-label="Messages">
      {shown && (
        <div class={`message ${shown.isBad ? 'bad' : ''}`} role="alert">
          <div tabIndex={0}>
            <h2>{shown.title}</h2>
            {shown.body}
          </div>
          <button onClick={() => tell()}>Close</button>
        </div>
      )}
    </aside>
  );
}
