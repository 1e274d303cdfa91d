/** An optional stylesheet for both layouts, which any rule of the page's own overrides. */
export const formStyles: string = `:where(.tform, .cform) {
  --form-error: light-dark(#b3261e, #ffb4ab);
  --form-line: color-mix(in srgb, currentColor 45%, transparent);
  max-width: 40rem;
  :where(table) { width: 100%; border-collapse: collapse; table-layout: fixed; }
  :where(td) { padding: 0; vertical-align: top; }
  :where(td + td) { padding-inline-start: 1rem; }
  :where(.row) { display: flex; flex-wrap: wrap; gap: 0 1rem; }
  :where(.row > *) { flex: 1 1 10rem; }
  :where(fieldset) { margin: 0 0 1rem; border: 1px solid var(--form-line); border-radius: 6px; }
  :where(.field) { margin-bottom: 1rem; }
  :where(.field:not(.type-check) > label, .label) {
    display: block; margin-bottom: 0.25rem; font-weight: 600;
  }
  :where(input, select, textarea, button) { font: inherit; }
  :where(.type-text > :is(input, textarea), select) {
    box-sizing: border-box; width: 100%; padding: 0.45rem 0.6rem;
    border: 1px solid var(--form-line); border-radius: 6px;
  }
  :where(.type-text > input + input) { margin-top: 0.25rem; }
  :where(textarea) { display: block; resize: vertical; }
  :where(.choices label) { display: inline-block; margin-inline-end: 1rem; }
  :where(.error > [aria-invalid]) { border-color: var(--form-error); }
  :where(.message, .help, .file-again) { display: block; margin-top: 0.25rem; font-size: 0.875em; }
  :where(.help) { opacity: 0.75; }
  :where(.message, .form-error, .field_required) { color: var(--form-error); }
  :where(.field_required) { margin-inline-start: 0.2em; }
  :where(.form-error) { padding: 0.6rem; border: 1px solid; border-radius: 6px; }
  :where(.value) { white-space: pre-wrap; overflow-wrap: anywhere; }
  :where(.current-file) { display: flex; align-items: center; gap: 0.75rem; margin-top: 0.5rem; }
  :where(.current-file img) { max-width: 6rem; max-height: 6rem; }
  :where(.type-button > *) { padding: 0.45rem 1rem; }
}
`;
