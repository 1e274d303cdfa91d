import { CompiledQuery, sql } from 'kysely';
import { DatabaseError } from '../../errors.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { CatalogueColumn, CatalogueColumns } from '../../schema/catalogue.js';
import { columnIn } from '../../schema/live-names.js';
import type { TableFacts } from '../../statement/engine.js';
import type { Codec } from '../../values/codec.js';
import { isMillisecondCount } from '../../values/stored-readers.js';
import type { SelectBuilder } from './clauses.js';
import type { ColumnClues, ColumnForm } from './column-form.js';
import type { SqlConnection } from './sql-connection.js';
import { factsOf } from './table-facts.js';
import { tableId } from './table-names.js';

const SAMPLE = 100;

/** Forms that all have the same members are quicker to read, which happens for every value. */
const blankForm: Record<keyof ColumnForm, undefined> = {
  encode: undefined,
  decode: undefined,
  bind: undefined,
  refuse: undefined,
  written: undefined,
  recognize: undefined,
  holds: undefined,
  isValid: undefined,
  asNumber: undefined,
  selected: undefined,
  comparable: undefined,
  comparableValue: undefined,
  asText: undefined,
  readsAsNull: undefined,
  listContains: undefined,
  hasKnownSpelling: undefined,
};

/** A field's column. Its members change when the catalogue is read. */
export interface RealColumn {
  definition: CatalogueColumn | undefined;
  form: ColumnForm;
  countsMilliseconds?: boolean;
}

/** Whether a statement failed for what it said, rather than for the state of the database. */
export const wasRefused = (error: unknown): boolean =>
  error instanceof DatabaseError && /^query_failed$|_violation$/.test(error.code);

const columnOf = (table: CatalogueColumns | undefined, name: string): CatalogueColumn | undefined =>
  table && columnIn(table, name);

/** Knows what the tables of models really are, from one reading of the catalogue for each. */
export class RealTables {
  readonly #facts = new Map<ModelDefinition, TableFacts>();
  readonly #columns = new Map<ModelField, RealColumn>();
  #version = 0;

  constructor(private readonly connection: SqlConnection) {}

  knows(model: ModelDefinition): boolean {
    return this.#facts.has(model);
  }

  facts(model: ModelDefinition): TableFacts {
    return this.#facts.get(model) ?? factsOf(model, undefined, () => undefined);
  }

  column(field: ModelField): RealColumn {
    let column = this.#columns.get(field);
    if (!column) {
      column = {
        definition: undefined,
        form: this.#chooseForm(field, { type: undefined, samples: [] }),
      };
      this.#columns.set(field, column);
    }
    return column;
  }

  /** The model's automatic `id`, if its table is known to have no such column. */
  missingId(model: ModelDefinition): ModelField | undefined {
    return this.#facts.get(model)?.missingId;
  }

  /** The form of a value: that of its field's column, if it is meant for one. */
  formOf({ field, kind }: Codec): ColumnForm {
    return field ? this.column(field).form : this.connection.dialect.stored[kind];
  }

  /** Chooses a column's form again, now that some of its values have been seen. */
  noteSamples(field: ModelField, samples: readonly unknown[]): void {
    const column = this.column(field);
    const { definition, countsMilliseconds } = column;
    column.form = this.#chooseForm(field, { type: definition?.type, samples, countsMilliseconds });
  }

  /**
   * Reads a table's columns in the caller's transaction. Callers do not share a reading: one that
   * waits for a connection would stall the transaction that holds it.
   */
  async learn(model: ModelDefinition): Promise<void> {
    const version = this.#version;
    const table = await this.#read(model);
    // A table that is missing may be made at any moment.
    if (table === 'missing') return;
    const samples = new Map<ModelField, unknown[]>();
    for (const field of model.fields) {
      const column = field.codec.kind === 'uuid' && columnOf(table, field.column);
      if (column && column.type.base !== this.connection.dialect.uuidType) {
        samples.set(field, await this.#sampleUuids(field, column));
      }
    }
    const counted = await this.#millisecondFields(model, table);
    if (this.knows(model)) return;
    for (const field of model.fields) {
      this.column(field).countsMilliseconds = counted.includes(field);
      this.column(field).definition = columnOf(table, field.column);
      this.noteSamples(field, samples.get(field) ?? []);
    }
    if (version !== this.#version) return;
    const facts = factsOf(model, table, (field) => this.column(field).definition);
    const mayFillKey = this.connection.dialect.triggersFillKeys && table?.hasTriggers;
    this.#facts.set(model, mayFillKey ? { ...facts, unfilledKey: undefined } : facts);
  }

  /** Has the chosen tables read again at their next use, and tells whether any was known. */
  forget(isChosen: (model: ModelDefinition) => boolean): boolean {
    this.#version++;
    const chosen = [...this.#facts.keys()].filter(isChosen);
    for (const model of chosen) this.#facts.delete(model);
    return chosen.length > 0;
  }

  async #read(model: ModelDefinition): Promise<CatalogueColumns | 'missing' | undefined> {
    const { connection } = this;
    const { catalogue } = connection.dialect;
    if (!catalogue) return undefined;
    try {
      const table = await catalogue.columns(
        (text, values) => connection.attempt(CompiledQuery.raw(text, [...values])),
        model.tableName,
        model.tableSchema,
      );
      return table ?? 'missing';
    } catch (error) {
      // A server that only speaks an engine's protocol may lack its catalogue.
      if (wasRefused(error)) return undefined;
      throw error;
    }
  }

  /** Some of a column's UUIDs: its own, or else those that it will be given or will point at. */
  async #sampleUuids(field: ModelField, definition: CatalogueColumn): Promise<unknown[]> {
    const own = await this.#sample(field.model, [field]);
    if (own.length > 0) return own;
    const target = field.targetField;
    return target ? this.#sample(target.model, [target]) : this.sampleDefault(field, definition);
  }

  /** A table's fields of instants, if it has them as counts. They are judged together, as one may be all null. */
  async #millisecondFields(
    model: ModelDefinition,
    table: CatalogueColumns | undefined,
  ): Promise<ModelField[]> {
    if (!this.connection.dialect.convertSpelling.datetime || table?.isView) return [];
    const fields = model.fields.filter(
      ({ type, primaryKey, column }) =>
        type === 'datetime' && !primaryKey && columnOf(table, column)?.type.kind === 'datetime',
    );
    const values = fields.length > 0 ? await this.#sample(model, fields) : [];
    return values.filter(isMillisecondCount).length > values.length / 2 ? fields : [];
  }

  #sample(model: ModelDefinition, fields: readonly ModelField[]): Promise<unknown[]> {
    const { kysely, dialect } = this.connection;
    const columns = fields.map(({ column }) => sql.id(column));
    const all = kysely.selectFrom(tableId(model) as never).select(columns as never);
    return this.#values(dialect.page(all as SelectBuilder, SAMPLE).compile());
  }

  /** A value such as the column's default gives to new rows, if the field leaves them to it. */
  async sampleDefault(
    field: ModelField,
    definition = this.column(field).definition,
  ): Promise<unknown[]> {
    if (definition?.default === undefined || field.options.default !== undefined) return [];
    return this.#values(CompiledQuery.raw(`select ${definition.default}`));
  }

  async #values(query: CompiledQuery): Promise<unknown[]> {
    try {
      const rows = await this.connection.attempt(query);
      return rows.flat().filter((raw) => raw !== null && raw !== '');
    } catch (error) {
      if (wasRefused(error)) return [];
      throw error;
    }
  }

  #chooseForm({ codec }: ModelField, clues: ColumnClues): ColumnForm {
    const { dialect } = this.connection;
    const usual = dialect.stored[codec.kind];
    if (dialect.statedKinds.includes(codec.kind)) return { ...blankForm, ...usual };
    return {
      ...blankForm,
      ...usual,
      ...dialect.columnForm?.(codec, clues, dialect),
    };
  }
}
