import type { Awaitable } from '../connection/driver.js';
import { isThenable } from '../connection/thenable.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { PolicyAction, Rule } from '../meta/models/policy.js';
import { RowReference } from '../meta/records/reference.js';
import { StoredRecord } from '../meta/records/state.js';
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

const wholeRecords = new WeakMap<StoredRecord, StoredRecord>();

/** Rules see everything, so a user who was read through `for` gets their hidden fields back. */
function unrestricted(user: unknown): unknown {
  if (!(user instanceof StoredRecord && StoredRecord.restriction(user))) return user;
  const stored = StoredRecord.stored(user);
  const known = wholeRecords.get(user);
  if (!stored) return user;
  if (known && StoredRecord.stored(known) === stored) return known;
  const whole = StoredRecord.modelOf(user).table.hydrate(stored);
  wholeRecords.set(user, whole);
  return whole;
}

/** The rules that are being called just now, to tell when one needs its own answer. */
const running: { rule: Rule; user: unknown }[] = [];

const isDenial = (answer: unknown): boolean =>
  answer === false || answer === null || answer === undefined;

/** A row rule's answer as a condition. A mistake in it is the programmer's, and so is never a 400. */
function conditionOf(answer: unknown, model: ModelDefinition, action: PolicyAction): Term {
  if (isDenial(answer)) return never;
  if (answer === true) return always;
  if (!isRowSet(answer) && !isPlainObject(answer)) {
    throw new TypeError(
      `The ${action} rule of ${model.name} must give true, false, a filter or a set.`,
    );
  }
  try {
    return withoutJoins(queryOf(model.model.all().where(answer as never))).where ?? always;
  } catch (cause) {
    const problem = (cause as Error).message;
    throw new TypeError(`The ${action} rule of ${model.name} is wrong: ${problem}`, { cause });
  }
}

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
    if (user instanceof RowReference) {
      throw new TypeError(`${owner} needs a user, not a reference to one. Await its load().`);
    }
    if (typeof user === 'object' && !(user instanceof Promise)) {
      const whole = unrestricted(user);
      return new Actor(whole, request && answersIn(request, whole));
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
  rows(
    model: ModelDefinition,
    action: PolicyAction,
    inside: readonly ModelDefinition[] = [],
  ): Awaitable<Term> {
    const { policy } = model;
    if (!policy) return always;
    if (action === 'read' && inside.includes(model)) {
      const circle = [...inside, model].map(({ name }) => name).join(' -> ');
      throw new TypeError(
        `Read rules use each other in a circle: ${circle}. Write one of them as a filter, without for().`,
      );
    }
    const decide = (answer: unknown): Awaitable<Term> => {
      const where = conditionOf(answer, model, action);
      if (!where.isPending) return where;
      return decideTerm(where, {
        actor: this,
        inside: action === 'read' ? [...inside, model] : inside,
      });
    };
    const answer = this.#ask(policy.rows[action] ?? false, model);
    return isThenable(answer) ? Promise.resolve(answer).then(decide) : decide(answer);
  }

  /** For the actor of a request, whose answers last: the read condition, if it is known at once. */
  knownRows(model: ModelDefinition): Term | undefined {
    if (!this.answers || this.origin) return undefined;
    const rows = this.rows(model, 'read');
    // The statement that waits for this answer reports its failure.
    return rows instanceof Promise ? void rows.catch(() => {}) : rows;
  }

  /** Whether the user may read or write a field. With no write rule, the read rule stands for both. */
  async may(use: 'read' | 'write', field: ModelField): Promise<boolean> {
    const rules = field.model.policy?.fields.get(field.name);
    const answer = await this.#ask(rules?.[use] ?? rules?.read ?? true, field.model);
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

  #ask(rule: Rule, model: ModelDefinition): unknown {
    if (typeof rule === 'boolean') return rule;
    const answers = this.answers as Answers;
    if (answers.has(rule)) return answers.get(rule);
    if (running.some((call) => call.rule === rule && call.user === this.user)) {
      throw new TypeError(
        `A rule of ${model.name} runs a query that needs its own answer. Leave for() out of that query.`,
      );
    }
    running.push({ rule, user: this.user });
    try {
      answers.set(rule, rule(this.user));
    } finally {
      running.pop();
    }
    return answers.get(rule);
  }
}
