import { checkNames, type OptionKind, suggest, type Wording } from '@weppy/options';
import { isJsonObject } from './json-object.js';

/** The kind of an option that holds a function for each of its keys. */
export const functionsByName: OptionKind = [
  'an object of functions',
  (value) => isJsonObject(value) && Object.values(value).every((it) => typeof it === 'function'),
];

const cannotName: Wording = {
  message: (name, known, option) => `${option} cannot name "${name}". ${suggest(name, known)}`,
};

/** Throws if an option lists a field, a method or another name that is not known. */
export function checkListed(
  option: string,
  names: readonly string[] | undefined,
  known: readonly string[],
): void {
  checkNames(option, names, known, cannotName);
}
