import { isDeepStrictEqual } from 'node:util';
import type { RawRow } from '../connection/driver.js';
import { withColumns } from './columns.js';
import { isPlainObject } from './filter.js';
import { rawNode, type SqlNode } from './node.js';
import { termNode } from './ordering.js';
import type { Plan } from './plan.js';
import { decoderOf } from './statement.js';

/** Chosen columns, and the function that makes a plain object of their values. */
export interface Projection {
  nodes: SqlNode[];
  make(raw: RawRow): object;
}

/** The projection that a `columns` option asks for. */
export function parseProjection(plan: Plan, option: unknown): Projection {
  const chosen = withColumns(plan, option);
  const isList = Array.isArray(chosen) && chosen.every((name) => typeof name === 'string');
  const named = isPlainObject(chosen) ? Object.entries(chosen) : [];
  const entries = isList ? chosen.map((name): [string, unknown] => [name, name]) : named;
  if (entries.length === 0 || entries.some(([name]) => name === '__proto__')) {
    throw new TypeError(
      "columns takes field names, as in ['id', 'title'], or a function, as in (p) => ({ total: p.id.count() }).",
    );
  }
  const columns = entries.map(([name, term]) => {
    const node = termNode(plan, term);
    return { name, node, decode: decoderOf(plan.model.store, node.codec) };
  });
  return {
    nodes: columns.map((column) => column.node),
    make(raw): object {
      const row: Record<string, unknown> = {};
      columns.forEach(({ name, node, decode }, index) => {
        const value = raw[index] !== null && decode ? decode(raw[index]) : raw[index];
        if (node.codec.kind === 'password') Object.defineProperty(row, name, { value });
        else row[name] = value;
      });
      return row;
    },
  };
}

function isSame(a: SqlNode, b: SqlNode): boolean {
  if (a === b) return true;
  if (a.volatile || a.shape !== b.shape || !isDeepStrictEqual(a.value, b.value)) return false;
  return a.operands.every((operand, index) => isSame(operand, b.operands[index] as SqlNode));
}

/**
 * The position of a selected expression in place of the expression. With parameters in it, a
 * server cannot tell that the two are the same.
 */
export function byPosition(node: SqlNode, selected: readonly SqlNode[]): SqlNode {
  const index = node.field ? -1 : selected.findIndex((column) => isSame(column, node));
  return index < 0 ? node : rawNode(String(index + 1), node.codec);
}
