// The umbrella re-exports the very modules that the app imports, so this loads what its users load.
await import('@weppy/core');

export { start } from './rest.js';
