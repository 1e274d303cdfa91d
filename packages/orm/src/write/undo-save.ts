import { assignValues, presentValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Write } from './write.js';

/** How many saves of a record have not been rolled back. */
const saves = new WeakMap<StoredRecord, number>();

/**
 * Notes a record's state before a save, and gives the function to call once it is saved. From then
 * on a rollback makes its changes unsaved again, so that a second `save` writes them.
 */
export function prepareUndo(
  { model, store }: Write,
  record: StoredRecord,
  written: Values,
): () => void {
  const stored = StoredRecord.stored(record);
  // Saving replaces these: a key is generated, a password hashed, a file stored under a name.
  const replaced = model.fields.filter(({ name, type, generated }) =>
    generated ? !stored : name in written && (type === 'password' || type === 'upload'),
  );
  const values = Object.fromEntries(replaced.map((one) => [one.name, presentValue(record, one)]));
  return (): void => {
    const earlier = saves.get(record) ?? 0;
    saves.set(record, earlier + 1);
    store.connection.afterRollback(() => {
      // Hooks run oldest first, and the oldest knows the row that the database has again.
      if ((saves.get(record) ?? 0) > earlier) {
        saves.set(record, earlier);
        StoredRecord.setStored(record, stored);
      }
      assignValues(record, values);
    });
  };
}
