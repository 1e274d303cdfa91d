import { RuleMessage, ruleMessages } from '@weppy/validation';
import { sql } from 'kysely';
import { ConstraintError, type DatabaseError, NotNullViolationError } from '../../errors.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { CatalogueType } from '../../schema/catalogue.js';
import { tokenize, unquote } from '../../schema/index-expressions.js';
import type { RefusedFields } from '../../statement/engine.js';
import { enumCodec } from '../../values/enum-codec.js';
import { decimalCodec, stringCodec } from '../../values/scalar-codecs.js';
import { readCatalogue } from './catalogue/read.js';
import { isInRange } from './column-form.js';
import { refusedValues } from './driver/errors.js';
import { wasRefused } from './real-tables.js';
import type { SqlEngine } from './sql-engine.js';

// The engine alone decides what a column takes, as the catalogue that was read may be out of date.
// Only after it has refused a row is the catalogue asked which value was at fault, and why.

const TRIED_AT_ONCE = 500;

/** Asks the engine which of some values are not of the type of a field's column. */
export async function refusedAmong(
  engine: SqlEngine,
  field: ModelField,
  values: readonly unknown[],
): Promise<unknown[]> {
  const { connection, dialect, tables } = engine;
  const type = tables.column(field).definition?.type;
  const refused: unknown[] = [];
  for (let start = 0; type && start < values.length; start += TRIED_AT_ONCE) {
    const batch = values.slice(start, start + TRIED_AT_ONCE);
    const tests = batch.flatMap(
      (one) => dialect.tryValue?.(engine.encode(field.codec, one), type) ?? [],
    );
    if (tests.length === 0) break;
    try {
      const [row] = await connection.attempt(
        sql`select ${sql.join(tests)}`.compile(connection.kysely),
      );
      refused.push(...batch.filter((one, at) => one !== null && row?.[at] === null));
    } catch (error) {
      if (!wasRefused(error)) throw error;
      for (const one of batch) {
        refused.push(...(batch.length > 1 ? await refusedAmong(engine, field, [one]) : [one]));
      }
    }
  }
  return refused;
}

/** The limit of a type that a value is past, if it is one that the catalogue tells. */
function brokenLimit(type: CatalogueType, value: unknown): RuleMessage | undefined {
  const { item, range, length, labels, precision, scale = 0, kind } = type;
  if (item && Array.isArray(value)) return value.map((one) => brokenLimit(item, one)).find(Boolean);
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  if (range && isNumber && !isInRange(type, value)) {
    return new RuleMessage(ruleMessages.between, { min: String(range[0]), max: String(range[1]) });
  }
  if (value instanceof Uint8Array && value.length > (length ?? Infinity)) {
    return new RuleMessage('Enter at most {max} bytes', { max: length });
  }
  if (typeof value !== 'string' && !isNumber) return undefined;
  const text = String(value);
  let outcome: { error: unknown } | undefined;
  if (kind === 'enum' && labels && !labels.includes(text)) outcome = enumCodec(labels).parse(null);
  else if (kind === 'decimal' && precision !== undefined && scale >= 0) {
    // The engine rounds what follows the point, so only the digits before it can be at fault.
    outcome = decimalCodec(scale, precision).fit?.(text.replace(/\.\d*$/, ''));
  } else if (length !== undefined) outcome = stringCodec(length).fit?.(text);
  return (outcome?.error ?? undefined) as RuleMessage | undefined;
}

/** Finds the fields at fault when the engine has refused a row. */
export class RefusedValues {
  /** The condition of each check of a table, by its name. */
  readonly #checks = new Map<ModelDefinition, Map<string | undefined, string>>();

  constructor(private readonly engine: SqlEngine) {}

  forget(): void {
    this.#checks.clear();
  }

  async fieldsOf(
    model: ModelDefinition,
    error: DatabaseError,
    values: Record<string, unknown>,
  ): Promise<RefusedFields | undefined> {
    const refusal = refusedValues.get(error);
    if (!refusal && !(error instanceof ConstraintError)) return undefined;
    const written = model.fields.filter((field) => field.name in values);
    const found: RefusedFields = new Map();
    if (error instanceof ConstraintError && error.constraint) {
      const checked = await this.#checkedFields(model, error.constraint);
      const changed = checked.filter((field) => written.includes(field));
      for (const field of changed.length > 0 ? changed : checked) found.set(field, undefined);
      if (found.size > 0) return found;
    }
    const { tables, dialect } = this.engine;
    for (const field of written) {
      const value = values[field.name] ?? null;
      const type = tables.column(field).definition?.type;
      const spelt = field.codec.kind === 'uuid' ? this.engine.encode(field.codec, value) : value;
      const limit = type && dialect.tryValue && brokenLimit(type, spelt);
      const isNamed = field.column.toLowerCase() === refusal?.column?.toLowerCase();
      const isSuspect = value !== null || error instanceof NotNullViolationError;
      if (
        limit ||
        isNamed ||
        (isSuspect && (await refusedAmong(this.engine, field, [value])).length > 0)
      ) {
        found.set(field, limit);
      }
    }
    return found;
  }

  async #checkedFields(model: ModelDefinition, constraint: string): Promise<ModelField[]> {
    const { connection, dialect } = this.engine;
    if (dialect.catalogue && !this.#checks.get(model)?.has(constraint)) {
      const { tables } = await readCatalogue(connection, [model.tableSchema], [model.tableName]);
      const checks = tables.flatMap((table) => table.checks).filter((check) => !check.domainOf);
      const known = new Map(checks.map((check) => [check.name, check.sql]));
      // SQLite calls a check that has no name by its condition.
      const own = known.get(constraint) ?? (/^\w+$/.test(constraint) ? '' : constraint);
      this.#checks.set(model, known.set(constraint, own));
    }
    const tokens = tokenize(this.#checks.get(model)?.get(constraint) ?? '');
    const names = tokens
      .filter((token, at) => !token.startsWith("'") && !/^[(.]/.test(tokens[at + 1] ?? ''))
      .map((token) => unquote(token).toLowerCase());
    return model.fields.filter((field) => names.includes(field.column.toLowerCase()));
  }
}
