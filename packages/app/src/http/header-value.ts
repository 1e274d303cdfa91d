/** A header such as Content-Type, split into its lower-case value and its parameters. */
export interface HeaderValue {
  value: string;
  parameters: Map<string, string>;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Parses `type; name=value; name="quoted"`. */
export function parseHeaderValue(header: string): HeaderValue {
  const parameters = new Map<string, string>();
  const end = header.indexOf(';');
  if (end !== -1) {
    for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
      // Other backslashes stay: browsers send them unescaped, in Windows paths for one.
      parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
    }
  }
  return { value: (end === -1 ? header : header.slice(0, end)).trim().toLowerCase(), parameters };
}
