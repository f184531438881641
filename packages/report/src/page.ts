import { Html, html } from './html.js';
import { REPORT_STYLE } from './style.js';

const PAGE_STYLE =
  '@page { size: A4 landscape; margin: 12mm } body { max-width: 1120px; margin: 32px auto; padding: 0 20px } @media print { body { margin: 0; max-width: none } }';

/** One self-contained page. Its policy lets it run nothing and fetch nothing. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(PAGE_STYLE + REPORT_STYLE)}</style>
</head>
<body class="report"><main><h1>${title}</h1>${body}</main></body>
</html>
`.markup;
}
