import { digestOf } from '../accounts/digest.js';

/** The stylesheet of the default pages. Its greys are mixed from the text colour, to suit any layout. */
export const styles = `
.weppy-auth-page { color-scheme: light dark; background: #f4f5f8; color: #1b1f27;
  font: 16px/1.5 system-ui, sans-serif; --auth-surface: #fff; }
@media (prefers-color-scheme: dark) {
  .weppy-auth-page { background: #111318; color: #e7e9ee; --auth-surface: #1b1e26; --auth-accent: #8ea2ff; --auth-on-accent: #111318; }
}
.weppy-auth-page body { margin: 0; padding: min(8vh, 6vw) 1rem 1rem; }

.weppy-auth { --auth-tint: var(--auth-accent, #3b55d9); --auth-round: var(--auth-radius, .5rem);
  --auth-line: color-mix(in srgb, currentColor 14%, transparent);
  --auth-soft: color-mix(in srgb, currentColor 70%, transparent);
  --auth-bad: var(--auth-danger, color-mix(in srgb, #e5322d 80%, currentColor));
  max-width: 27rem; margin: 1.5rem auto; padding: clamp(1.25rem, 5vw, 2rem); text-align: start;
  background: var(--auth-surface, transparent); border: 1px solid var(--auth-line);
  border-radius: calc(var(--auth-round) * 1.75); box-shadow: 0 1px 2px #0000000a, 0 8px 28px #0000000d; }
.weppy-auth, .weppy-auth * { box-sizing: border-box; overflow-wrap: anywhere; }
.weppy-auth h1 { margin: 0 0 1.25rem; font-size: 1.5rem; line-height: 1.25; letter-spacing: -.01em; }
.weppy-auth a { color: var(--auth-tint); text-decoration: none; }
.weppy-auth a:hover { text-decoration: underline; }
.weppy-auth :focus-visible { outline: 2px solid var(--auth-tint); outline-offset: 1px; }
.weppy-auth .auth-intro { margin: 0 0 1.25rem; color: var(--auth-soft); }
.weppy-auth h1 + .auth-intro { margin-top: -.625rem; }
.weppy-auth .auth-notice, .weppy-auth .form-error { margin: 0 0 1.25rem; padding: .7rem .9rem;
  font-size: .9375rem; border: 0; border-radius: var(--auth-round);
  background: color-mix(in srgb, var(--auth-tint) 12%, transparent); }
.weppy-auth .form-error { color: var(--auth-bad); background: #e5322d1a; }
.weppy-auth .auth-links { display: flex; flex-wrap: wrap; justify-content: space-between; gap: .5rem 1.25rem;
  margin: 1.5rem 0 0; padding-top: 1.125rem; border-top: 1px solid var(--auth-line); font-size: .9rem; }

.weppy-auth form { display: block; margin: 0; }
.weppy-auth .field { display: block; margin: 0 0 1rem; }
.weppy-auth :is(label, .label) { display: block; margin: 0 0 .3rem; font-size: .9rem; font-weight: 600; }
.weppy-auth .type-static > :empty::after { content: '\\2013'; }
.weppy-auth .field_required { display: none; margin-inline-start: .2em; font-weight: 400; color: var(--auth-soft); }
.weppy-auth:is([data-action=register], [data-action=profile]) .field_required { display: inline; }
.weppy-auth :is(input, select, textarea) { font: inherit; color: inherit; accent-color: var(--auth-tint); }
.weppy-auth :is(input:not([type=checkbox], [type=radio], [type=submit], [type=file]), select, textarea) {
  width: 100%; margin: 0; padding: .55rem .75rem; background: var(--auth-surface, transparent);
  border: 1px solid color-mix(in srgb, currentColor 32%, transparent); border-radius: var(--auth-round); }
.weppy-auth textarea { height: 6.5rem; resize: vertical; }
.weppy-auth .field.error :is(input, select, textarea) { border-color: var(--auth-bad); }
.weppy-auth :is(.message, .help) { display: block; margin-top: .3rem; font-size: .85rem; font-weight: 400; }
.weppy-auth .message { color: var(--auth-bad); }
.weppy-auth :is(.help, .type-static > :not(.label)) { color: var(--auth-soft); }
.weppy-auth .field.type-check { display: flex; flex-wrap: wrap; align-items: center; gap: 0 .5rem; }
.weppy-auth :is(.type-check, .choices, .current-file) label { margin: 0; font-weight: 400; }
.weppy-auth .type-check > input { order: -1; }
.weppy-auth .type-check :is(.message, .help) { width: 100%; }
.weppy-auth :is([type=checkbox], [type=radio]) { width: 1rem; height: 1rem; margin: 0; vertical-align: -.15em; }
.weppy-auth [type=file] { width: 100%; font-size: .9rem; }
.weppy-auth ::file-selector-button { margin-inline-end: .75rem; padding: .4rem .8rem; font: inherit; color: inherit;
  background: var(--auth-line); border: 0; border-radius: var(--auth-round); cursor: pointer; }
.weppy-auth .current-file { display: flex; align-items: center; gap: .9rem; margin: .6rem 0; font-size: .9rem; }
.weppy-auth .current-file img { display: block; width: 4rem; height: 4rem; object-fit: cover; border-radius: var(--auth-round); }
.weppy-auth .type-button { margin: 1.375rem 0 0; }
.weppy-auth [type=submit] { display: block; width: 100%; padding: .65rem 1rem; font: inherit; font-weight: 600;
  color: var(--auth-on-accent, #fff); background: var(--auth-tint); border: 0; border-radius: var(--auth-round); cursor: pointer; }
.weppy-auth [type=submit]:hover { filter: brightness(1.1); }

.weppy-auth[data-action=tokens] { max-width: 34rem; }
.weppy-auth h2 { margin: 2rem 0 .5rem; font-size: 1.125rem; }
.weppy-auth .auth-new-token { display: grid; gap: .6rem; padding: 1rem; }
.weppy-auth .auth-new-token code { padding: .6rem .75rem; font: .85rem/1.5 ui-monospace, monospace; user-select: all; word-break: break-all;
  background: var(--auth-surface, transparent); border: 1px solid var(--auth-line); border-radius: var(--auth-round); }
.weppy-auth .auth-new-token span { font-size: .85rem; }
.weppy-auth .auth-tokens { margin: 0 0 -1.5rem; padding: 0; list-style: none; }
.weppy-auth .auth-tokens li { display: flex; align-items: center; gap: 1rem; margin: 0; padding: .8rem 0; border-top: 1px solid var(--auth-line); }
.weppy-auth .auth-tokens div { display: flex; flex: 1; flex-wrap: wrap; gap: 0 .9rem; min-width: 0; }
.weppy-auth .auth-tokens strong { width: 100%; }
.weppy-auth .auth-tokens :is(time, span) { font-size: .85rem; color: var(--auth-soft); }
.weppy-auth .auth-tokens button { min-height: 2.5rem; margin: 0; padding: .35rem .85rem; font: inherit; font-size: .9rem; font-weight: 600; white-space: nowrap;
  color: var(--auth-bad); background: none; border: 1px solid color-mix(in srgb, currentColor 40%, transparent); border-radius: var(--auth-round); cursor: pointer; }
.weppy-auth .auth-tokens button:hover { background: #e5322d1a; }
`;

/** Changes whenever the stylesheet does, so that browsers may keep it for good. */
export const stylesVersion = digestOf(styles).slice(0, 8);
