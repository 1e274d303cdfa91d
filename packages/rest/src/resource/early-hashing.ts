import { type DynamicRecord, existingHash, type ModelMeta } from '@weppy/orm';
import { hashPassword } from '@weppy/password';
import type { RestValues } from '../input/parser-options.js';

/**
 * Validates and hashes an update's passwords now, so that no lock is held meanwhile. Gives the
 * function that puts each hash in place of its password, if that is still the same.
 */
export async function hashEarly(
  { fields, model }: ModelMeta,
  row: DynamicRecord,
  values: RestValues,
): Promise<(final: RestValues) => RestValues> {
  const passwords = fields.filter(({ type, name }) => type === 'password' && values[name]);
  const ready: [name: string, given: unknown, hash: unknown][] = [];
  if (passwords.length > 0) {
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
