import Fastify from 'fastify';
import type { Server } from '../../harness/contender.js';
import { listen } from './listen.js';

const schema = {
  params: { type: 'object', properties: { n: { type: 'integer' } } },
  response: { 200: { type: 'object', properties: { result: { type: 'integer' } } } },
};

/** The JSON route in Fastify, with compiled validation and serialisation. */
export function start(): Promise<Server> {
  const app = Fastify();
  app.get<{ Params: { n: number } }>('/double/:n', { schema }, (request, reply) => {
    reply.send({ result: request.params.n * 2 });
  });
  return listen(app);
}
