import { type DynamicRecord, existingHash, type ModelMeta } from '@weppy/orm';
import { hashPassword } from '@weppy/password';
import type { RestValues } from '../input/parser-options.js';
import { keyOfRow } from '../row-identity.js';

/**
 * Validates and hashes an update's passwords now, so that no lock is held meanwhile. Gives the
 * function that puts each hash in place of its password, if that is still the same.
 */
export async function hashEarly(
  meta: ModelMeta,
  found: DynamicRecord,
  values: RestValues,
): Promise<(final: RestValues) => RestValues> {
  const { fields, model } = meta;
  const passwords = fields.filter(({ type, name }) => type === 'password' && values[name]);
  const ready: [name: string, given: unknown, hash: unknown][] = [];
  if (passwords.length > 0) {
    // A record that acts for a user gives back no value of a field that is hidden from them.
    const row = (meta.policy && (await model.where(keyOfRow(meta, found)).first())) || found;
    const checked = await model.write(values, { row, dryRun: true });
    for (const { name } of passwords) {
      const plain = checked.values[name];
      if (checked.errors[name] || typeof plain !== 'string' || plain === row[name]) continue;
      ready.push([name, values[name], existingHash(await hashPassword(plain, model.db.passwords))]);
    }
  }
  return (final) => {
    const same = ready.filter(([name, given]) => final[name] === given);
    return { ...final, ...Object.fromEntries(same.map(([name, , hash]) => [name, hash])) };
  };
}
