import { isPlainObject } from '../empty.js';
import { checkRuleOptions, mistake, unknownName } from '../mistakes.js';
import { accept, checkItems } from '../outcome.js';
import { type ListOptions, toList } from '../parsers/list.js';
import type { Rules, TypeName } from '../rules.js';
import type { Attributes, CompileState, StepBuilder } from './step.js';
import { TYPES, type TypeDefinition } from './types.js';

const ADDRESS_SEPARATORS = /[\s,;，；、]/;

/** Gives the definition of a type, for options that have been checked against it. */
export function definitionOf(type: TypeName): TypeDefinition<object> {
  return TYPES[type] as TypeDefinition<object>;
}

/** Tells whether the rules work on the items of a list, whether or not `is` says so. */
export function impliesList({ each, in: option }: Rules): boolean {
  return (
    each !== undefined ||
    (isPlainObject(option) && !('dbset' in option) && 'multiple' in option && !!option.multiple)
  );
}

/** Reads `is` and `format` into the type that the other rules of the set work with. */
export function readType(rules: Rules): Pick<CompileState, 'type' | 'list' | 'typeOptions'> {
  const { is, format } = rules;
  const entries: [unknown, unknown][] = isPlainObject(is) ? Object.entries(is) : [[is, {}]];
  const [name, options] = entries[0] ?? [];
  if (format !== undefined && !/^(list:)?date(time)?$/.test(String(name))) {
    mistake(`"format" goes with is: 'date' or is: 'datetime'.`);
  }
  if (is === undefined) return impliesList(rules) ? { list: true } : {};
  if (typeof name !== 'string' || entries.length > 1) {
    mistake(`"is" takes one type, as in 'int' or { int: options }. Use "any" for alternatives.`);
  }
  const list = name.startsWith('list:');
  const type = (list ? name.slice('list:'.length) : name) as TypeName;
  if (!Object.hasOwn(TYPES, type)) unknownName('"is" type', type, Object.keys(TYPES));
  if (impliesList(rules) && !list && type !== 'json') {
    mistake(`"each" and "multiple" work on a list: write is: 'list:${type}'.`);
  }
  checkRuleOptions(name, options, [...TYPES[type].options, ...(list ? ['splitter'] : [])]);
  const given = Object.entries({ format, ...(options as object) });
  const typeOptions = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  return { type, list, typeOptions };
}

/** The `is` rule. */
export const isStep: StepBuilder = (rules, { type, list, typeOptions = {} }) => {
  if (rules.is === undefined && impliesList(rules)) {
    return { run: (value) => accept(toList(value)), schema: () => ({ type: 'array' }) };
  }
  if (rules.is === undefined || type === undefined) return undefined;
  const definition = definitionOf(type);
  const parse = definition.parser(typeOptions);
  const attributes = (): Attributes => ({ ...definition.attributes?.(typeOptions) });
  if (!list) {
    const required = !definition.acceptsBlank;
    return { run: parse, required, attributes, schema: () => definition.schema };
  }
  const { splitter = type === 'email' ? ADDRESS_SEPARATORS : undefined }: ListOptions = typeOptions;
  if (splitter !== undefined && typeof splitter !== 'string' && !(splitter instanceof RegExp)) {
    mistake('"splitter" takes the characters to split at, or a RegExp.');
  }
  return {
    run: (value, context) =>
      checkItems(toList(value, { splitter }), (item) => parse(item, context)),
    attributes: () =>
      type === 'file' || type === 'image' ? { ...attributes(), multiple: true } : {},
    schema: () => ({ type: 'array', items: { ...definition.schema } }),
  };
};
