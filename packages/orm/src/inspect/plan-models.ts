import { groupBy } from '../engines/sql/catalogue/parts.js';
import type { Catalogue, CatalogueColumn, CatalogueTable } from '../schema/catalogue.js';
import { checkName } from '../schema/names.js';
import { whyAside } from './choose-tables.js';
import { labelsIn } from './column-types.js';
import { Draft } from './draft.js';
import { planIndexes } from './indexes.js';
import { className, Names, sharedPrefix, singular, wordsOf } from './names.js';
import type { ModelPlan, TypePlan } from './plan.js';
import { nameFields, planField } from './plan-fields.js';
import { linkDrafts } from './references.js';
import { addRelations } from './relations.js';

/** What is known of the columns. Sample rows may change it, and the models are then planned again. */
export interface Findings {
  /** The types that each column may still get, best first. */
  readonly types: Map<CatalogueColumn, TypePlan[]>;
  /** The columns of foreign keys whose values are no keys of the parent's type. */
  readonly unlinked: Set<CatalogueColumn>;
}

function draftsOf(
  catalogue: Catalogue,
  tables: readonly CatalogueTable[],
  found: Findings,
): Draft[] {
  const own = catalogue.tables.filter((table) => !table.isView && !whyAside(table));
  const prefix = sharedPrefix(own.map((table) => table.name));
  const names = new Names();
  const rank = (table: CatalogueTable): number =>
    2 * Number(!table.inDefaultSchema) + Number(table.isView);
  const drafts = new Map<CatalogueTable, Draft>();
  for (const table of tables.toSorted((a, b) => rank(a) - rank(b))) {
    const all = wordsOf(table.name);
    const bare = all[0] === prefix && /^\D/.test(all[1] ?? '') ? all.slice(1) : all;
    const words = singular(bare);
    const longer = table.inDefaultSchema ? singular(all) : [...wordsOf(table.schema), ...words];
    const name = names.take(...[words, longer, all, longer].map(className));
    const spoken = name === className(words) && words.length > 0 ? words : wordsOf(name);
    drafts.set(table, new Draft(table, name, spoken, (column) => found.types.get(column)?.[0]));
  }
  return tables.map((table) => drafts.get(table) as Draft);
}

const foldedName = ({ schema, name }: CatalogueTable): string => `${schema}.${name}`.toLowerCase();

/** Whether a migration file, which runs on any engine, can name the table and its columns. */
function canBeMigrated({ table, fields }: Draft, hasTwin: boolean): boolean {
  const columns = fields.map(({ column }) => column.name.toLowerCase());
  if (hasTwin || new Set(columns).size < columns.length) return false;
  try {
    for (const { name } of [table, ...table.columns]) checkName('column', name);
    return !/\.| as |^\s|\s$/.test(table.name);
  } catch {
    return false;
  }
}

// Supabase keeps these schemas up to date itself.
const isOthers = (table: CatalogueTable): boolean =>
  whyAside(table) !== undefined ||
  (!table.inDefaultSchema && /^(?:auth|storage|realtime|vault)$/.test(table.schema));

function checkNotes({ table, fields }: Draft): string[] {
  const enums = fields.filter((field) => field.type.type === 'enum');
  return table.checks
    .filter((check) => !enums.some(({ column }) => labelsIn(check, column)))
    .map(({ sql, domainOf }) => `The database checks ${domainOf ? `${domainOf}: ` : ''}${sql}`);
}

function planModel(draft: Draft, hasTwin: boolean): ModelPlan {
  const { table, name, key, relations } = draft;
  const hasKey = key.length > 0;
  const indexes = table.isView ? {} : planIndexes(draft);
  const leaders = [
    key[0]?.name,
    ...Object.values(indexes).map((it) => !it.where && it.fields?.[0]),
  ];
  const lacksIndex = draft.fields.some(
    (field) => field.link && !leaders.includes(field.name) && !draft.isUniqueBy(field),
  );
  const isMigratable = canBeMigrated(draft, hasTwin);
  const managed = isMigratable && !table.isView && !isOthers(table);
  if (!isMigratable && !table.isView) draft.notes.push('Migrations cannot spell its names.');
  if (table.hidesRows) draft.notes.push('Row-level security may hide rows from this role.');
  return {
    name,
    description: table.comment,
    hasKey,
    fields: draft.fields.map((field) => planField(draft, field)),
    relations,
    statics: {
      tableName: table.name,
      ...(!table.inDefaultSchema && { tableSchema: table.schema }),
      ...(managed !== hasKey && { managed }),
      ...(managed && lacksIndex && { indexReferences: false }),
      ...(Object.keys(indexes).length > 0 && { indexes }),
    },
    notes: [...draft.notes, ...checkNotes(draft)],
  };
}

/** Plans a model for each of some tables of a catalogue, in their order. It reads nothing. */
export function planModels(
  catalogue: Catalogue,
  tables: readonly CatalogueTable[],
  findings: Findings,
): ModelPlan[] {
  const drafts = draftsOf(catalogue, tables, findings);
  linkDrafts(drafts, findings.unlinked);
  drafts.forEach(nameFields);
  addRelations(drafts);
  const alike = groupBy(tables, foldedName);
  return drafts.map((draft) => planModel(draft, alike.get(foldedName(draft.table))?.length !== 1));
}
