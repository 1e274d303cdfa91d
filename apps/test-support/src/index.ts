export { describeBrowser, launchBrowser } from './browser.js';
export {
  describeEngines,
  describeServers,
  type Engine,
  engines,
  scratchDatabases,
} from './engines.js';
export { startProxy } from './proxy.js';
export { randomSource } from './random.js';
export { describeIf } from './requirements.js';
export { scratchFolder } from './scratch-folder.js';
export type { EngineName, ServerName } from './servers.js';
export { startSmtp } from './smtp.js';
export { sourceNodeArguments } from './source-node.js';
export { lacksSpatialite, needsSpatialite } from './spatialite.js';
