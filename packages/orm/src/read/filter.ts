import { suggest } from '@weppy/options';
import { checkOptions } from '../known-options.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Relation } from '../meta/relations/relation.js';
import { asBadInput, isBadInput } from '../statement/bad-input.js';
import { OperandError } from '../statement/conditions.js';
import { FilterError } from '../statement/filter-error.js';
import { isRowSet, type Query, queryOf } from '../statement/query.js';
import { withoutJoins } from '../statement/select.js';
import { always, and, not, or, type Term } from '../statement/term.js';
import type { Actor } from './actor.js';
import { defaultLimits, type FilterGuard } from './filter-guard.js';
import { filterOperators } from './filter-operators.js';
import { hasRelated } from './hops.js';
import { requireReadable } from './policy-terms.js';

type Plain = Record<string, unknown>;
type Path = readonly string[];
type Limit = keyof typeof defaultLimits;

const guardOptions = ['field', 'relation', 'regexp', ...Object.keys(defaultLimits)];
const units = {
  maxDepth: 'levels',
  maxConditions: 'conditions',
  maxValues: 'values',
  maxJoins: 'joins',
};

/** Whether a value is an object literal, or parsed JSON that is an object. */
export function isPlainObject(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

const dotted = (path: Path, name?: string): string =>
  (name === undefined ? path : [...path, name.slice(0, 100)]).join('.');

function shapeHint({ codec }: ModelField, operand: unknown): string {
  if (['json', 'list', 'geo'].includes(codec.kind)) return '';
  if (Array.isArray(operand)) return '. For any of several values, write { $in: [...] }';
  return isPlainObject(operand) ? '. Operators start with $, as in { $gt: 1 }' : '';
}

class FilterParser {
  readonly #guard: FilterGuard | undefined;
  readonly #actor: Actor | undefined;
  readonly #used = { maxDepth: 0, maxConditions: 0, maxValues: 0, maxJoins: 0 };

  constructor(guard: FilterGuard | undefined, actor: Actor | undefined) {
    this.#guard = guard;
    this.#actor = actor;
  }

  #spend(limit: Limit, amount: number, path: Path): void {
    if (!this.#guard) return;
    const most = this.#guard[limit] ?? defaultLimits[limit];
    this.#used[limit] += amount;
    if (this.#used[limit] <= most) return;
    const message = `The filter has more than ${most} ${units[limit]}`;
    throw new FilterError('limit', message, { field: dotted(path) });
  }

  #deeper(path: Path, parse: () => Term | null): Term {
    this.#spend('maxDepth', 1, path);
    const term = parse();
    this.#spend('maxDepth', -1, path);
    if (term === null) this.#spend('maxConditions', 1, path);
    return term ?? always;
  }

  filter(model: ModelDefinition, filter: unknown, path: Path): Term | null {
    if (!isPlainObject(filter)) {
      const message = `${path.length ? `The filter on ${dotted(path)}` : 'A filter'} must be an object`;
      throw new FilterError('invalid_filter', message, { field: dotted(path), operand: filter });
    }
    return and(...Object.keys(filter).map((key) => this.#entry(model, key, filter[key], path)));
  }

  #entry(model: ModelDefinition, key: string, value: unknown, path: Path): Term {
    if (key.startsWith('$')) return this.#logic(model, key, value, path);
    const field = model.field(key);
    const relation = model.relation(key);
    if (relation && isRowSet(value)) return this.#related(relation, value, path);
    if (field) return this.#field(field, value, path);
    if (relation) return this.#collection(relation, value, path);
    const name = dotted(path, key);
    const names = new Set([...model.fields, ...model.relations].map((member) => member.name));
    const hint = this.#guard
      ? ''
      : `: ${model.name} has no such field. ${suggest(key, [...names])}`;
    throw new FilterError('unknown_field', `Cannot filter on ${name}${hint}`, { field: name });
  }

  #logic(model: ModelDefinition, operator: string, operand: unknown, path: Path): Term {
    const where = { field: dotted(path), operator, operand };
    const nested = (filter: unknown): Term =>
      this.#deeper(path, () => this.filter(model, filter, path));
    if (operator !== '$and' && operator !== '$or' && operator !== '$not') {
      throw new FilterError(
        'unknown_operator',
        `Unknown operator ${operator.slice(0, 100)}`,
        where,
      );
    }
    const filters = operator === '$not' ? [operand] : operand;
    if (!Array.isArray(filters) || !filters.every(isPlainObject)) {
      const wanted = operator === '$not' ? 'an object' : 'a list of objects';
      throw new FilterError('invalid_operand', `${operator} takes ${wanted}`, where);
    }
    if (filters.length === 0) this.#spend('maxConditions', 1, path);
    const terms = Array.from(filters, nested);
    if (operator === '$not') return not(terms[0] as Term);
    return operator === '$or' ? or(terms) : (and(...terms) ?? always);
  }

  #field(field: ModelField, value: unknown, path: Path): Term {
    if (!isPlainObject(value)) return this.#operator(field, '$eq', value, path);
    const keys = Object.keys(value);
    const nests = field.type === 'reference';
    const isOperator = (key: string): boolean =>
      key.startsWith('$') && !(nests && (key === '$and' || key === '$or'));
    if (!nests && !keys.some(isOperator)) return this.#operator(field, '$eq', value, path);
    const own = nests ? keys.filter(isOperator) : keys;
    const terms = own.map((key) =>
      key === '$not'
        ? not(this.#deeper(path, () => this.#field(field, value[key], path)))
        : this.#operator(field, key, value[key], path),
    );
    if (own.length < keys.length || keys.length === 0) {
      const rest = Object.entries(value).filter(([key]) => !isOperator(key));
      const relation = field.model.requireRelation(field.name);
      terms.push(this.#related(relation, Object.fromEntries(rest), path));
    }
    return and(...terms) as Term;
  }

  #operator(field: ModelField, operator: string, operand: unknown, path: Path): Term {
    const guard = this.#guard;
    const name = path.length === 0 ? field.name : dotted(path, field.name);
    const where = { field: name, operator, operand };
    if (guard && (field.type === 'password' || (guard.field && !guard.field(field, path)))) {
      throw new FilterError('forbidden_field', `Cannot filter on ${name}`, { field: name });
    }
    const apply = filterOperators.get(operator);
    const isRegexp = operator === '$matches' || operator === '$imatches';
    if (!apply || (guard && isRegexp && !guard.regexp)) {
      const message = `Unknown operator ${operator.slice(0, 100)} on ${name}`;
      throw new FilterError('unknown_operator', message, where);
    }
    this.#spend('maxConditions', 1, path);
    if (Array.isArray(operand)) this.#spend('maxValues', operand.length, path);
    try {
      const term = apply(field.term, operand);
      if (guard && isRegexp) new RegExp(operand as string, 'u');
      return this.#actor ? (and(requireReadable(this.#actor, [field], name), term) as Term) : term;
    } catch (error) {
      if (!(error instanceof OperandError || error instanceof SyntaxError)) throw error;
      const problem = error instanceof OperandError ? error.problem : 'not a regular expression';
      const hint = operator === '$eq' && !guard ? shapeHint(field, operand) : '';
      const message = `Invalid ${operator} condition on ${name}: ${problem}${hint}`;
      const refusal = new FilterError('invalid_operand', message, where);
      throw isBadInput(error) ? asBadInput(refusal) : refusal;
    }
  }

  #collection(relation: Relation, value: unknown, path: Path): Term {
    if (!isPlainObject(value) || !Object.hasOwn(value, '$exists')) {
      return this.#related(relation, value, path);
    }
    const { $exists, ...rest } = value;
    const related = this.#related(relation, rest, path);
    if (typeof $exists === 'boolean') return $exists ? related : not(related);
    const field = dotted(path, relation.name);
    const message = `Invalid $exists condition on ${field}: expected true or false`;
    throw new FilterError('invalid_operand', message, {
      field,
      operator: '$exists',
      operand: $exists,
    });
  }

  #related(relation: Relation, filter: unknown, path: Path): Term {
    const inside = [...path, relation.name];
    const allowed = this.#guard ? this.#guard.relation?.(relation, path) : true;
    if (!allowed) {
      const field = dotted(inside);
      throw new FilterError('forbidden_field', `Cannot filter on ${field}`, { field });
    }
    this.#spend('maxJoins', relation.hops.length, inside);
    const visible = isRowSet(allowed) ? withoutJoins(queryOf(allowed)).where : null;
    const matching = isRowSet(filter)
      ? (withoutJoins(queryOf(relation.target.model.all().where(filter as never))).where ?? always)
      : this.#deeper(inside, () => this.filter(relation.target, filter, inside));
    const links = relation.hops.flatMap(({ from, to }) => [from, to]);
    const related = hasRelated(
      relation,
      and(visible, matching === always ? null : matching),
      this.#actor,
    );
    return and(requireReadable(this.#actor, links, dotted(inside)), related) as Term;
  }
}

/** The condition that an object filter states, or null for the empty filter. */
export function parseFilter(
  { model, actor }: Query,
  filter: unknown,
  guard?: FilterGuard,
): Term | null {
  if (guard) checkOptions('A filter guard', guard, guardOptions);
  try {
    return new FilterParser(guard, actor).filter(model, filter, []);
  } catch (error) {
    throw guard && error instanceof FilterError ? asBadInput(error) : error;
  }
}
