import { type Binding, type BindOptions, createBinding, hears } from './binding.js';
import {
  type AnswerOf,
  type ArgumentsOf,
  createEvent,
  type DispatchEvent,
  type DispatchTarget,
  type Receiver,
  type Signatures,
  type UntypedTopics,
} from './topics.js';

function runSync({ receiver }: Binding, event: DispatchEvent, args: unknown[]): unknown {
  const result = receiver(event, ...args);
  if (result instanceof Promise) {
    // The error below reports the mistake; a later rejection must not end the process as well.
    result.catch(() => {});
    throw new TypeError(
      `A receiver of "${event.topic}" is asynchronous: send the topic with callAsync or getAsync`,
    );
  }
  return result;
}

/**
 * Sends topics to the receivers bound to them, in order of priority.
 *
 * @example
 * ```ts
 * const events = new Dispatcher<{ paid: (order: number) => void }>();
 * events.bind('paid', (event, order) => console.log(event.sender, order));
 * events.call('checkout', 'paid', 41);
 * ```
 */
export class Dispatcher<Topics extends Signatures<Topics> = UntypedTopics> {
  // A topic's list is replaced, never changed, so a call in progress keeps the one it began with.
  readonly #bindings = new Map<string, readonly Binding[]>();
  readonly #remembered = new Map<string, unknown>();

  /**
   * Binds a receiver to a topic, and returns a function that undoes this binding.
   *
   * @example
   * ```ts
   * const unbind = app.events.bind('startup', () => db.createTables(), { kind: HIGH });
   * ```
   */
  bind<Topic extends keyof Topics & string>(
    topic: Topic,
    receiver: Receiver<Topic, Topics[Topic]>,
    options: BindOptions = {},
  ): () => void {
    if (typeof topic !== 'string') throw new TypeError('A topic must be a string');
    const binding = createBinding(receiver, options);
    const bindings = [...(this.#bindings.get(topic) ?? []), binding];
    this.#bindings.set(
      topic,
      bindings.sort((a, b) => a.priority - b.priority),
    );
    return () => this.#remove(topic, binding);
  }

  /** Removes the last binding of a receiver, and tells whether there was one. */
  unbind<Topic extends keyof Topics & string>(
    topic: Topic,
    receiver: Receiver<Topic, Topics[Topic]>,
  ): boolean {
    const binding = this.#bindings
      .get(topic)
      ?.findLast((item) => Object.is(item.receiver, receiver));
    if (binding) this.#remove(topic, binding);
    return binding !== undefined;
  }

  /** Tells whether any receiver would hear a call. */
  has(target: DispatchTarget<keyof Topics & string>): boolean {
    return this.#listeners(createEvent(undefined, target)).length > 0;
  }

  /**
   * Runs every receiver.
   *
   * @example
   * ```ts
   * new Dispatcher().call('checkout', { topic: 'paid', signal: 'card' }, 41);
   * ```
   */
  call<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): void {
    const event = createEvent(sender, target);
    for (const binding of this.#listeners(event)) runSync(binding, event, args);
  }

  /**
   * Runs receivers until one returns something other than `null` or `undefined`.
   *
   * @example
   * ```ts
   * const events = new Dispatcher<{ discount: (customer: string) => number }>();
   * events.bind('discount', (_event, customer) => (customer === 'Ann' ? 10 : null));
   * events.get('checkout', 'discount', 'Ann'); // 10
   * ```
   */
  get<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): AnswerOf<Topics[Topic]> | undefined {
    const event = createEvent(sender, target);
    for (const binding of this.#listeners(event)) {
      const result = runSync(binding, event, args);
      if (result !== undefined && result !== null) return result as AnswerOf<Topics[Topic]>;
    }
    return undefined;
  }

  /**
   * Like `call`, awaiting each receiver before the next.
   *
   * @example
   * ```ts
   * const events = new Dispatcher<{ read: (post: Post) => void }>();
   * events.bind('read', (_event, post) => post.save());
   * await events.callAsync('blog', 'read', post);
   * ```
   */
  async callAsync<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): Promise<void> {
    const event = createEvent(sender, target);
    for (const { receiver } of this.#listeners(event)) await receiver(event, ...args);
  }

  /**
   * Like `get`, awaiting each receiver before the next.
   *
   * @example
   * ```ts
   * const events = new Dispatcher<{ total: () => number }>();
   * events.bind('total', () => Post.all().count());
   * const total = await events.getAsync('blog', 'total');
   * ```
   */
  async getAsync<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): Promise<AnswerOf<Topics[Topic]> | undefined> {
    const event = createEvent(sender, target);
    for (const { receiver } of this.#listeners(event)) {
      const result = await receiver(event, ...args);
      if (result !== undefined && result !== null) return result as AnswerOf<Topics[Topic]>;
    }
    return undefined;
  }

  /** Like `call`, but only the first time for each topic and signal. */
  callOnce<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): void {
    this.#once('call', target, () => this.call(sender, target, ...args));
  }

  /** Like `get`, but repeats the first answer for each topic and signal. */
  getOnce<Topic extends keyof Topics & string>(
    sender: unknown,
    target: DispatchTarget<Topic>,
    ...args: ArgumentsOf<Topics[Topic]>
  ): AnswerOf<Topics[Topic]> | undefined {
    return this.#once('get', target, () => this.get(sender, target, ...args));
  }

  #once<Result>(method: string, target: DispatchTarget, run: () => Result): Result | undefined {
    const { topic, signal } = createEvent(undefined, target);
    const key = JSON.stringify([method, topic, signal]);
    if (!this.#remembered.has(key)) {
      // Marked first, so that a receiver which sends the topic again does not recurse.
      this.#remembered.set(key, undefined);
      try {
        this.#remembered.set(key, run());
      } catch (error) {
        this.#remembered.delete(key);
        throw error;
      }
    }
    return this.#remembered.get(key) as Result | undefined;
  }

  #listeners({ topic, signal }: DispatchEvent): readonly Binding[] {
    const bindings = this.#bindings.get(topic) ?? [];
    return signal === undefined ? bindings : bindings.filter((binding) => hears(binding, signal));
  }

  #remove(topic: string, binding: Binding): void {
    const rest = this.#bindings.get(topic)?.filter((item) => item !== binding) ?? [];
    if (rest.length > 0) this.#bindings.set(topic, rest);
    else this.#bindings.delete(topic);
  }
}
