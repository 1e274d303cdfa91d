import { decodeAs, decodeText } from '../../http/charset.js';
import { parseHeaderValue } from '../../http/header-value.js';
import { HttpError } from '../../http/http-error.js';
import { tooLarge } from './limits.js';
import type { TempFiles } from './temp-files.js';
import { percentBytes } from './urlencoded.js';

/** One part of a multipart form, not yet decoded. */
export interface FormPart {
  id: number;
  disposition: Map<string, string>;
  type: string | undefined;
  isFile: boolean;
  size: number;
  /** The bytes of a text field; a file's are on disk. */
  chunks: Buffer[];
}

/** A part's headers, by lower-case name, with one character a byte. */
export type PartHeaders = Record<string, string[] | undefined>;

/** The 400 for a multipart body that cannot be read. */
export function malformed(problem: string): HttpError {
  return new HttpError(400, `The multipart body is malformed: ${problem}.`);
}

/** Starts a part from its headers. */
export function describePart(id: number, headers: PartHeaders): FormPart {
  const { value, parameters } = parseHeaderValue(headers['content-disposition']?.[0] ?? '');
  if (value !== 'form-data' || !(parameters.has('name') || parameters.has('name*'))) {
    throw malformed('a part has no Content-Disposition with a name');
  }
  const encoding = headers['content-transfer-encoding']?.[0]?.trim() ?? 'binary';
  if (!/^(binary|[78]bit)$/i.test(encoding)) {
    throw new HttpError(415, 'A part has a Content-Transfer-Encoding. Send its bytes as they are.');
  }
  const isFile = parameters.has('filename') || parameters.has('filename*');
  const type = headers['content-type']?.[0];
  return { id, disposition: parameters, type, isFile, size: 0, chunks: [] };
}

function nameOf(part: FormPart, key: 'name' | 'filename', charset: string | undefined): string {
  const what = key === 'name' ? 'The name of a field' : 'The name of a file';
  const extended = /^([\w-]+)'[\w-]*'(.*)$/.exec(part.disposition.get(`${key}*`) ?? '');
  if (extended) return decodeAs(percentBytes(extended[2] as string), extended[1], what);
  // Browsers escape these three characters, and no others.
  const text = (part.disposition.get(key) ?? '').replace(/%(22|0D|0A)/g, decodeURIComponent);
  return decodeAs(Buffer.from(text, 'latin1'), charset, what);
}

/** A form, and the Content-Type that each of its entries came with. */
export interface TypedForm {
  form: FormData;
  types: readonly (string | undefined)[];
}

/** Decodes the parts into a form, leaving out file inputs in which no file was chosen. */
export async function assembleForm(
  parts: readonly FormPart[],
  declared: string | undefined,
  tempFiles: TempFiles,
): Promise<TypedForm> {
  const charsetField = parts.find((it) => !it.isFile && it.disposition.get('name') === '_charset_');
  const charset = declared ?? (charsetField && Buffer.concat(charsetField.chunks).toString());
  const form = new FormData();
  const types: (string | undefined)[] = [];
  for (const part of parts) {
    const name = nameOf(part, 'name', charset);
    if (!part.isFile) {
      const own = parseHeaderValue(part.type ?? '').parameters.get('charset');
      const what = `The field "${name.slice(0, 80)}"`;
      form.append(name, decodeText(Buffer.concat(part.chunks), own ?? charset, what));
      types.push(part.type);
      continue;
    }
    const fileName = nameOf(part, 'filename', charset).split(/[\\/]/).at(-1) as string;
    if (fileName === '' && part.size === 0) continue;
    const content = part.size === 0 ? [] : [await tempFiles.blob(part.id)];
    // Node 20 wraps the size of a file blob at 4 GiB, which would cut the upload short unnoticed.
    if (content[0] && content[0].size !== part.size) throw tooLarge('The file', 2 ** 32 - 1);
    const type = part.type?.trim() ?? 'application/octet-stream';
    form.append(name, new File(content, fileName.replace(/\p{Cc}/gu, '') || 'file', { type }));
    types.push(part.type);
  }
  return { form, types };
}
