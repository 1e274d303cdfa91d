import type { Pipe } from './pipe.js';

const serviceFor = (format: 'json' | 'xml'): Pipe => ({
  name: `service.${format}`,
  open(ctx): void {
    ctx.format = format;
  },
});

/**
 * Pipes that send a handler's data, and its errors, as JSON or as XML.
 *
 * @example
 * ```ts
 * app.get('/status', { pipeline: [service.json] }, () => ({ ok: true }));
 * ```
 */
export const service: { readonly json: Pipe; readonly xml: Pipe } = {
  json: serviceFor('json'),
  xml: serviceFor('xml'),
};

/** Whether a pipe is `service.json` or `service.xml`. */
export function isServicePipe(pipe: Pipe): boolean {
  return pipe === service.json || pipe === service.xml;
}
