import type { SafeHtml } from '@weppy/html';
import { inLanguage } from '../render/in-language.js';
import { drawError, drawHelp, drawLabel } from '../render/pieces.js';
import { drawInput } from '../render/widgets.js';
import { resolveText, type Translate } from '../text.js';
import type { Control } from './control.js';

const styleTypes = {
  input: 'text',
  textarea: 'text',
  hidden: 'hidden',
  select: 'select',
  radios: 'select',
  checkboxes: 'select',
  checkbox: 'check',
  file: 'file',
  static: 'static',
} as const;

/** One field of a form and the pieces of its markup; as markup itself it is the input. */
export class BoundField<Value = unknown> {
  readonly #control: Control;
  readonly #translate: Translate | undefined;

  constructor(control: Control, translate: Translate | undefined) {
    this.#control = control;
    this.#translate = translate;
  }

  /** The name in HTML. */
  get name(): string {
    return this.#control.name;
  }

  get id(): string | undefined {
    return this.#control.id;
  }

  /** The family of its input, for styling. */
  get type(): (typeof styleTypes)[keyof typeof styleTypes] {
    return styleTypes[this.#control.spec.element];
  }

  get required(): boolean {
    return this.#control.spec.required;
  }

  /** The converted value, which a field that refused its input does not have. */
  get data(): Value {
    return (this.#control.failed ? undefined : this.#control.value) as Value;
  }

  /** The error as plain text. */
  get message(): string | undefined {
    const { error } = this.#control;
    return error && resolveText(error, this.#translate);
  }

  get label(): SafeHtml {
    return inLanguage(drawLabel(this.#control), this.#translate);
  }

  get input(): SafeHtml {
    return inLanguage(drawInput(this.#control), this.#translate);
  }

  get error(): SafeHtml {
    return inLanguage(drawError(this.#control), this.#translate);
  }

  get help(): SafeHtml {
    return inLanguage(drawHelp(this.#control), this.#translate);
  }

  toHtml(translate?: Translate): string {
    return this.input.toHtml(translate);
  }

  toString(): string {
    return this.toHtml();
  }
}
