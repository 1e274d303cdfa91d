import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { html, type Markup } from '@weppy/html';
import type { RequestInternals } from '../context/request-internals.js';
import { isSecretName, maskTokens } from '../request/masked-path.js';
import { plainPage } from '../templates/plain-page.js';

/** A thrown value with its stack and causes, as text. */
export function describeError(thrown: unknown): string {
  return inspect(thrown, { depth: 3 });
}

function describeParams(params: object): string {
  const shown = Object.entries(params).map(([name, value]) => [
    name,
    isSecretName(name) ? '***' : value,
  ]);
  return maskTokens(inspect(Object.fromEntries(shown)));
}

/** The lines around the innermost frame that is in the app's own code. */
function excerpt(stack: string, root: string): Markup | null {
  for (const [, place = '', line] of stack.matchAll(/^ +at (?:.*? \()?(.+):(\d+):\d+\)?$/gm)) {
    try {
      const file = place.startsWith('file:') ? fileURLToPath(place) : place;
      if (!file.startsWith(root) || file.includes('node_modules')) continue;
      const lines = readFileSync(file, 'utf8')
        .split('\n')
        .map((text, index) => {
          const numbered = `${String(index + 1).padStart(4)}  ${text}\n`;
          return index + 1 === Number(line) ? html`<mark>${numbered}</mark>` : numbered;
        });
      const near = lines.slice(Math.max(0, Number(line) - 6), Number(line) + 5);
      return html`<h2>${file}:${line}</h2><pre>${near}</pre>`;
    } catch {
      // A frame can name generated code, which has no file.
    }
  }
  return null;
}

/** The development page for an unexpected error: message, source, stack and route. */
export function debugPage({ context, appState }: RequestInternals, thrown: unknown): Markup {
  const { request, route, params } = context;
  const error = thrown instanceof Error ? thrown : undefined;
  const title = error ? `${error.name}: ${error.message.split('\n', 1)[0]}` : 'A value was thrown';
  const body = html`<h1>${title}</h1>
<p>${request.method} ${request.maskedPath}${route && html`, matched by <code>${route.paths.join(', ')}</code> with <code>${describeParams(params)}</code>`}</p>
${excerpt(error?.stack ?? '', appState.settings.root)}
<h2>Stack</h2><pre>${describeError(thrown)}</pre>
<p><small>This page is shown because the app runs with <code>debug</code> on.</small></p>`;
  return plainPage({ title, body });
}
