const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

// XML 1.0 has no way at all to write most control characters.
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escapeXml(text: string): string {
  return text
    .replace(UNWRITABLE, '\ufffd')
    .replace(/[&<>"\r]/g, (character) => ENTITIES[character] ?? '&#13;');
}

function content(value: unknown): string {
  if (value === null) return '';
  if (typeof value !== 'object') return escapeXml(String(value));
  if (Array.isArray(value)) return value.map((item) => element('item', item)).join('');
  return Object.entries(value)
    .map(([key, item]) => element(key, item))
    .join('');
}

function element(key: string, value: unknown): string {
  return /^(?!xml)[a-z_][\w.-]*$/i.test(key)
    ? `<${key}>${content(value)}</${key}>`
    : `<entry key="${escapeXml(key)}">${content(value)}</entry>`;
}

/** JSON text as an XML document, so that both formats show, and hide, the same things. */
export function jsonToXml(json: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${element('document', JSON.parse(json))}`;
}
