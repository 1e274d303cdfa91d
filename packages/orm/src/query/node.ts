import { sql } from 'kysely';
import type { Sql } from '../dialects/dialect.js';
import type { SqlOperator } from '../dialects/standard-operators.js';
import { UnsupportedOperatorError } from '../errors.js';
import type { Codec } from '../fields/codec.js';
import type { ModelField } from '../fields/model-field.js';
import { boolCodec, intCodec } from '../fields/scalar-codecs.js';
import type { Store } from '../store.js';

/** Makes a node's SQL from that of its operands, followed by that of its own parameters. */
export type Build = (parts: Sql[], store: Store, node: SqlNode) => Sql;

/**
 * A piece of a statement, up to a whole one. Nodes of equal `shape` differ only in the values of
 * their parameters, so Kysely compiles each shape once.
 */
export class SqlNode {
  readonly shape: string;
  /** Set when the shape does not determine the SQL, which then must not be cached. */
  volatile = false;
  /** The value of a parameter, the values of a list, or the alias of a column's table. */
  value: unknown;
  field: ModelField | undefined;

  constructor(
    readonly name: string,
    readonly codec: Codec,
    readonly operands: readonly SqlNode[],
    readonly build: Build,
    detail = '',
  ) {
    let shape = name + detail;
    for (const operand of operands) {
      shape += `(${operand.shape})`;
      if (operand.volatile) this.volatile = true;
    }
    this.shape = shape;
  }

  /** Whether this node or any below it, subqueries aside, passes the test. */
  some(test: (node: SqlNode) => boolean): boolean {
    if (this.name === 'select') return false;
    return test(this) || this.operands.some((operand) => operand.some(test));
  }
}

/** Keeps a node out of sight inside a public object. */
export class NodeHolder {
  readonly #node: unknown;

  constructor(node: unknown) {
    this.#node = node;
  }

  // Without this, `post.title + '!'` would be stored as `[object Object]!`.
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      'A column has no value in JavaScript. Use its methods, such as .gt(), .add() and .concat(), in place of >, + and templates.',
    );
  }

  /** The node that a value is or holds, if any. */
  static nodeOf(value: unknown): SqlNode | undefined {
    if (value instanceof SqlNode) return value;
    return value instanceof NodeHolder ? (value.#node as SqlNode) : undefined;
  }
}

const none: readonly SqlNode[] = [];

/** A field's column in the table that goes by `alias`. */
export function columnNode(field: ModelField, alias: string): SqlNode {
  const { model } = field;
  const detail = `${model.serial}.${field.position}${alias === model.tableName ? '' : `@${alias}`}`;
  const build: Build = (_, { dialect, respelled }) => {
    const column = sql.id(alias, field.column);
    const respell = respelled.get(field) && dialect.respell[field.codec.kind];
    return respell ? respell(column, String(field)) : column;
  };
  const node = new SqlNode('c', field.codec, none, build, detail);
  node.field = field;
  node.value = alias;
  return node;
}

const buildParameter: Build = ([parameter], store, { codec }) =>
  store.dialect.stored[codec.kind].bind?.(parameter as Sql) ?? (parameter as Sql);

/** A bound value, already parsed by its codec. */
export function parameterNode(value: unknown, codec: Codec): SqlNode {
  const node = new SqlNode('?', codec, none, buildParameter, codec.kind);
  node.value = value;
  return node;
}

/** An expression with the cast that a parameter of its kind gets, which is the widest. */
export function widened(node: SqlNode): SqlNode {
  return new SqlNode('widened', node.codec, [node], buildParameter);
}

/** SQL text that the library wrote. */
export function rawNode(text: string, codec: Codec): SqlNode {
  return new SqlNode('raw', codec, none, () => sql.raw(text), text);
}

/** A whole number that is written into the statement. */
export function literalNode(value: number): SqlNode {
  if (Number.isSafeInteger(value)) return rawNode(String(value), intCodec);
  throw new TypeError(`Expected a whole number, not ${value}.`);
}

const buildOperation: Build = (parts, { dialect, connection }, { name }) => {
  const operator = dialect.operators[name as SqlOperator];
  if (!operator) throw new UnsupportedOperatorError(name, connection.engine);
  return operator(...parts);
};

/** An operator of the dialect applied to operands. */
export function operation(name: SqlOperator, result: Codec, ...operands: SqlNode[]): SqlNode {
  return new SqlNode(name, result, operands, buildOperation);
}

/** SQL that binds values of its own. */
export function volatileNode(result: Codec, operands: readonly SqlNode[], build: Build): SqlNode {
  const node = new SqlNode('volatile', result, operands, build);
  node.volatile = true;
  return node;
}

/** The condition that every row meets. */
export const always: SqlNode = rawNode('(1 = 1)', boolCodec);

/** The condition that no row meets. */
export const never: SqlNode = rawNode('(1 = 0)', boolCodec);

function combine(name: 'and' | 'or', conditions: readonly SqlNode[]): SqlNode {
  if (conditions.length === 1) return conditions[0] as SqlNode;
  if (conditions.length <= 64) return new SqlNode(name, boolCodec, conditions, buildOperation);
  // SQLite counts each term of a long run as a level of nesting, and allows a thousand.
  const half = conditions.length >> 1;
  const halves = [conditions.slice(0, half), conditions.slice(half)];
  return operation(name, boolCodec, ...halves.map((part) => combine(name, part)));
}

/** All of the conditions that are given; null when none is. */
export function and(...conditions: (SqlNode | null)[]): SqlNode | null {
  if (conditions.length === 1) return conditions[0] ?? null;
  const given = conditions.filter((condition) => condition !== null);
  return given.length === 0 ? null : combine('and', given);
}

/** Any of the conditions. */
export function or(conditions: readonly SqlNode[]): SqlNode {
  return conditions.length === 0 ? never : combine('or', conditions);
}

/** The opposite of a condition. */
export function not(condition: SqlNode): SqlNode {
  return operation('not', boolCodec, condition);
}

/** The node of a value that is known to be an expression. */
export const nodeOf = (holder: object): SqlNode => NodeHolder.nodeOf(holder) as SqlNode;
