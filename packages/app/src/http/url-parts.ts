/** A prefix as `/a/b` or as nothing, however its outer slashes were written. */
export function cleanPrefix(prefix = ''): string {
  const inner = prefix.replace(/^\/+/, '').replace(/\/+$/, '');
  return inner === '' ? '' : `/${inner}`;
}

/** An origin as browsers spell it. */
export function cleanOrigin(text: string, option: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const rest = url && cleanPrefix(url.pathname) + url.search + url.hash;
  if (url?.host && !url.host.includes('*') && rest === '') {
    return `${url.protocol}//${url.host}`;
  }
  throw new TypeError(
    `${option} takes a scheme and a host, such as "https://example.com", not "${text}".`,
  );
}
