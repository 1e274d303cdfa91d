import { type Aliases, checkOptions, closestName, type Wording } from '@weppy/options';

const aliases: Aliases = {
  helpstring: 'help',
  info: 'help',
  build: 'widget',
  layoutclass: 'layout',
};

const wording: Wording = {
  message(name, known, owner): string {
    const meant = closestName(name, known, aliases);
    const fix = meant ? `Use '${meant}'.` : `The options are ${known.join(', ')}.`;
    return `${owner} has no option '${name}'. ${fix}`;
  },
};

/** Throws, naming the fix, when `options` has a key outside `known`. */
export function checkKnownOptions(owner: string, options: object, known: readonly string[]): void {
  checkOptions(owner, { ...options }, known, wording);
}
