export { describeBrowser, launchBrowser } from './browser.js';
export { describeEngines, type Engine, type EngineName, engines } from './engines.js';
export { startProxy } from './proxy.js';
export { describeIf } from './requirements.js';
export { scratchFolder } from './scratch-folder.js';
export { startSmtp } from './smtp.js';
export { sourceNodeArguments } from './source-node.js';
