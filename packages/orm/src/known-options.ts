import { checkOptions as check, suggest } from '@weppy/options';

const wording = {
  message: (name: string, known: readonly string[], owner: string): string =>
    `${owner} has no option "${name}". ${suggest(name, known)}`,
};

/** Throws when `options` has a key that is not one of `known`, or a value of another kind. */
export function checkOptions(
  owner: string,
  options: unknown,
  known: Parameters<typeof check>[2],
): void {
  check(owner, options, known, wording);
}
