import type { DynamicRecord, ModelMeta } from '@weppy/orm';

const HIDDEN = '[hidden]';

const HASH =
  /\$argon2(?:id|i|d)\$[\w=,$+/]+|\$2[aby]\$\d\d\$[\w./]{53}|(?:pbkdf2\([\w ,]{1,40}\)|(?:pbkdf2|scrypt):[\w:]{1,40})\$[\w$+/=.-]+/g;

/** What a row holds in its password fields. */
export function hashesOf(model: ModelMeta, row: DynamicRecord): string[] {
  const passwords = model.fields.filter((field) => field.type === 'password');
  return passwords.flatMap(({ name }) => (row[name] ? [String(row[name])] : []));
}

/** Text without the known hashes, and without anything else that is written like one. */
export function hideHashes(text: string, known: readonly string[] = []): string {
  const rest = known.reduce((clean, hash) => clean.replaceAll(hash, HIDDEN), text);
  return rest.includes('$') ? rest.replace(HASH, HIDDEN) : rest;
}
