import type { RuleText } from '@weppy/validation';
import { asSubmitted } from './codecs.js';

/** What a choice may stand for. */
export type ChoiceValue = string | number | bigint | boolean;

/** A value, a `[value, label]` pair, a `[group, value, label]` triple, or the same as an object. */
export type FormChoice<Value = ChoiceValue> =
  | Value
  | readonly [value: Value | null, label: RuleText]
  | readonly [group: RuleText, value: Value, label: RuleText]
  | { readonly value: Value | null; readonly label?: RuleText; readonly group?: RuleText };

/** Choices, or a function that gives them once for each form. */
export type ChoiceSource<Value = ChoiceValue> =
  | readonly FormChoice<Value>[]
  | (() => readonly FormChoice<Value>[] | Promise<readonly FormChoice<Value>[]>);

/** A choice in its one spelling, with the text that the browser sends for it. */
export interface Choice {
  readonly value: unknown;
  readonly text: string;
  readonly label: RuleText;
  readonly group: RuleText | undefined;
}

/** Choices by their text, in order. */
export type Choices = ReadonlyMap<string, Choice>;

/** The text that stands for a choice's value. */
export function choiceText(value: unknown): string {
  return value instanceof Date ? value.toISOString() : asSubmitted(String(value ?? ''));
}

function toChoice(entry: unknown): { value: unknown; label?: RuleText; group?: RuleText } {
  if (Array.isArray(entry)) {
    if (entry.length === 2) return { value: entry[0], label: entry[1] };
    if (entry.length === 3) return { group: entry[0], value: entry[1], label: entry[2] };
  } else if (typeof entry !== 'object' || entry === null) return { value: entry };
  else if ('value' in entry) return entry;
  throw new TypeError(
    'A choice is a value, [value, label], [group, value, label] or { value, label, group }.',
  );
}

/** Indexes declared choices; of two with the same value, the first counts. */
export function indexChoices(entries: readonly unknown[]): Choices {
  if (!Array.isArray(entries)) {
    throw new TypeError("'choices' must be a list, or a function that gives one.");
  }
  const choices = new Map<string, Choice>();
  for (const entry of entries) {
    const { value, label, group } = toChoice(entry);
    const text = choiceText(value);
    if (!choices.has(text)) choices.set(text, { value, text, label: label ?? text, group });
  }
  return choices;
}

/** One form's view of a field's choices, which asks a function for them at most once. */
export class ChoiceLoader {
  readonly #source: Choices | (() => unknown);
  #loaded: Choices | undefined;
  #loading: Promise<void> | undefined;

  constructor(source: Choices | (() => unknown)) {
    this.#source = source;
  }

  /** The choices, or nothing while an asynchronous function has not answered. */
  peek(): Choices | undefined {
    if (typeof this.#source !== 'function') return this.#source;
    if (this.#loaded || this.#loading) return this.#loaded;
    const entries = this.#source();
    if (entries instanceof Promise) {
      this.#loading = entries.then((list) => {
        this.#loaded = indexChoices(list);
      });
      // A failure is reported by load(); a caller of peek() alone must not crash the process.
      this.#loading.catch(() => {});
    } else this.#loaded = indexChoices(entries as unknown[]);
    return this.#loaded;
  }

  /** Waits for the choices; after a failure the next call asks again. */
  async load(): Promise<void> {
    this.peek();
    try {
      await this.#loading;
    } finally {
      this.#loading = undefined;
    }
  }
}
