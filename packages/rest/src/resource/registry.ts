import { ModuleRegistry } from '../module-registry.js';
import type { Resource } from './resource.js';

/** The resources of every app, of both protocols. */
export const resourceRegistry = new ModuleRegistry<Resource>();
