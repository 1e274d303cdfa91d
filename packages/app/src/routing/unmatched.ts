import { EXCHANGE } from '../context.js';
import { CorsPipe } from '../pipeline/cors.js';
import type { Pipe } from '../pipeline/pipe.js';
import { service } from '../pipeline/service.js';
import type { Runtime } from '../runtime.js';
import { Endpoint } from './endpoint.js';
import type { Handler } from './route-types.js';
import type { Scope } from './scope.js';

const endpoints = new WeakMap<Scope, Endpoint>();

const refuse: Handler = (ctx) => {
  throw ctx[EXCHANGE].refusal;
};

// A module's guards are for its routes; only what shapes the answer applies to its missing pages.
const takes = (pipe: Pipe, owner: Scope): boolean =>
  owner.name === '' || pipe instanceof CorsPipe || pipe === service.json || pipe === service.xml;

/** The endpoint for a path with no route: that of the module with the longest matching prefix. */
export function unmatchedEndpoint(runtime: Runtime, path: string): Endpoint {
  const scope = runtime.scopes.reduce((best, it) => {
    const fits = it.hostname === undefined && `${path}/`.startsWith(`${it.prefix}/`);
    return fits && it.prefix.length > best.prefix.length ? it : best;
  });
  let endpoint = endpoints.get(scope);
  if (endpoint === undefined) {
    endpoint = new Endpoint(scope, refuse, { takes });
    endpoints.set(scope, endpoint);
  }
  return endpoint;
}
