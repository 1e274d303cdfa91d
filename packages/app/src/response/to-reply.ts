import { Blob } from 'node:buffer';
import { Readable } from 'node:stream';
import { isMarkup, type Markup } from '@weppy/html';
import type { RequestInternals } from '../context/request-internals.js';
import { checkHeader } from '../http/headers.js';
import { isStream, Reply, TYPES } from '../http/reply.js';
import type { MaybePromise } from '../maybe-promise.js';
import { renderView } from '../templates/render-view.js';
import { View } from '../templates/view.js';
import { isLazyText, translatedJson } from '../translations/lazy-text.js';
import { fileReply } from './file-reply.js';
import { jsonToXml } from './xml.js';

const OWN_TYPES: readonly string[] = Object.values(TYPES);

/** Finds a reply's faults now, while a transaction can still roll back. */
function checked(reply: Reply): Reply {
  const { status, headers, type, body } = reply;
  if (!(status >= 200 && status <= 599 && Number.isInteger(status))) {
    throw new RangeError(`A response's status is 200 to 599, not ${status}.`);
  }
  if (type !== undefined && !OWN_TYPES.includes(type)) checkHeader('content-type', type);
  if (headers !== undefined) {
    for (const [name, values] of Object.entries(headers)) {
      for (const value of [values].flat()) checkHeader(name, value);
    }
  }
  if (typeof body === 'string' || body === null || body instanceof Uint8Array) return reply;
  if (!isStream(body)) throw new TypeError("A reply's body is a string, bytes, a stream or null.");
  // A stream that fails before it is read would otherwise end the process.
  if (body instanceof Readable) body.on('error', () => {});
  return reply;
}

function fromResponse(response: Response): Reply {
  const { 'content-type': type, ...rest } = Object.fromEntries(response.headers);
  const headers: Record<string, string | string[]> = rest;
  headers['set-cookie'] = response.headers.getSetCookie();
  // fetch() has already undone the encoding, and its connection is not ours.
  const stale = ['content-encoding', 'content-length', 'connection', 'keep-alive'];
  if (response.type !== 'default') for (const name of stale) delete headers[name];
  return new Reply(response.body, { status: response.status, type, headers });
}

function fromMarkup(internals: RequestInternals, markup: Markup): MaybePromise<Reply> {
  const { status, translate } = internals.context;
  const render = (): Reply => new Reply(markup.toHtml(translate), { status, type: TYPES.html });
  return markup.prepareHtml ? markup.prepareHtml().then(render) : render();
}

function fromData(internals: RequestInternals, value: unknown): MaybePromise<Reply> {
  const { context, endpoint } = internals;
  if (context.format !== null && value === undefined) return nothing(internals);
  if (context.format === 'json') return context.json(value);
  if (context.format === 'xml') {
    const xml = jsonToXml(translatedJson(value, context));
    return new Reply(xml, { status: context.status, type: TYPES.xml });
  }
  const { template, pages } = endpoint;
  if (value === undefined || value === null) {
    if (template === null || !(endpoint.namesTemplate || pages.find(template))) {
      return nothing(internals);
    }
  } else if (typeof value !== 'object' || Array.isArray(value) || template === null) {
    const { method, maskedPath } = context.request;
    throw new TypeError(
      `The handler of ${method} ${maskedPath} returned data that no template can render. ` +
        'Use ctx.json() or the service.json pipe, or give the route a name or a template and return an object.',
    );
  }
  return toReply(internals, new View({ name: template, from: pages }, value ?? {}));
}

function nothing({ context }: RequestInternals): Reply {
  return new Reply(null, { status: context.status === 200 ? 204 : context.status });
}

function convert(internals: RequestInternals, value: unknown): MaybePromise<Reply> {
  const { context } = internals;
  if (typeof value === 'string') return context.text(value);
  if (typeof value !== 'object' || value === null) return fromData(internals, value);
  if (value instanceof View) {
    const output = renderView(internals, value);
    const finish = (page: string | Markup | View): MaybePromise<Reply> => {
      context.status = value.status ?? context.status;
      if (typeof page !== 'string') return convert(internals, page);
      return new Reply(page, { status: context.status, type: TYPES.html });
    };
    return output instanceof Promise ? output.then(finish) : finish(output);
  }
  if (isMarkup(value)) return fromMarkup(internals, value);
  if (isLazyText(value)) return context.text(value.translateWith(context.translate));
  if (value instanceof Uint8Array || isStream(value)) {
    return new Reply(value, { status: context.status });
  }
  if (value instanceof Blob) return fileReply(internals, value);
  // Naming the Response class would load Node's whole fetch implementation.
  if (Reflect.get(value, Symbol.toStringTag) === 'Response') return fromResponse(value as Response);
  return fromData(internals, value);
}

/** Turns whatever a handler returned into a reply, rendering or serialising it. */
export function toReply(internals: RequestInternals, value: unknown): MaybePromise<Reply> {
  if (value instanceof Reply) return checked(value);
  const reply = convert(internals, value);
  return reply instanceof Reply ? checked(reply) : reply.then(checked);
}
