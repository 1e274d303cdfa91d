import Fastify from 'fastify';
import { getIronSession } from 'iron-session';
import type { Server } from '../../harness/contender.js';
import { secret, type Visitor } from '../site.js';
import { listen } from './listen.js';

const options = { password: secret, cookieName: 'session' };

const visitor = {
  type: 'object',
  properties: { user: { type: 'integer' }, name: { type: 'string' } },
};

/** Sessions in Fastify with iron-session. */
export function start(): Promise<Server> {
  const app = Fastify();
  app.get<{ Params: { user: string } }>('/login/:user', async (request, reply) => {
    const user = Number(request.params.user);
    const session = await getIronSession<Visitor>(request.raw, reply.raw, options);
    await Object.assign(session, { user, name: `Visitor ${user}` }).save();
    return reply.code(204).send();
  });
  app.get('/me', { schema: { response: { 200: visitor } } }, async (request, reply) => {
    const { user, name } = await getIronSession<Visitor>(request.raw, reply.raw, options);
    return { user, name };
  });
  return listen(app);
}
