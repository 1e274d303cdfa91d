const SCRIPTABLE = /^(?:javascript:|vbscript:|data:(?!image\/(?:png|gif|jpeg|webp|avif)[;,]))/i;

/** Tells whether following a URL could run script, reading its scheme as a browser does. */
function isScriptable(url: string): boolean {
  if (!url.includes(':')) return false;
  let start = 0;
  while (url.charCodeAt(start) <= 32) start++;
  return SCRIPTABLE.test(url.slice(start).replace(/[\t\n\r]/g, ''));
}

/**
 * Returns the URL, or `about:invalid` if following it could run script.
 *
 * @example
 * ```ts
 * safeUrl('javascript:alert(1)'); // 'about:invalid'
 * ```
 */
export function safeUrl(url: string): string {
  return isScriptable(url) ? 'about:invalid' : url;
}
