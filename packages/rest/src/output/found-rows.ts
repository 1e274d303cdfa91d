import type { Context } from '@weppy/app';
import type { DynamicRecord, ModelMeta } from '@weppy/orm';
import { unreadableRows } from '../policy/unreadable-rows.js';
import { accessOf } from '../policy/user-access.js';

/** A row of a model with a policy, found in a value that the user's code gave. */
export interface FoundRow {
  readonly model: ModelMeta;
  readonly row: DynamicRecord;
  readonly json: Record<string, unknown>;
  /** The list that has `json` as an item. */
  readonly list: unknown[] | undefined;
}

/**
 * Takes from the rows' JSON what the request's user may not read, and empties `found`. An
 * unreadable row leaves its list, or else keeps its key alone.
 */
export async function withholdForbidden(ctx: Context, found: FoundRow[]): Promise<void> {
  const all = found.splice(0);
  const access = await accessOf(ctx);
  for (const model of new Set(all.map((it) => it.model))) {
    const own = all.filter((it) => it.model === model);
    const hidden = await access.hidden(model);
    const beyondKey = model.fields.filter((it) => !it.primaryKey).map((it) => it.name);
    const rows = own.map((it) => it.row);
    const unreadable = await unreadableRows(access, model, rows);
    for (const { row, json, list } of own) {
      for (const name of unreadable.has(row) ? beyondKey : hidden) delete json[name];
      if (unreadable.has(row)) list?.splice(list.indexOf(json), 1);
    }
  }
}
