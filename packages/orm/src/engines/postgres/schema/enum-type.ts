import { changeLabels } from '../../../schema/labels.js';
import type { SchemaSession } from '../../../schema/schema-dialect.js';
import { quoteName, quoteText, textList } from '../../sql/schema/ddl.js';

/** A table's column whose type is an enum, or an array of it. */
export interface EnumUse {
  readonly schema: string;
  readonly table: string;
  readonly column: string;
  readonly isArray: boolean;
  readonly default: string | null;
}

/** A native enum type, which any number of columns may share. */
export class EnumType {
  readonly #id: string;

  constructor(
    private readonly session: SchemaSession,
    /** Its name in SQL. */
    readonly name: string,
  ) {
    this.#id = `to_regtype(${quoteText(name)})`;
  }

  /** Its labels in order: none if it is another kind of type, and nothing if there is no such type. */
  async labels(): Promise<string[] | undefined> {
    const rows = await this.session.query<{ label: string | null }>(
      `select enumlabel::text as label from pg_type t left join pg_enum on enumtypid = t.oid
       where t.oid = ${this.#id} order by enumsortorder`,
    );
    return rows.length > 0 ? rows.flatMap(({ label }) => label ?? []) : undefined;
  }

  uses(): Promise<EnumUse[]> {
    return this.session.query(
      `select nspname::text as schema, relname::text as "table", attname::text as "column",
         atttypid <> t.oid as "isArray", pg_get_expr(adbin, adrelid) as "default"
       from pg_type t join pg_attribute on atttypid in (t.oid, typarray) and attinhcount = 0
       join pg_class c on c.oid = attrelid and relkind in ('r', 'p')
       join pg_namespace n on n.oid = relnamespace
       left join pg_attrdef on adrelid = attrelid and adnum = attnum
       where t.oid = ${this.#id} order by 1, 2, 3`,
    );
  }

  create(labels: readonly string[]): Promise<void> {
    return this.session.execute(`create type ${this.name} as enum ${textList(labels)}`);
  }

  rename(label: string, to: string): Promise<void> {
    return this.#alter(`rename value ${quoteText(label)} to ${quoteText(to)}`);
  }

  /** Adds the labels that it lacks. The server lets none be used until its transaction has ended. */
  async add(wanted: readonly string[], areUsedAtOnce: boolean): Promise<void> {
    const old = (await this.labels()) ?? [];
    const labels = changeLabels(old, [], wanted);
    if (labels.length === old.length || (areUsedAtOnce && (await this.replace(labels)))) return;
    for (const [at, label] of labels.entries()) {
      const place =
        at > 0
          ? `after ${quoteText(labels[at - 1] as string)}`
          : `before ${quoteText(old[0] ?? '')}`;
      if (!old.includes(label)) await this.#alter(`add value ${quoteText(label)} ${place}`);
    }
  }

  /** Moves its columns to a new type of the same name, unless a view or the like depends on it. */
  async replace(labels: readonly string[]): Promise<boolean> {
    const [type] = await this.session.query<{ schema: string }>(
      `select typnamespace::regnamespace::text as schema from pg_type t where t.oid = ${this.#id}
       and not exists (select from pg_depend left join pg_class c on classid = 'pg_class'::regclass and c.oid = objid
         where refclassid = 'pg_type'::regclass and refobjid in (t.oid, typarray) and deptype = 'n'
         and classid <> 'pg_attrdef'::regclass and not coalesce(objsubid > 0 and relkind in ('r', 'p'), false))
       and not exists (select from pg_attribute join pg_depend on refobjid = attrelid and refobjsubid = attnum
         where atttypid in (t.oid, typarray) and deptype = 'n')`,
    );
    if (!type) return false;
    const uses = await this.uses();
    await this.#alter('rename to weppy_replaced_type');
    await this.create(labels);
    for (const use of uses) {
      const [column, array] = [quoteName(use.column), use.isArray ? '[]' : ''];
      const actions = [
        'drop default',
        `type ${this.name}${array} using ${column}::text::${this.name}${array}`,
        ...(use.default === null ? [] : [`set default ${use.default}`]),
      ].map((action) => `alter column ${column} ${action}`);
      await this.session.execute(
        `alter table ${quoteName(use.schema)}.${quoteName(use.table)} ${actions.join(', ')}`,
      );
    }
    await this.session.execute(`drop type ${type.schema}.weppy_replaced_type`);
    return true;
  }

  #alter(action: string): Promise<void> {
    return this.session.execute(`alter type ${this.name} ${action}`);
  }
}
