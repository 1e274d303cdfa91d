import type { Server } from '../../harness/contender.js';
import { listen, numberAfter, replyJson } from './listen.js';

/** The JSON route on node:http. */
export function start(): Promise<Server> {
  return listen(({ url }, response) =>
    replyJson(response, { result: numberAfter('/double/', url) * 2 }),
  );
}
