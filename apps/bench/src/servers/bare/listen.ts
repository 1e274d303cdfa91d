import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Server } from '../../harness/contender.js';

/** Serves one function on a free port, with no routing or checks. */
export async function listen(
  handle: RequestListener,
  closeDatabase?: () => unknown,
): Promise<Server> {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const close = (): unknown => once(server.close(), 'close').then(closeDatabase);
  return { url: `http://127.0.0.1:${port}`, close };
}

/** Sends a whole response. */
export function reply(response: ServerResponse, status: number, type: string, body: string): void {
  const length = String(Buffer.byteLength(body));
  response.writeHead(status, ['content-type', `${type}; charset=utf-8`, 'content-length', length]);
  response.end(body);
}

/** Sends a value as JSON. */
export function replyJson(response: ServerResponse, value: unknown, status = 200): void {
  reply(response, status, 'application/json', JSON.stringify(value));
}

/** The number in a URL that is known to have it after this prefix. */
export function numberAfter(prefix: string, url = ''): number {
  return Number(url.slice(prefix.length));
}
