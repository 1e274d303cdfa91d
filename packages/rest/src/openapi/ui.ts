import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type AppModule, abort } from '@weppy/app';
import { CachedFile } from './cached-file.js';

const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title><%= it.title %></title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="<%= it.file('swagger-ui.css') %>">
</head>
<body>
<main id="docs" data-document="<%= it.document %>" data-redirect="<%= it.file('oauth2-redirect.html') %>"></main>
<noscript>This page needs JavaScript. <a href="<%= it.document %>">The document</a> does not.</noscript>
<script src="<%= it.file('swagger-ui-bundle.js') %>"></script>
<script src="<%= it.file('start.js') %>"></script>
</body>
</html>
`;

// Without a null validatorUrl, Swagger UI may send the document's address to a public service.
const START = `const domNode = document.getElementById('docs');
SwaggerUIBundle({
  domNode,
  url: domNode.dataset.document,
  oauth2RedirectUrl: new URL(domNode.dataset.redirect, location.href).href,
  validatorUrl: null,
  deepLinking: true,
});
`;

function packaged(name: string, type: string): [string, CachedFile] {
  const read = (): Promise<string> => {
    const folder = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));
    return readFile(join(folder, name), 'utf8');
  };
  return [name, new CachedFile(type, read)];
}

/** Adds the page that shows the module's `json` route, and the files that the page needs. */
export function addUiRoutes(module: AppModule, path: string, title: string): void {
  const files = new Map([
    ['start.js', new CachedFile('text/javascript', () => START)],
    packaged('swagger-ui.css', 'text/css'),
    packaged('swagger-ui-bundle.js', 'text/javascript'),
    packaged('oauth2-redirect.html', 'text/html'),
    packaged('oauth2-redirect.js', 'text/javascript'),
  ]);
  module.get(path, { name: 'ui' }, (ctx) => {
    const file = (name: string): string => ctx.url('.file', { name });
    return ctx.renderString(PAGE, { title, file, document: ctx.url('.json') });
  });
  module.get(
    '/openapi-ui/<name>',
    { name: 'file' },
    (ctx) => files.get(ctx.params.name)?.send(ctx) ?? abort(404),
  );
}
