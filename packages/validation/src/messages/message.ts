/** Looks a text up in some language and fills in its `{name}` placeholders. */
export type Translate = (text: string, params?: Record<string, unknown>) => string;

/** A message or label: plain text, or a lazy string that is translated when it is shown. */
export type RuleText = string | { translateWith(translate: Translate): string; toString(): string };

/** Tells whether a value is a string or a lazy string. */
export function isRuleText(value: unknown): value is RuleText {
  return (
    typeof value === 'string' ||
    typeof (value as { translateWith?: unknown } | null)?.translateWith === 'function'
  );
}

const fill: Translate = (text, params = {}) =>
  text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(params, name) ? String(params[name]) : whole,
  );

/**
 * An error message with its parameters, kept apart until the reader's language is known.
 *
 * @example
 * ```ts
 * const message = new RuleMessage('Order at least {min}', { min: 5 });
 * message.translateWith(ctx.translate);
 * ```
 */
export class RuleMessage {
  readonly text: RuleText;
  readonly params: Record<string, unknown>;

  constructor(text: RuleText, params: Record<string, unknown> = {}) {
    this.text = text;
    this.params = params;
  }

  translateWith(translate: Translate): string {
    if (typeof this.text === 'string') return translate(this.text, this.params);
    return this.text.translateWith((text, own) => translate(text, { ...this.params, ...own }));
  }

  toString(): string {
    return typeof this.text === 'string'
      ? fill(this.text, this.params)
      : fill(String(this.text), this.params);
  }

  toJSON(): string {
    return this.toString();
  }
}
