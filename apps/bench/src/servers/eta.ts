import { join } from 'node:path';
import { Eta } from 'eta';
import { root } from './site.js';

/** The peers' template engine, with the options that weppy gives its own. */
export const eta: Eta = new Eta({ views: join(root, 'templates'), cache: true, autoTrim: false });
