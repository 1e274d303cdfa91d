export { describeBrowser, launchBrowser } from './browser.js';
export { describeEngines, type Engine, type EngineName, engines } from './engines.js';
export { describeIf } from './requirements.js';
export { scratchFolder } from './scratch-folder.js';
export { sourceNodeArguments } from './source-node.js';
