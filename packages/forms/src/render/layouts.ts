import { html, joinHtml, type SafeHtml, tag } from '@weppy/html';
import type { BoundField } from '../form/bound-field.js';
import type { FormLayout, FormParts, FormSection } from '../form/form-options.js';

type Row = FormSection['rows'][number];

function drawField(field: BoundField): SafeHtml {
  const { type, id, label, input, error, help } = field;
  return tag(
    'div',
    { class: ['field', `type-${type}`, field.message && 'error'], id: id && `div_${id}` },
    type === 'check' ? [input, ' ', label] : [label, input],
    error,
    help,
  );
}

function drawForm(form: FormParts, drawRows: (rows: readonly Row[]) => SafeHtml): SafeHtml {
  const sections = form.sections.map(({ title, rows }) =>
    title === undefined
      ? drawRows(rows)
      : html`<fieldset><legend>${title}</legend>${drawRows(rows)}</fieldset>`,
  );
  const hidden = form.hiddenFields.map((field) => [field.input, field.error]);
  const buttons = html`<div class="type-button">${form.buttons}</div>`;
  return joinHtml([[form.begin, form.error, hidden], ...sections, buttons, form.end], '\n');
}

function drawTable(rows: readonly Row[]): SafeHtml {
  const widthOf = (row: Row): number => row.reduce((sum, cell) => sum + (cell.colspan ?? 1), 0);
  const columns = rows.reduce((most, row) => Math.max(most, widthOf(row)), 1);
  const drawn = rows.map((row) => {
    const spare = columns - widthOf(row);
    const widened = row.findLastIndex((cell) => cell.colspan === undefined);
    const cells = row.map(({ field, colspan = 1 }, at) => {
      const span = at === widened ? colspan + spare : colspan;
      return tag('td', { colspan: span > 1 ? span : undefined }, drawField(field));
    });
    return html`<tr>${cells}</tr>\n`;
  });
  return html`<table role="presentation"><tbody>\n${drawn}</tbody></table>`;
}

function drawRun(rows: readonly Row[]): SafeHtml {
  const drawn = rows.map((row) => {
    const fields = row.map(({ field }) => drawField(field));
    return fields.length > 1 ? html`<div class="row">${fields}</div>` : fields;
  });
  return joinHtml(drawn, '\n');
}

/**
 * The default layout: a table with a cell for each field.
 *
 * @example
 * ```ts
 * const rows = [['name', 'email']] as const;
 * const form = modelForm(Author, { layout: tableLayout, rows });
 * ```
 */
export const tableLayout: FormLayout = Object.assign(
  (form: FormParts): SafeHtml => drawForm(form, drawTable),
  { formClass: 'tform' },
);

/**
 * A layout of plain blocks, to be placed by a stylesheet.
 *
 * @example
 * ```ts
 * const form = modelForm(Post, { layout: cssLayout });
 * const page = html`<style>.cform .field { margin: 1rem 0 }</style>${form}`;
 * ```
 */
export const cssLayout: FormLayout = Object.assign(
  (form: FormParts): SafeHtml => drawForm(form, drawRun),
  { formClass: 'cform' },
);
