import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { RelationMeta } from '../models/meta.js';
import { DeclaredRelation, type RelationOptions } from './declaration.js';

/** One step of a relation: from a field of one table to the rows of another where `to` equals it. */
export interface Hop {
  readonly from: ModelField;
  readonly to: ModelField;
  /** The options whose `where` and `scope` narrow the rows that the step arrives at. */
  readonly filters: readonly RelationOptions[];
}

const namesOf = (members: readonly { name: string }[]): string =>
  members.map((member) => `"${member.name}"`).join(' and ');

/** A relation of one model. It finds its way at first use, when every model has been declared. */
export class Relation implements RelationMeta {
  readonly kind: RelationMeta['kind'];
  readonly via: string | undefined;
  readonly options: RelationOptions;
  /** The field of a `belongsTo` or of a list of references. */
  readonly field: ModelField | undefined;
  readonly #source: DeclaredRelation | ModelField;
  #hops: readonly Hop[] | 'resolving' | undefined;

  constructor(
    readonly model: ModelDefinition,
    readonly name: string,
    source: DeclaredRelation | ModelField,
  ) {
    this.#source = source;
    if (source instanceof DeclaredRelation) {
      this.kind = source['~kind'];
      this.options = source.options;
    } else {
      this.kind = source.item ? 'referenceList' : 'belongsTo';
      this.options = {};
      this.field = source;
    }
    this.via = this.options.via;
  }

  /** Forgets what depends on the database that the model is in. */
  reset(): void {
    this.#hops = undefined;
  }

  get target(): ModelDefinition {
    const source = this.#source;
    if (source instanceof DeclaredRelation) return this.model.resolve(source.target, this.name);
    return source.referenced as ModelDefinition;
  }

  get hops(): readonly Hop[] {
    if (this.#hops === 'resolving') throw new TypeError(`${this} goes through itself.`);
    if (this.#hops) return this.#hops;
    this.#hops = 'resolving';
    try {
      this.#hops = this.via ? this.#hopsVia(this.via) : [this.#directHop()];
      return this.#hops;
    } catch (error) {
      this.#hops = undefined;
      throw error;
    }
  }

  #directHop(): Hop {
    const { target, model, options } = this;
    if (this.kind === 'referenceList') {
      throw new TypeError(`${this} is a list, which cannot be joined. Filter it with $contains.`);
    }
    if (this.field)
      return { from: this.field, to: this.field.targetField as ModelField, filters: [] };
    const found = options.field
      ? [target.requireField(options.field)]
      : target.fields.filter((field) => field.target === model);
    const [to] = found;
    if (!to || to.item) {
      throw new TypeError(
        `${this} needs a belongsTo in ${target.name} that points at ${model.name}.`,
      );
    }
    if (found.length > 1) {
      throw new TypeError(`${this} could follow ${namesOf(found)}. Add { field: '${to.name}' }.`);
    }
    const from = to.target === model ? (to.targetField as ModelField) : model.soleKey;
    return { from, to, filters: [options] };
  }

  #nextStep(first: Relation): Relation {
    const arrival = first.hops.at(-1)?.to;
    const all = first.target.relations.filter(
      (next) => next !== this && next.target === this.target && (next.field ?? null) !== arrival,
    );
    const plain = all.filter(({ options }) => !(options.via || options.where || options.scope));
    const named = all.filter((next) => next.name === this.name);
    const [next, rival] = [named, plain, all].find((found) => found.length > 0) ?? [];
    if (!next) {
      throw new TypeError(
        `${this} needs a relation from ${first.target.name} to ${this.target.name}.`,
      );
    }
    if (!rival) return next;
    const fix = `via: '${first.name}.${next.name}'`;
    throw new TypeError(`${this} could go on through ${namesOf([next, rival])}. Write ${fix}.`);
  }

  #hopsVia(via: string): Hop[] {
    const steps: Relation[] = [];
    for (const name of via.split('.')) {
      steps.push((steps.at(-1)?.target ?? this.model).requireRelation(name));
    }
    if (steps.length === 1) steps.push(this.#nextStep(steps[0] as Relation));
    const hops = steps.flatMap((step) => step.hops);
    const last = hops.pop() as Hop;
    if (last.to.model !== this.target) {
      throw new TypeError(`${this} leads to ${last.to.model.name}, not to ${this.target.name}.`);
    }
    return [...hops, { ...last, filters: [...last.filters, this.options] }];
  }

  toString(): string {
    return `${this.model.name}.${this.name}`;
  }
}
