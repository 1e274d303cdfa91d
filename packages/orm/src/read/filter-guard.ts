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
