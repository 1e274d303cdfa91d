import { planOf } from '../query/plan.js';
import { withoutJoins } from '../query/select-node.js';
import { write as runWrite } from '../query/statement.js';
import { deleteNode } from './change-nodes.js';
import { releaseAllFiles } from './uploads.js';
import type { Write } from './write.js';

/** Deletes the rows of a set with callbacks and files; gives their number, null if cancelled. */
export async function deleteRows(
  write: Write,
  set: object,
  files: boolean,
): Promise<number | null> {
  if (await write.notify('beforeDelete', set)) return null;
  const plan = withoutJoins(planOf(set));
  if (files) await releaseAllFiles(plan);
  const { count } = await runWrite(write.store, deleteNode(plan));
  write.announce('delete', { result: count, set });
  if (count > 0) await write.notify('afterDelete', set);
  return count;
}
