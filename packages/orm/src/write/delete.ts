import { runWrite } from '../read/run.js';
import { deleteTerm } from '../statement/change.js';
import { queryOf } from '../statement/query.js';
import { withoutJoins } from '../statement/select.js';
import { releaseAllFiles } from './uploads.js';
import type { Write } from './write.js';

/** Deletes the rows of a set with callbacks and files; gives their number, null if cancelled. */
export async function deleteRows(
  write: Write,
  set: object,
  files: boolean,
): Promise<number | null> {
  if (await write.runCallbacks('beforeDelete', set)) return null;
  const query = withoutJoins(queryOf(set));
  if (files) await releaseAllFiles(query);
  const { count } = await runWrite(write.model, deleteTerm(query));
  write.queueCommitCallbacks('delete', { result: count, set });
  if (count > 0) await write.runCallbacks('afterDelete', set);
  return count;
}
