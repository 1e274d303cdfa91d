import type { AnyRowSet } from '../api/set-types.js';
import type { FieldMeta } from '../meta/fields/field-meta.js';
import type { RelationMeta } from '../meta/models/meta.js';

/** What a filter that came from outside may touch, and how large it may be. */
export interface FilterGuard {
  /** Whether a field, reached through the relations in `path`, may be used. A password never may. */
  field?(field: FieldMeta, path: readonly string[]): boolean;
  /** Whether a relation may be followed (by default none may), or the set of rows it may reach. */
  relation?(relation: RelationMeta, path: readonly string[]): boolean | AnyRowSet;
  /** Allows `$matches` and `$imatches`, whose cost the sender controls. */
  regexp?: boolean;
  /** Levels of `$and`, `$or`, `$not` and relations; 8 by default. */
  maxDepth?: number;
  /** 100 by default. */
  maxConditions?: number;
  /** Values in all of the lists together; 1,000 by default. */
  maxValues?: number;
  /** Tables that relations bring in; 4 by default. */
  maxJoins?: number;
}

/** The limits of a guard that states none. */
export const defaultLimits = { maxDepth: 8, maxConditions: 100, maxValues: 1000, maxJoins: 4 };

/** A filter that cannot be applied. */
export class FilterError extends Error {
  override readonly name = 'FilterError';
  /** The field, after the relations that lead to it, as in `author.name`; empty for the whole. */
  readonly field: string;
  readonly operator: string | null;
  declare readonly operand: unknown;

  constructor(
    readonly reason:
      | 'unknown_field'
      | 'forbidden_field'
      | 'unknown_operator'
      | 'invalid_operand'
      | 'invalid_filter'
      | 'limit',
    message: string,
    where: { field: string; operator?: string; operand?: unknown },
  ) {
    super(message);
    this.field = where.field;
    this.operator = where.operator ?? null;
    // Not enumerable, so that a logged error does not show what was searched for.
    Object.defineProperty(this, 'operand', { value: where.operand });
  }
}
