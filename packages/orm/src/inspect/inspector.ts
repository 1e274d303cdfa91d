import { Database } from '../api/database.js';
import { checkRelations } from '../api/registration.js';
import { readingOptions } from '../engines/open.js';
import { groupBy } from '../engines/sql/catalogue/parts.js';
import { readCatalogue } from '../engines/sql/catalogue/read.js';
import type { AnyModel } from '../meta/models/types.js';
import { storeOf } from '../meta/store.js';
import { Migrations } from '../migrations/migrations.js';
import type { CatalogueTable } from '../schema/catalogue.js';
import { chooseTables, labelOf, type SkippedTable } from './choose-tables.js';
import { needsValues, typesFor } from './column-types.js';
import type { Inspection, InspectOptions } from './inspect-database.js';
import { loadModels } from './load.js';
import type { ModelPlan } from './plan.js';
import { type Findings, planModels } from './plan-models.js';
import { printHead, printModels } from './print.js';
import { type Sample, sampleRows, storedValues } from './samples.js';
import { nothingFound, readSchemas, type Subject } from './subject.js';

async function reading<Result>(
  url: string,
  models: AnyModel[],
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = new Database(url, { ...readingOptions(url), models });
  return work(db).finally(() => db.close());
}

/** Plans models, and tries them on sample rows until every field fits its column. */
class Inspector {
  readonly samples = new Map<CatalogueTable, Sample>();
  readonly skipped: SkippedTable[];
  tables: CatalogueTable[];
  readonly #findings: Findings = { types: new Map(), unlinked: new Set() };

  constructor(
    private readonly url: string,
    private readonly subject: Subject,
    private readonly options: InspectOptions,
  ) {
    ({ chosen: this.tables, skipped: this.skipped } = chooseTables(subject.catalogue, options));
  }

  async findTypes(db: Database): Promise<void> {
    const setting = { engine: db.engine, hasLooseTypes: this.subject.catalogue.hasLooseTypes };
    for (const table of this.tables) {
      const isQuick = setting.hasLooseTypes || !table.isView;
      const asked = table.columns
        .filter((it) => isQuick && needsValues(it, setting))
        .map((it) => it.name);
      const values = await storedValues(db, table, asked);
      for (const column of table.columns) {
        const own = values[asked.indexOf(column.name)] ?? [];
        this.#findings.types.set(column, typesFor(table, column, own, setting));
      }
    }
  }

  async settle(): Promise<ModelPlan[]> {
    const passed = new Map<CatalogueTable, string>();
    for (;;) {
      if (this.tables.length === 0) throw nothingFound(this.subject, this.skipped);
      const plans = planModels(this.subject.catalogue, this.tables, this.#findings);
      await reading(this.url, loadModels(printModels(plans)), (db) => this.#sample(db, passed));
      if (!this.#learn()) return plans;
    }
  }

  /** Samples each table, but for those that have passed with the same types of field. */
  async #sample(db: Database, passed: Map<CatalogueTable, string>): Promise<void> {
    const store = storeOf(db);
    const { tables, subject, options } = this;
    const isFirst = this.samples.size === 0;
    checkRelations(store);
    for (const [at, model] of store.models.entries()) {
      const table = tables[at] as CatalogueTable;
      const types = model.fields.map((field) => field.codec.kind).join();
      if (passed.get(table) === types) continue;
      const sample = await sampleRows(model, table, subject.catalogue.hasLooseTypes);
      this.samples.set(table, sample);
      if (sample.misfits.length === 0) passed.set(table, types);
      if (isFirst) options.onProgress?.(at + 1, tables.length);
    }
  }

  /** Moves each field that did not fit on to its next type, and says whether there was one. */
  #learn(): boolean {
    const { types, unlinked } = this.#findings;
    const misfits = this.tables.flatMap((table) =>
      (this.samples.get(table)?.misfits ?? []).flatMap((field) => {
        const column = table.columns.find(({ name }) => name === field.column);
        return column ? [{ column, isReference: field.isReference }] : [];
      }),
    );
    // A reference has the type of its target, which may be the one at fault.
    const own = misfits.filter((it) => !it.isReference);
    for (const { column } of own) types.get(column)?.shift();
    for (const { column } of own.length > 0 ? [] : misfits) unlinked.add(column);
    this.tables = this.tables.filter((table) => {
      if (table.columns.some((column) => types.get(column)?.[0])) return true;
      this.skipped.push({ table: labelOf(table), reason: 'no field can read any of its columns' });
      return false;
    });
    return misfits.length > 0;
  }
}

function countsOf(inspector: Inspector, plans: readonly ModelPlan[]): Inspection['counts'] {
  const { tables, samples } = inspector;
  const sum = (numbers: number[]): number => numbers.reduce((total, one) => total + one, 0);
  const fields = plans.flatMap((plan) => plan.fields);
  const views = tables.filter((table) => table.isView).length;
  return {
    tables: tables.length - views,
    views,
    columns: sum(tables.map((table) => table.columns.length)),
    fields: fields.length,
    references: fields.filter((field) => field.target).length,
    sampledRows: sum(tables.map((table) => samples.get(table)?.rows ?? 0)),
  };
}

/** What `inspectDatabase` does, once its options are checked. */
export async function inspect(url: string, options: InspectOptions): Promise<Inspection> {
  const [subject, inspector] = await reading(url, [], async (db) => {
    const { connection } = storeOf(db);
    const read = await readSchemas((names) => readCatalogue(connection, names), options.schemas);
    const started = new Inspector(url, read, options);
    await started.findTypes(db);
    return [read, started] as const;
  });
  const warnings: string[] = [];
  const plans = (await inspector.settle()).map((plan, at) => {
    const table = inspector.tables[at] as CatalogueTable;
    const { failure } = inspector.samples.get(table) as Sample;
    const notes = [...(failure ? [`Its rows could not be read: ${failure}`] : []), ...plan.notes];
    const serious = notes.filter((note) => /^Its rows could|^The column .* left out/s.test(note));
    warnings.push(...serious.map((note) => `${labelOf(table)}: ${note}`));
    return { ...plan, notes };
  });
  const { skipped } = inspector;
  const declarations = printModels(plans);
  const left = [...groupBy(skipped, (it) => it.reason)].map(
    ([reason, group]) => `No model for ${group.map((it) => it.table).join(', ')}: ${reason}.`,
  );
  return {
    source: printHead(plans, options.importFrom ?? '@weppy/orm', left) + declarations,
    models: loadModels(declarations),
    counts: countsOf(inspector, plans),
    hidden: plans.flatMap(({ name, fields }) =>
      fields.filter((it) => it.options.rw === false).map((it) => `${name}.${it.name}`),
    ),
    skipped,
    warnings,
    otherSchemas: subject.otherSchemas,
    baseline: (directory) =>
      reading(url, loadModels(declarations), (db) => new Migrations(db, { directory }).baseline()),
  };
}
