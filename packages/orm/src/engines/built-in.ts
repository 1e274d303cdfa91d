import { mysql } from './mysql/engine.js';
import { postgres } from './postgres/engine.js';
import type { EngineDefinition } from './sql/definition.js';
import { sqlite } from './sqlite/engine.js';

/** The engines that a URL or the option `engine` can name. */
export const engines: EngineDefinition[] = [sqlite, postgres, mysql];
