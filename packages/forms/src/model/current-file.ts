import { html, type SafeHtml, tag } from '@weppy/html';
import { message } from '../text.js';
import type { FormModel, ModelField, StoredRow } from './form-model.js';

/** The file that a row holds in an upload or blob field, and the box that removes it. */
export class CurrentFile {
  /** The name of the box, when the file may be removed. */
  readonly removeName: string | undefined;
  /** Whether the box was ticked in the last input. */
  removing = false;
  readonly #model: FormModel;
  readonly #row: StoredRow;
  readonly #field: ModelField;
  readonly #url: ((storedName: string) => string) | undefined;
  #found: { stored: string; file: File | null } | undefined;

  constructor(
    model: FormModel,
    row: StoredRow,
    field: ModelField,
    options: { removeName?: string; url?: (storedName: string) => string },
  ) {
    this.#model = model;
    this.#row = row;
    this.#field = field;
    this.#url = options.url;
    this.removeName = options.removeName;
  }

  /** Looks up the name that the file was uploaded under. */
  async prepare(): Promise<void> {
    const stored = this.#row[this.#field.name];
    if (typeof stored !== 'string' || stored === '' || stored === this.#found?.stored) return;
    this.#found = { stored, file: await this.#model.db.uploads.get(stored) };
  }

  draw(): SafeHtml | undefined {
    const stored = this.#row[this.#field.name];
    if (!stored) return undefined;
    const box = tag('input', { type: 'checkbox', name: this.removeName, checked: this.removing });
    const remove = this.removeName && html` <label>${box} ${message('removeFile')}</label>`;
    return html`<div class="current-file">${this.#describe(stored)}${remove}</div>`;
  }

  #describe(stored: unknown): unknown {
    const { representation } = this.#field;
    if (representation) return representation(this.#row as never, stored as never);
    if (stored instanceof Uint8Array) return message('bytes', { count: stored.length });
    const file = this.#found?.stored === stored ? this.#found?.file : null;
    const name = file?.name ?? message('currentFile');
    const url = this.#url?.(String(stored));
    if (url === undefined) return html`<span>${name}</span>`;
    const image = /^image\/(png|jpeg|gif|webp|avif|bmp)$/.test(file?.type ?? '');
    return html`${image && html`<img src="${url}" alt=""> `}<a href="${url}">${name}</a>`;
  }
}
