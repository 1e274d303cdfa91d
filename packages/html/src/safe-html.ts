/** Translates a text and fills in its `{name}` placeholders. */
export type Translate = (text: string, params?: Record<string, unknown>) => string;

/** Anything that renders itself as HTML, and is therefore not escaped again. */
export interface Markup {
  toHtml(translate?: Translate): string;
  /** Loads whatever `toHtml` needs. */
  prepareHtml?(): Promise<void>;
}

/**
 * Tells markup from text by its method, which parsed JSON cannot have.
 *
 * @example
 * ```ts
 * isMarkup(html`<br>`); // true
 * isMarkup('<br>'); // false
 * ```
 */
export function isMarkup(value: unknown): value is Markup {
  return typeof value === 'object' && typeof (value as Markup | null)?.toHtml === 'function';
}

/** Immutable markup, as made by `html`, `tag` and `rawHtml`. */
export abstract class SafeHtml implements Markup {
  /** Renders the markup, passing the lazy strings inside it through `translate`. */
  abstract toHtml(translate?: Translate): string;

  /** Prepares the markup nested in this one. */
  async prepareHtml(): Promise<void> {}

  toString(): string {
    return this.toHtml();
  }

  toJSON(): string {
    return this.toHtml();
  }
}

/** What a piece of markup holds, which decides where a template accepts it. */
export type MarkupKind = 'content' | 'attributes' | 'json' | 'raw';

/** HTML that is either known already or rendered later. */
export type Piece = string | Markup;

/** The one implementation of `SafeHtml`. */
export class Fragment extends SafeHtml {
  readonly piece: Piece;
  readonly kind: MarkupKind;

  constructor(piece: Piece, kind: MarkupKind) {
    super();
    this.piece = piece;
    this.kind = kind;
  }

  toHtml(translate?: Translate): string {
    return typeof this.piece === 'string' ? this.piece : this.piece.toHtml(translate);
  }

  override async prepareHtml(): Promise<void> {
    if (typeof this.piece !== 'string') await this.piece.prepareHtml?.();
  }
}

/**
 * Marks a string as trusted markup, to be written without escaping.
 *
 * @example
 * ```ts
 * html`<p>${rawHtml('&copy; 2026')}</p>`; // <p>&copy; 2026</p>
 * ```
 */
export function rawHtml(markup: string): SafeHtml {
  if (typeof markup !== 'string') {
    throw new TypeError(`rawHtml takes a string, but got ${typeof markup}`);
  }
  return new Fragment(markup, 'raw');
}
