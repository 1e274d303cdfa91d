import { quoteName, unquote } from './index-expressions.js';

// A table's own name may have a dot in it, so one in a schema is written with quotes: "auth"."users".
const qualified = /^("(?:[^"]|"")+")\.("(?:[^"]|"")+")$/;

/** What a description calls a table. */
export function qualify(name: string, schema: string | undefined): string {
  return schema === undefined ? name : `${quoteName(schema)}.${quoteName(name)}`;
}

/** A table's own name, and its schema if it is given one. */
export function splitTable(table: string): { name: string; schema?: string } {
  const [, schema, name] = qualified.exec(table) ?? [];
  return schema && name ? { name: unquote(name), schema: unquote(schema) } : { name: table };
}

/** A table's name in standard SQL. */
export function quoteTable(table: string): string {
  return qualified.test(table) ? table : quoteName(table);
}

/** A table's name for people: `auth.users`. */
export function tableLabel(table: string): string {
  const { name, schema } = splitTable(table);
  return schema === undefined ? name : `${schema}.${name}`;
}
