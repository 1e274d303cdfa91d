import type { Route } from '@weppy/router';
import type { AppState } from '../application/app-state.js';
import { type HeaderMap, headerList } from '../http/headers.js';
import type { Reply } from '../http/reply.js';
import { RequestBody } from '../request/body/request-body.js';
import type { RequestSource } from '../request/source.js';
import type { Endpoint } from '../routing/endpoint.js';
import { Context } from './context.js';

/** Everything about one request that handlers do not see; `context` is its public face. */
export class RequestInternals {
  readonly appState: AppState;
  readonly source: RequestSource;
  readonly path: string;
  readonly search: string;
  readonly context: Context;
  /** Set by `respond` before any user code runs. */
  endpoint!: Endpoint;
  /** The router's rule that matched. */
  rule: Route | undefined;
  /** The language that the URL's prefix names. */
  urlLanguage: string | undefined;
  /** Why no route matched. */
  refusal: Error | undefined;
  headers: HeaderMap | undefined;
  viewValues: object | undefined;
  injected: Record<string, unknown> | undefined;
  state: Map<object, unknown> | undefined;
  #body: RequestBody | undefined;
  #controller: AbortController | undefined;

  constructor(appState: AppState, source: RequestSource) {
    const { target } = source;
    const mark = target.indexOf('?');
    this.appState = appState;
    this.source = source;
    this.path = mark === -1 ? target : target.slice(0, mark);
    this.search = mark === -1 ? '' : target.slice(mark);
    this.context = new Context(this);
  }

  get body(): RequestBody {
    const timeout = this.appState.settings.timeouts.body;
    this.#body ??= new RequestBody(this.source, this.endpoint.limits, timeout);
    return this.#body;
  }

  /** Aborted when the client goes away, or by `abort`. */
  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      const { signal } = this.source;
      this.#controller = new AbortController();
      if (signal.aborted) this.abort();
      else signal.addEventListener('abort', () => this.abort());
    }
    return this.#controller.signal;
  }

  /** Tells the handler to stop, though its client may still be there. */
  abort(): void {
    this.#controller ??= new AbortController();
    this.#controller.abort();
  }

  headerList(reply: Reply): string[] {
    return headerList(reply, this.appState.settings.headers, this.headers);
  }

  /** Logs a failure of this request; the query is left out, as it can hold secrets. */
  report(error: unknown, what = 'failed'): void {
    try {
      const { method, maskedPath } = this.context.request;
      this.appState.log.error(`${method} ${maskedPath} ${what}`, error);
    } catch {
      // A broken logger must not leave the client without an answer.
    }
  }

  /** Removes the request's temporary files. */
  dispose(): Promise<void> | undefined {
    return this.#body?.dispose()?.catch((error) => this.report(error, 'left temporary files'));
  }
}
