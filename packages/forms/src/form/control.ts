import type { RuleText } from '@weppy/validation';
import { ambiguities } from '../fields/ambiguous-numbers.js';
import { ChoiceLoader, type Choices } from '../fields/choices.js';
import { type Outcome, passwordCodec } from '../fields/codecs.js';
import { convert, inputsOf, isUntouched, show } from '../fields/conversion.js';
import type { FieldSpec } from '../fields/field-spec.js';
import type { Region } from '../fields/region.js';
import { isText, labelFromName, message } from '../text.js';

/** One field of one form: its bound value, what was typed into it, and its error. */
export class Control {
  readonly key: string;
  readonly name: string;
  readonly id: string | undefined;
  readonly spec: FieldSpec;
  readonly region: Region;
  value: unknown;
  error: RuleText | undefined;
  /** Whether the last input was refused by this field, so that it has no value. */
  failed = false;
  /** Whether the form that holds the field has any error. */
  formRefused = false;
  readonly #loader: ChoiceLoader | undefined;
  readonly #default: unknown;
  #bound: unknown;
  #typed: readonly string[] | undefined;
  #blank = false;
  #shownBefore: readonly unknown[] = [];

  constructor(key: string, spec: FieldSpec, id: string | undefined, region: Region) {
    this.key = key;
    this.name = spec.options.name ?? key;
    this.id = id;
    this.spec = spec;
    this.region = region;
    this.#loader = spec.choices && new ChoiceLoader(spec.choices);
    this.#default = this.#makeDefault();
    this.value = this.#default;
  }

  get label(): RuleText {
    return this.spec.options.label ?? labelFromName(this.key);
  }

  /** The texts to draw: what was typed, else the value. */
  get texts(): readonly string[] {
    if (this.spec.codec === passwordCodec) return [];
    if (this.spec.element === 'file') return this.#typed ?? [];
    return this.#typed ?? show(this.spec, this.value, this.region);
  }

  get choices(): Choices | undefined {
    const choices = this.#loader?.peek();
    if (choices || !this.#loader) return choices;
    throw new Error(
      `The choices of '${this.key}' are not loaded. Call 'await form.load()' before rendering.`,
    );
  }

  /** The name of the hidden inputs that say which ambiguous numbers the form itself wrote. */
  get shownName(): string {
    return `${this.name}__shown`;
  }

  /** The ambiguous numbers that the form itself wrote, on this page or on the one that was sent. */
  get shownNumbers(): ReadonlySet<unknown> {
    const { spec, region } = this;
    const own = show(spec, this.#bound === undefined ? this.#default : this.#bound, region);
    return new Set([
      ...ambiguities(spec, own, region).map(({ text }) => text),
      ...this.#shownBefore,
    ]);
  }

  async load(): Promise<void> {
    await this.#loader?.load();
    await this.spec.prepare?.();
  }

  /** Shows a value, or the default for `undefined`, and forgets the last input. */
  bind(value: unknown): void {
    this.#bound = value;
    this.value = value === undefined ? this.#default : value;
    this.#typed = undefined;
    this.#shownBefore = [];
    this.error = undefined;
    this.failed = false;
    this.formRefused = false;
  }

  /** Converts what was sent under the field's name. */
  read(sent: unknown): void {
    const { spec } = this;
    this.bind(this.#bound);
    // A browser says "nothing ticked" by leaving the name out.
    const ticked = spec.element === 'checkbox' || Boolean(spec.choices && spec.multiple);
    this.#blank = true;
    if (sent === undefined && !ticked) {
      if (spec.required && !spec.keepsWhenAbsent) this.#refuse(this.#requiredMessage());
      return;
    }
    const inputs = inputsOf(spec, sent);
    const outcome = this.#convert(inputs);
    this.#blank = outcome === undefined || (spec.element === 'checkbox' && outcome.value === false);
    if (outcome?.error) this.#refuse(outcome.error);
    else if (this.#blank && spec.required) this.#refuse(this.#requiredMessage());
    else if (outcome) this.value = outcome.value;
    else if (!this.#isUntouched(inputs)) this.value = ticked ? this.#empty() : this.#default;
    this.#typed = this.#echo(inputs);
  }

  /** Refuses a number that the visitor typed and may mean otherwise, if `applies` says so. */
  refuseAmbiguous(sent: unknown, shownBefore: unknown, applies: () => boolean): void {
    const texts = inputsOf(this.spec, sent).filter((input) => typeof input === 'string');
    const found = ambiguities(this.spec, texts, this.region);
    if (found.length === 0 || !applies()) return;
    this.#shownBefore = [shownBefore].flat();
    const shown = this.shownNumbers;
    const typed = found.find(({ text }) => !shown.has(text));
    if (typed) this.#refuse(typed.error);
  }

  /** Runs the rules and then the validators on a value that was filled in. */
  async check(values: Readonly<Record<string, unknown>>): Promise<void> {
    if (this.failed || this.#blank) return;
    const { compiled, options } = this.spec;
    const { timeZone } = this.region;
    // A converted number or date has the same spelling in every locale.
    const locale = this.spec.codec.is ? undefined : this.region.locale;
    const context = { field: this.key, values };
    if (compiled) {
      const outcome = await compiled.run(this.value, {
        ...context,
        locale,
        timeZone,
        explain: true,
      });
      if (outcome.error) return this.#refuse(outcome.error);
      this.value = outcome.value;
    }
    for (const validator of options.validators ?? []) {
      const verdict: unknown = await validator(this.value, context);
      if (verdict === undefined || verdict === null || verdict === '') continue;
      if (isText(verdict)) return this.#refuse(verdict);
      throw new TypeError(`A validator of '${this.key}' must return a message or nothing.`);
    }
  }

  #convert(inputs: readonly unknown[]): Outcome | undefined {
    const outcome = convert(this.spec, inputs, this.region, this.choices);
    if (outcome === undefined || (outcome.error && this.spec.choices)) return outcome;
    // Text cannot carry every value exactly, so text that was left alone keeps the value behind it.
    return this.#isUntouched(inputs) ? { value: this.#bound, error: null } : outcome;
  }

  #isUntouched(inputs: readonly unknown[]): boolean {
    if (this.#bound === undefined) return false;
    return isUntouched(this.spec, inputs, show(this.spec, this.#bound, this.region));
  }

  #echo(inputs: readonly unknown[]): readonly string[] | undefined {
    const { element, packing } = this.spec;
    if (element === 'checkbox') return [String(this.value === true)];
    if (element === 'file') {
      return inputs.flatMap((input) => (input instanceof File && input.name ? input.name : []));
    }
    if (!this.failed && inputs.some((input) => typeof input !== 'string')) return undefined;
    const texts = inputs.flatMap((input) => (typeof input === 'object' ? [] : String(input)));
    return packing ? [packing.join(texts, this.region)] : texts;
  }

  #refuse(error: RuleText): void {
    this.error = error;
    this.failed = true;
  }

  #requiredMessage(): RuleText {
    const { compiled, attributeRules, options } = this.spec;
    const rules = (options.validation ? compiled : attributeRules)?.rules;
    if (!rules?.message || !(rules.presence || rules.empty === false)) return message('required');
    return rules.message;
  }

  #empty(): unknown {
    return this.spec.multiple ? [] : (this.spec.empty ?? null);
  }

  #makeDefault(): unknown {
    const declared = this.spec.options.default;
    if (declared === undefined) return this.#empty();
    if (declared === 'now' && this.spec.codec.now) return this.spec.codec.now(this.region);
    if (typeof declared === 'function') return declared();
    // A copy, so that changing one form's data cannot change the next form's default.
    return Array.isArray(declared) ? [...declared] : declared;
  }
}
