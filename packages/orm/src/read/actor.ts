import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { PolicyAction, Rule } from '../meta/models/policy.js';
import { decideTerm } from '../statement/pending.js';
import { isRowSet, queryOf } from '../statement/query.js';
import { withoutJoins } from '../statement/select.js';
import { always, never, type Term } from '../statement/term.js';
import { isPlainObject } from './filter.js';

/** What rules have answered for one user, by rule. */
type Answers = Map<Rule, unknown>;

/** Who is deciding a statement's pending conditions, and inside the rules of which models. */
export interface Deciding {
  readonly actor?: Actor | undefined;
  readonly inside?: readonly ModelDefinition[];
}

const byRequest = new WeakMap<object, Map<unknown, Answers>>();

function answersIn(request: object, user: unknown): Answers {
  const users = byRequest.get(request) ?? new Map<unknown, Answers>();
  const answers = users.get(user) ?? new Map();
  byRequest.set(request, users.set(user, answers));
  return answers;
}

const isDenial = (answer: unknown): boolean =>
  answer === false || answer === null || answer === undefined;

/** The user on whose behalf a set or a record acts. It asks the policies. */
export class Actor {
  private constructor(
    readonly user: unknown,
    private readonly answers: Answers | undefined,
    /** The actor that outlives this one's operation. */
    private readonly origin?: Actor,
  ) {}

  /** With a `request`, rules answer once for as long as that object lives. */
  static of(owner: string, user: unknown, request?: object): Actor {
    if (typeof user === 'object' && !(user instanceof Promise)) {
      return new Actor(user, request && answersIn(request, user));
    }
    const fix =
      user instanceof Promise
        ? 'Await it'
        : 'Give the row, or null for a visitor who is not logged in';
    throw new TypeError(
      `${owner} needs a user, not ${user instanceof Promise ? 'a promise' : typeof user}. ${fix}.`,
    );
  }

  /** The actor for records to keep: a later save asks the rules again. */
  get lasting(): Actor {
    return this.origin ?? this;
  }

  /** An actor for whom each rule answers once, until the operation on this model is over. */
  forOperation(model: ModelDefinition): Actor {
    if (this.answers) return this;
    const request = model.store.connection.readOnlyRequest;
    return new Actor(this.user, request ? answersIn(request, this.user) : new Map(), this);
  }

  /** The actor that decides for this one, so that a rule that another rule uses is not run again. */
  within({ actor }: Deciding, model: ModelDefinition): Actor {
    return actor && actor.user === this.user ? actor : this.forOperation(model);
  }

  /** The condition that the rows meet to which the user may do this; `always` or `never` if it is so. */
  async rows(
    model: ModelDefinition,
    action: PolicyAction,
    inside: readonly ModelDefinition[] = [],
  ): Promise<Term> {
    const { policy } = model;
    if (!policy) return always;
    if (action === 'read' && inside.includes(model)) {
      const circle = [...inside, model].map(({ name }) => name).join(' -> ');
      throw new TypeError(
        `Read rules use each other in a circle: ${circle}. Write one of them as a filter, without for().`,
      );
    }
    const answer = await this.#ask(policy.rows[action] ?? false);
    if (isDenial(answer)) return never;
    if (answer === true) return always;
    if (!isRowSet(answer) && !isPlainObject(answer)) {
      throw new TypeError(
        `The ${action} rule of ${model.name} must give true, false, a filter or a set.`,
      );
    }
    const { where } = withoutJoins(queryOf(model.model.all().where(answer as never)));
    if (!where?.isPending) return where ?? always;
    return decideTerm(where, {
      actor: this,
      inside: action === 'read' ? [...inside, model] : inside,
    });
  }

  /** Whether the user may read or write a field. With no write rule, the read rule stands for both. */
  async may(use: 'read' | 'write', field: ModelField): Promise<boolean> {
    const rules = field.model.policy?.fields.get(field.name);
    const answer = await this.#ask(rules?.[use] ?? rules?.read ?? true);
    if (answer === true || isDenial(answer)) return answer === true;
    throw new TypeError(`The ${use} rule of ${field} must give true or false.`);
  }

  /** The fields of a model that the user may not read, or not write. */
  async denied(use: 'read' | 'write', model: ModelDefinition): Promise<ModelField[]> {
    const fields: ModelField[] = [];
    for (const name of model.policy?.fields.keys() ?? []) {
      const field = model.field(name);
      if (field && !(await this.may(use, field))) fields.push(field);
    }
    return fields;
  }

  #ask(rule: Rule): unknown {
    if (typeof rule === 'boolean') return rule;
    const answers = this.answers as Answers;
    if (!answers.has(rule)) answers.set(rule, rule(this.user));
    return answers.get(rule);
  }
}
