import type { AppState } from '../application/app-state.js';
import { INTERNALS } from '../context/context.js';
import { CorsPipe } from '../pipeline/cors.js';
import type { Pipe } from '../pipeline/pipe.js';
import { isServicePipe } from '../pipeline/service.js';
import { Endpoint } from './endpoint.js';
import type { RouteGroup } from './route-group.js';
import type { Handler } from './route-types.js';

const endpoints = new WeakMap<RouteGroup, Endpoint>();

const refuse: Handler = (ctx) => {
  throw ctx[INTERNALS].refusal;
};

// A module's guards are for its routes; only what shapes the answer applies to its missing pages.
const usesPipe = (pipe: Pipe, owner: RouteGroup): boolean =>
  owner.name === '' || pipe instanceof CorsPipe || isServicePipe(pipe);

/** The endpoint for a path with no route: that of the module with the longest matching prefix. */
export function unmatchedEndpoint(appState: AppState, path: string): Endpoint {
  const group = appState.groups.reduce((best, it) => {
    const fits = it.hostname === undefined && `${path}/`.startsWith(`${it.prefix}/`);
    return fits && it.prefix.length > best.prefix.length ? it : best;
  });
  let endpoint = endpoints.get(group);
  if (endpoint === undefined) {
    endpoint = new Endpoint(group, refuse, { usesPipe });
    endpoints.set(group, endpoint);
  }
  return endpoint;
}
