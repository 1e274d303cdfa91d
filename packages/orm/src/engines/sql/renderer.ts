import { sql } from 'kysely';
import { UnsupportedOperatorError } from '../../errors.js';
import { hasOneRow } from '../../statement/groups.js';
import { fieldOf, type Term, type TermOf, termsIn } from '../../statement/term.js';
import { Aliases } from './aliases.js';
import { changeSql, selectSql } from './clauses.js';
import type { Sql } from './dialect.js';
import { missingIdError } from './missing-id.js';
import { operationSql, textSql } from './operations.js';
import type { Parameters } from './parameters.js';
import { geoSql } from './spatial.js';
import type { SqlEngine } from './sql-engine.js';
import { matchSql } from './text-match.js';

/** Stands for the value at an index while a statement is compiled. */
export class Slot {
  constructor(readonly index: number) {}
}

/** Turns one statement into Kysely's form of it, with slots in place of its values. */
export class Renderer {
  #slots = 0;

  constructor(
    readonly engine: SqlEngine,
    readonly parameters: Parameters,
  ) {}

  render(statement: Term): Sql {
    return this.#sql(statement, Aliases.of(statement));
  }

  /** `aliases` are those of the statement or subquery that the term is, or stands in. */
  #sql(term: Term, aliases: Aliases): Sql {
    const { engine } = this;
    const { dialect, connection } = engine;
    if (term.kind === 'outer')
      return this.#sql(term.operands[0] as Term, aliases.outer(term.detail));
    const inner = term.operands.map((operand) =>
      operand.kind === 'select' ? aliases.subquery(operand, term) : aliases,
    );
    // MySQL takes no cast as an offset, which is the one value that a select binds itself.
    const offset =
      term.kind === 'select' && term.detail.clauses.offset ? term.operands.at(-1) : null;
    const parts = term.operands.map((operand, index) =>
      operand === offset ? this.#slot() : this.#sql(operand, inner[index] as Aliases),
    );
    const slots = Array.from({ length: this.parameters.countOf(term) }, () => this.#slot());
    const first = parts[0] as Sql;
    switch (term.kind) {
      case 'column': {
        const { field, table } = term.detail;
        if (field === engine.tables.missingId(field.model)) throw missingIdError(field);
        return engine.spellings.comparable(
          field,
          sql.id(aliases.find(table, field.model), field.column),
        );
      }
      case 'selected': {
        const { index, table } = term.detail;
        return table ? sql.id(aliases.find(table), `c${index}`) : sql.lit(index + 1);
      }
      case 'value':
        return engine.tables.formOf(term.codec).bind?.(slots[0] as Sql) ?? (slots[0] as Sql);
      case 'integer':
        return sql.lit(term.detail);
      case 'operation':
        return operationSql(engine, term, parts);
      case 'inList':
        return this.#inList(term, first, slots);
      case 'inSelect':
        return this.#inSelect(term, parts, inner.at(-1)?.isCorrelated === true);
      case 'match':
        return matchSql(
          engine,
          term.detail,
          textSql(engine, term.operands[0] as Term, first),
          slots,
        );
      case 'geo':
        return geoSql(engine, term, first, parts[1]);
      case 'json':
        if (dialect.json) return dialect.json(first, term.detail);
        throw new UnsupportedOperatorError(
          term.detail.operator,
          connection.engine,
          'it needs postgres',
        );
      case 'pending':
        throw new TypeError('A statement reached its engine before a policy had answered.');
      case 'select':
        return selectSql(engine, term.detail, parts, aliases);
      case 'update':
      case 'delete':
        return changeSql(engine, term, parts);
    }
  }

  #slot(): Sql {
    return sql.val(new Slot(this.#slots++));
  }

  #inSelect(term: TermOf<'inSelect'>, parts: Sql[], isCorrelated: boolean): Sql {
    const { dialect } = this.engine;
    const { eq, in: among, tuple, isolate } = dialect.operators;
    const select = parts.pop() as Sql;
    const subject = parts.length > 1 ? tuple(...parts) : (parts[0] as Sql);
    const { clauses } = (term.operands.at(-1) as TermOf<'select'>).detail;
    // For one row the two mean the same, and MariaDB gets `in` wrong for the aggregate of a time.
    if (hasOneRow(clauses)) return eq(subject, isolate(select));
    return among(subject, isolate(dialect.subquery(select, clauses, isCorrelated)));
  }

  #inList(term: TermOf<'inList'>, subject: Sql, slots: Sql[]): Sql {
    const { dialect, tables } = this.engine;
    const [operand] = term.operands as [Term];
    const { kind } = operand.codec;
    const { list } = this.parameters;
    if (!list) {
      const form = tables.formOf(operand.codec);
      const values = slots.map((slot) => (form.comparableValue ?? form.bind)?.(slot) ?? slot);
      return dialect.inValues(subject, values, kind);
    }
    const fields = termsIn(operand).map((piece) => fieldOf(piece));
    const field = fields.find((one) => one?.codec.kind === kind);
    return list.includes(subject, slots[0] as Sql, kind, { values: term.detail, field });
  }
}
