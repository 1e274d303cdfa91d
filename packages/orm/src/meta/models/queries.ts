import type { RuleExtensions } from '@weppy/validation';
import type { PolicySet } from '../../api/policy-types.js';
import type { Actor } from '../../read/actor.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from './definition.js';
import type { DynamicModel } from './types.js';

/** What a model needs of the layers above it, which can query. `Model` hands it over. */
export interface ModelQueries {
  /** The rules of a field that need a database. */
  rules(field: ModelField, automatic: boolean): RuleExtensions;
  /** The key and label of each row that a reference may point at. */
  choices(field: ModelField): Promise<[unknown, string][]>;
  actorOf(owner: string, user: unknown, request?: object): Actor;
  /** The rows that an actor may read. */
  rowsFor(model: ModelDefinition, actor: Actor): PolicySet<DynamicModel>;
}
