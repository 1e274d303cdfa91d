export { type BindOptions, HIGH, LOW, MIDDLE } from './binding.js';
export { Dispatcher } from './dispatcher.js';
export type { DispatchEvent, DispatchTarget } from './topics.js';
