// Turns the planner's manual into a page beside the planner.
import { readFileSync } from 'node:fs';
import { Marked } from 'marked';

const DOCS = new URL('../../docs/', import.meta.url);
const STYLE = `body { max-width: 780px; margin: 24px auto; padding: 0 16px; color: #1c2730; font: 17px/1.55 system-ui, sans-serif }
img { box-sizing: border-box; max-width: 100%; border: 1px solid #d5dbe0 } a { color: #005a8e } h2 { margin-top: 2em }
table { border-collapse: collapse } th, td { padding: 6px 12px 6px 0; border-bottom: 1px solid #d5dbe0; text-align: left; vertical-align: top }`;

export function manual() {
  return {
    name: 'manual',
    generateBundle() {
      const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
      const marked = new Marked({
        walkTokens({ type, href }) {
          if (type === 'image') emit(href, readFileSync(new URL(href, DOCS)));
        },
        renderer: {
          heading: ({ text, depth }) =>
            `<h${depth} id="${text
              .toLowerCase()
              .replace(/[^\w ]/g, '')
              .replaceAll(' ', '-')}">${text}</h${depth}>`,
          // The other pages of the manual are not served.
          link: ({ href, text }) => !href.startsWith('#') && text,
        },
      });
      emit(
        'manual.html',
        `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>Rotaguard: a month, step by step</title><style>${STYLE}</style>
<main>${marked.parse(readFileSync(new URL('guide.md', DOCS), 'utf8'))}</main></html>`,
      );
    },
  };
}
