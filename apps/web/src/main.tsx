import { REPORT_STYLE } from '@rotaguard/report';
import { render } from 'preact';
import { openExample } from './opening.js';
import './style.css';
import { App } from './ui/app.js';
import { restoreWork } from './work.js';

// It goes first, so that the page's own rules win.
document.head.prepend(Object.assign(document.createElement('style'), { textContent: REPORT_STYLE }));
render(
  <App initial={restoreWork() ?? (await openExample('clinic'))} />,
  document.getElementById('app') as HTMLElement,
);
