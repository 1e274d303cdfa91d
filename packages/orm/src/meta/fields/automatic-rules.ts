import { maxPasswordLength } from '@weppy/password';
import { mergeRules, type Rules } from '@weppy/validation';
import type { ModelField } from './model-field.js';
import type { FieldOptions, TypeOptions } from './options.js';

type Subject = Pick<ModelField, 'type' | 'optional' | 'hasDefault' | 'item' | 'labels'>;
type Options = FieldOptions & TypeOptions;

function upperBound({ type }: Subject, { length }: Options): { lt: number } | { lte: number } {
  if (type === 'password') return { lte: maxPasswordLength };
  if (length !== undefined) return { lte: length };
  if (type === 'string') return { lt: 255 };
  return type === 'text' ? { lt: 65_536 } : { lte: Infinity };
}

const itemRules = ({ item }: Subject): Rules => (item && !item.isReference ? item.rules : {});

function rulesOfType(field: Subject, options: Options): Rules {
  const needed = !(field.optional || field.hasDefault || options.dbDefault || options.dbGenerated);
  switch (field.type) {
    case 'string':
    case 'text':
      return options.primaryKey
        ? { presence: true, len: upperBound(field, options) }
        : { len: upperBound(field, options) };
    case 'password':
      return { len: { gte: 6, ...upperBound(field, options) } };
    case 'int':
    case 'bigint':
    case 'float':
    case 'bool':
    case 'date':
    case 'time':
    case 'datetime':
    case 'uuid':
      return { is: field.type };
    case 'enum':
      return { in: field.labels };
    case 'decimal':
      return { is: { decimal: { precision: options.precision, scale: options.scale } } };
    case 'reference':
      return needed ? { presence: true } : {};
    case 'list':
      if (field.item?.type === 'reference' && needed) return { presence: true, each: {} };
      // `each` drops blank items, which a list without rules keeps.
      return options.validation || field.item?.options.validation ? { each: itemRules(field) } : {};
    default:
      return {};
  }
}

/** The rules that a field's type and options bring, with the declared ones laid over them. */
export function rulesOf(field: Subject, options: Options, automatic: boolean): Rules {
  let declared = options.validation ?? {};
  const { len } = declared;
  if (typeof len === 'object' && !('lt' in len || 'lte' in len || 'range' in len)) {
    declared = { ...declared, len: { ...len, ...upperBound(field, options) } };
  }
  const demanded = declared.presence === true || declared.empty === false;
  return mergeRules(
    automatic ? rulesOfType(field, options) : undefined,
    automatic && options.unique ? { unique: true } : undefined,
    field.optional && !demanded ? { allow: null } : undefined,
    declared,
  );
}
