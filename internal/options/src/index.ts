export { checkNames, checkOptions, type Wording } from './check.js';
export type { OptionKind, OptionKinds } from './kinds.js';
export { type Aliases, closestName, suggest } from './suggest.js';
