import { checkOptions } from '@weppy/options';

/** What a receiver is told about the call, ahead of the topic's own arguments. */
export interface DispatchEvent<Topic extends string = string> {
  readonly sender: unknown;
  readonly topic: Topic;
  readonly signal: string | undefined;
}

/** A topic, alone or narrowed by a signal. */
export type DispatchTarget<Topic extends string = string> =
  Topic | { readonly topic: Topic; readonly signal?: string | null };

// biome-ignore lint/suspicious/noExplicitAny: an untyped dispatcher takes any receiver
export type UntypedTopics = Record<string, (...args: any[]) => unknown>;

/** Requires a function signature for each topic, of an interface as well as of a type alias. */
export type Signatures<Topics> = { [Topic in keyof Topics]: (...args: never[]) => unknown };

/** The arguments that a topic is sent with. */
export type ArgumentsOf<Signature> = Signature extends (...args: infer Args) => unknown
  ? Args
  : never;

/** The answer that a topic's receivers give. */
export type AnswerOf<Signature> = Signature extends (...args: never[]) => infer Result
  ? unknown extends Result
    ? unknown
    : NonNullable<Awaited<Result>> | undefined
  : never;

// biome-ignore lint/suspicious/noConfusingVoidType: a receiver may have no return statement
type Reply<Answer> = Answer | null | void;

/** A function bound to a topic; where the topic has no answer, it may return anything. */
export type Receiver<Topic extends string, Signature> = (
  event: DispatchEvent<Topic>,
  ...args: ArgumentsOf<Signature>
) => Signature extends (...args: never[]) => Reply<undefined> | PromiseLike<Reply<undefined>>
  ? unknown
  : Reply<AnswerOf<Signature>> | PromiseLike<Reply<AnswerOf<Signature>>>;

/** Describes one call. */
export function createEvent(sender: unknown, target: DispatchTarget): DispatchEvent {
  if (typeof target === 'string') return { sender, topic: target, signal: undefined };
  if (typeof target?.topic !== 'string') {
    throw new TypeError("Give the sender and then the topic, as in call(sender, 'saved')");
  }
  checkOptions('a topic', target, ['topic', 'signal'], { noun: 'key' });
  const { topic, signal } = target;
  if (signal !== undefined && signal !== null && typeof signal !== 'string') {
    throw new TypeError(`The signal of "${topic}" must be a string`);
  }
  return { sender, topic, signal: signal ?? undefined };
}
