// What the page has to tell lies in a strip of its own, which cannot scroll out of sight.
import type { ComponentChildren, JSX } from 'preact';
import type { Month } from '../month/month.js';
import { store } from '../store/store.js';
import { linesOf } from '../words.js';
import { currentPlace, type View } from './route.js';

interface Message {
  readonly title: string;
  readonly isBad?: boolean;
  readonly body?: ComponentChildren;
}

let shown: (Message & { readonly about?: Month; readonly view: View }) | undefined;

/** A message lasts until it is closed, or the month on show changes in any way. Only bad news follows the user to another view. */
export function tell(message?: Message): void {
  shown = message && { ...message, about: currentPlace().month, view: currentPlace().view };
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

export function Messages({ month }: { readonly month?: Month }): JSX.Element {
  if (shown?.about !== month || (!shown?.isBad && shown?.view !== currentPlace().view)) shown = undefined;
  return (
    <aside class="messages" aria-label="Messages">
      {!store.isKept && (
        <p class="message bad" role="alert">
          This browser is not keeping your work. Download it under Print and files before you leave.
        </p>
      )}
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
