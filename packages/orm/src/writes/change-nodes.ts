import type { SqlBool } from 'kysely';
import type { Sql } from '../dialects/dialect.js';
import type { StoredKind } from '../fields/codec.js';
import type { ModelField } from '../fields/model-field.js';
import { boolCodec } from '../fields/scalar-codecs.js';
import { numericKinds, round } from '../query/arithmetic.js';
import { type Build, NodeHolder, operation, parameterNode, SqlNode } from '../query/node.js';
import type { Plan } from '../query/plan.js';
import type { Values } from './values.js';

type Truth = Sql & { expressionType: SqlBool };

const assignable: Partial<Record<StoredKind, readonly StoredKind[]>> = {
  bigint: ['int', 'bigint'],
  float: numericKinds,
  decimal: numericKinds,
};

function assignedNode(field: ModelField, value: unknown): SqlNode {
  const { codec, rules } = field;
  const node = NodeHolder.nodeOf(value);
  if (!node) return parameterNode(value, codec);
  const { kind, scale = 0 } = node.codec;
  if (!(assignable[codec.kind] ?? [codec.kind]).includes(kind)) {
    const hint = numericKinds.includes(kind) ? ' End it with .round().' : '';
    throw new TypeError(`${field} cannot be set to an expression of the type ${kind}.${hint}`);
  }
  // The servers round a computed value to the column's scale, so SQLite is made to as well.
  if (codec.kind === 'decimal' && (kind === 'float' || scale > (codec.scale ?? 0))) {
    return round(node, codec.scale ?? 0);
  }
  if (kind !== 'string' || !(rules.lower || rules.upper)) return node;
  return operation(rules.upper ? 'upper' : 'lower', codec, node);
}

/** The UPDATE of the rows of a plan that has no joins. */
export function updateNode({ model, where }: Plan, values: Values): SqlNode {
  const fields = model.fields.filter((field) => field.name in values);
  const operands = fields.map((field) => assignedNode(field, values[field.name]));
  const build: Build = (parts, { connection }) => {
    const assignments = Object.fromEntries(fields.map((field, at) => [field.column, parts[at]]));
    const query = connection.kysely.updateTable(model.tableName).set(assignments);
    return (where ? query.where(parts.at(-1) as Truth) : query) as unknown as Sql;
  };
  const detail = `${model.serial}:${fields.map((field) => field.position)}`;
  return new SqlNode('update', boolCodec, where ? [...operands, where] : operands, build, detail);
}

/** The DELETE of the rows of a plan that has no joins. */
export function deleteNode({ model, where }: Plan): SqlNode {
  const build: Build = ([condition], { connection }) => {
    const query = connection.kysely.deleteFrom(model.tableName);
    return (condition ? query.where(condition as Truth) : query) as unknown as Sql;
  };
  return new SqlNode('delete', boolCodec, where ? [where] : [], build, String(model.serial));
}
