import type { Store } from '../meta/store.js';
import { Actor } from '../read/actor.js';
import { hasRows } from '../read/totals.js';
import { compare } from '../statement/conditions.js';
import { tableQuery } from '../statement/query.js';
import { and } from '../statement/term.js';
import { diskUploads } from '../uploads/disk.js';
import type { UploadStorage } from '../uploads/storage.js';
import { parseText } from '../values/scalar-codecs.js';

/** Whether a stored file may go to a visitor; `user` is called only if that depends on who they are. */
type UploadCheck = (name: string, user: () => Promise<unknown>) => Promise<boolean>;

/** Under this key a storage has a list of checks, which `app.serveUploads` runs. */
const CHECKS = Symbol.for('weppy.uploadChecks');

/** A file that rows with a policy name goes only to those who may read one of them, and that field. */
async function maySee(store: Store, name: string, user: () => Promise<unknown>): Promise<boolean> {
  const fields = store.closed ? [] : store.models.flatMap((model) => model.table.uploads);
  if (!fields.some(({ model }) => model.policy) || fields.some((field) => field.default === name))
    return true;
  if (parseText(name).error) return false;
  let actor: Actor | undefined;
  for (const field of fields) {
    const { model } = field;
    const naming = compare('eq', field.term, name);
    if (!(await hasRows(tableQuery(model, naming)))) continue;
    if (!model.policy) return true;
    actor ??= Actor.of('serveUploads', await user(), {});
    const readable = tableQuery(model, and(naming, await actor.rows(model, 'read')));
    if ((await actor.may('read', field)) && (await hasRows(readable))) return true;
  }
  return actor === undefined;
}

/** Has whoever serves a database's storage ask its policies. */
export function protectUploads(store: Store): void {
  const storage = store.uploads as { [CHECKS]?: UploadCheck[] };
  if (!Object.hasOwn(storage, CHECKS)) Object.defineProperty(storage, CHECKS, { value: [] });
  storage[CHECKS]?.push((name, user) => maySee(store, name, user));
}

/** The storage that the option `uploads` means, as an object that can take the checks. */
export function storageOf(option: string | UploadStorage): UploadStorage {
  if (typeof option === 'string') return diskUploads(option);
  if (Object.isExtensible(option)) return option;
  return {
    put: (file) => option.put(file),
    get: (name) => option.get(name),
    delete: (name) => option.delete(name),
  };
}
