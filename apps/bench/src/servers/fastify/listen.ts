import type { FastifyInstance } from 'fastify';
import type { Server } from '../../harness/contender.js';

/** Serves a Fastify app on a free port. */
export async function listen(app: FastifyInstance, closeDatabase?: () => unknown): Promise<Server> {
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  return { url, close: () => app.close().then(closeDatabase) };
}
