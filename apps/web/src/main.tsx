import { REPORT_STYLE } from '@rotaguard/report';
import { render } from 'preact';
import { copies } from './store/copies.js';
import { takeOverEarlierWork } from './store/released/take-over.js';
import { store } from './store/store.js';
import './style/base.css';
import './style/forms.css';
import './style/roster.css';
import './style/sheet.css';
import './style/fairness.css';
import './style/keeping.css';
import './style/print.css';
import { App } from './ui/app.js';
import { Lines, tell } from './ui/messages.js';
import { openDropped } from './ui/start/home.js';
import { finishTyping } from './ui/typed.js';

function keepWork(): boolean {
  finishTyping();
  return store.leaveNote();
}
addEventListener('pagehide', keepWork);
document.addEventListener('visibilitychange', () => document.hidden && keepWork());
addEventListener('beforeunload', (event) => {
  const isNoted = keepWork();
  const isOnlyHere = store.unsaved().some(({ ward }) => !copies.isInFile(ward));
  // The other computers would not see an edit that is still on its way to the file.
  if ((isOnlyHere && !(isNoted && store.isKept)) || copies.isSaving()) event.preventDefault();
});
// A file that is dropped must never take the page's place.
for (const type of ['dragover', 'drop'] as const)
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
addEventListener('drop', openDropped);

// It goes first, so that the page's own rules win.
document.head.prepend(Object.assign(document.createElement('style'), { textContent: REPORT_STYLE }));
await Promise.all([store.open(), copies.open()]);
const takingOver = takeOverEarlierWork();
if (store.wards.size === 0) await takingOver;
render(<App />, document.getElementById('app') as HTMLElement);
void copies.look();

// A host without HTTPS has no service workers, and the page then needs its server.
if ('serviceWorker' in navigator) navigator.serviceWorker.register('./offline.js').catch(() => undefined);

const lines = await takingOver;
if (lines.length > 0) tell({ title: 'Please check your earlier work', body: <Lines lines={lines} /> });
