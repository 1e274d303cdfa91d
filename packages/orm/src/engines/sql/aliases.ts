import type { ModelMeta } from '../../meta/models/meta.js';
import type { Term, TermOf } from '../../statement/term.js';

/** The names in SQL of the tables that a statement or one of its subqueries can see. */
export class Aliases {
  /** Whether a column inside this subquery belongs to a query around it. */
  isCorrelated = false;
  readonly #level: number;

  private constructor(
    /** The tables as terms name them: the model's, then those joined. */
    private readonly tables: readonly string[],
    /** The schema of the model's table. */
    private readonly schema: string | undefined,
    private readonly around?: Aliases,
    /** The depth of the function that put this subquery in the query around it. */
    private readonly depth = 0,
  ) {
    this.#level = around ? around.#level + 1 : 0;
  }

  static of(statement: Term, around?: Aliases, depth?: number): Aliases {
    const { detail } = statement as TermOf<'select'> | TermOf<'update'>;
    const { model, joins = [] } = 'query' in detail ? detail.query : { model: detail.model };
    const tables = [model.tableName, ...joins.map((join) => join.alias)];
    return new Aliases(tables, model.tableSchema, around, depth);
  }

  /** The aliases of a select that is an operand of `holder`. */
  subquery(select: Term, holder: Term): Aliases {
    return Aliases.of(select, this, holder.kind === 'inSelect' ? holder.detail : 0);
  }

  /**
   * The alias of the nearest table of this name, and of the schema of `model` if that is given. A
   * subquery's own hide none of those around it.
   */
  find(table: string, model?: ModelMeta): string {
    const isNamesake = model && table === this.tables[0] && model.tableSchema !== this.schema;
    const index = isNamesake ? -1 : this.tables.indexOf(table);
    if (!this.around && isNamesake) {
      throw new TypeError(`A column of ${model.name} is used in a query that does not join it.`);
    }
    if (!this.around) return table;
    if (index >= 0) return `_s${this.#level}${index === 0 ? '' : table}`;
    this.isCorrelated = true;
    return this.around.find(table, model);
  }

  /** The aliases of the query whose function, at this depth, made this subquery. */
  outer(depth: number): Aliases {
    if (!this.around) {
      throw new TypeError(
        "A set that uses another query's columns can run only inside that query. Give it to belongs.",
      );
    }
    this.isCorrelated = true;
    return this.depth === depth ? this.around : this.around.outer(depth);
  }
}
