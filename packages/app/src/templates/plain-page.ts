import { html, type Markup, rawHtml } from '@weppy/html';

const STYLE = rawHtml(
  ':root{color-scheme:light dark}' +
    'body{font:1rem/1.5 system-ui,sans-serif;max-width:56rem;margin:3rem auto;padding:0 1rem}' +
    'h1{font-size:1.6rem;overflow-wrap:anywhere}h2{font-size:1rem;overflow-wrap:anywhere}' +
    'pre{background:#8882;border-radius:.4rem;padding:1rem;overflow:auto;font-size:.85rem}',
);

/** A whole document around `body`, for errors and for apps with no layout. */
export function plainPage({ title, language, body }: Record<string, unknown>): Markup {
  return html`<!doctype html>
<html lang="${language ?? 'en'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>${body}</main></body>
</html>
`;
}
