import { REPORT_STYLE } from '@rotaguard/report';
import { render } from 'preact';
import { leaveNote } from './store/database.js';
import { store } from './store/store.js';
import './style/base.css';
import './style/forms.css';
import './style/roster.css';
import './style/print.css';
import { App } from './ui/app.js';
import { finishTyping } from './ui/typed.js';

function keepWork(): void {
  finishTyping();
  leaveNote(store.unsaved());
}
addEventListener('pagehide', keepWork);
document.addEventListener('visibilitychange', () => document.hidden && keepWork());
addEventListener('beforeunload', (event) => {
  if (!store.isKept && store.unsaved().length > 0) event.preventDefault();
});

// It goes first, so that the page's own rules win.
document.head.prepend(Object.assign(document.createElement('style'), { textContent: REPORT_STYLE }));
await store.open();
render(<App />, document.getElementById('app') as HTMLElement);
