import type { Context } from '@weppy/app';
import type { DynamicRecord, RelationMeta } from '@weppy/orm';
import { isRecord } from '../output/public-value.js';
import type { RowJson } from '../output/serializer.js';
import { identityOf, within } from '../row-identity.js';
import type { Included } from './includes.js';
import { isStored } from './related-views.js';

/** What a row holds for a relation that was loaded; a dangling reference is not a record. */
function relatedTo(row: DynamicRecord, { name, kind }: RelationMeta): readonly unknown[] {
  const value = row[name];
  if (kind === 'hasMany') return (value as { rows: unknown[] }).rows;
  if (kind === 'hasOne') return [(value as { row: unknown }).row];
  return kind === 'belongsTo' ? [value] : ((value as unknown[] | null) ?? []);
}

/** The JSON of each visible related row, by identity. */
async function serializeRelated(
  ctx: Context,
  related: readonly unknown[],
  { view, children }: Included,
): Promise<Map<string, RowJson>> {
  const { target } = view.relation;
  const records = related.filter(isRecord);
  const distinct = [...new Map(records.map((row) => [identityOf(target, row), row])).values()];
  const set = await view.visible(ctx);
  const rows = set ? await within(set, distinct) : distinct;
  const list = await view.serializer.many(rows, ctx);
  await embed(ctx, rows, list, children);
  return new Map(rows.map((row, index) => [identityOf(target, row), list[index] as RowJson]));
}

/** Adds loaded relations to the JSON of their rows, leaving out the rows that are not visible. */
export async function embed(
  ctx: Context,
  rows: readonly DynamicRecord[],
  list: readonly RowJson[],
  includes: readonly Included[],
): Promise<void> {
  for (const included of includes) {
    const { relation } = included.view;
    const { name, kind, target } = relation;
    const related = rows.map((row) => relatedTo(row, relation));
    const visible = await serializeRelated(ctx, related.flat(), included);
    const jsonOf = (row: unknown): RowJson | undefined =>
      isRecord(row) ? visible.get(identityOf(target, row)) : undefined;
    for (const [index, json] of list.entries()) {
      // A reference that a policy hides is absent, and so is its row.
      if (isStored(relation) && rows[index]?.[name] === undefined) continue;
      const items = (related[index] ?? []).map(jsonOf);
      const keys = json[name];
      if (kind === 'hasMany') json[name] = items.filter((item) => item !== undefined);
      else if (kind === 'hasOne') json[name] = items[0] ?? null;
      else if (kind === 'belongsTo') json[name] = items[0] ?? keys ?? null;
      else if (Array.isArray(keys)) json[name] = keys.map((key, place) => items[place] ?? key);
    }
  }
}
