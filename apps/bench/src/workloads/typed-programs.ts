/** How many models a program declares; each belongs to the one before it and has many of the next. */
export const MODELS = 100;

/** Every fifth model is queried. */
const QUERIED = Array.from({ length: MODELS / 5 }, (_, index) => index * 5 + 2);

const everyModel = Array.from({ length: MODELS }, (_, index) => index);
const before = (n: number): number => (n + MODELS - 1) % MODELS;
const after = (n: number): number => (n + 1) % MODELS;

// Both programs end each query with these lines, so neither passes by inferring `any`.
const checks = (children: string): string => `
  const title: string | undefined = rows[0]?.title;
  const above: Date | undefined = rows[0]?.parent.parent.createdAt;
  const below: number | undefined = rows[0]?.${children}[0]?.views;
  const note: string | null | undefined = one?.note;
  // @ts-expect-error
  rows[0]?.parent.missing;
  // @ts-expect-error
  const wrong: string | undefined = one?.views;
  return [title, above, below, note, wrong];`;

/** The program in weppy. */
export function weppyProgram(): string {
  const models = everyModel.map(
    (n) => `
export class Model${n} extends Model({
  title: Field.string(),
  note: Field.text({ optional: true }),
  views: Field.int({ default: 0 }),
  done: Field.bool({ default: false }),
  createdAt: Field.datetime(),
  own${n}: Field.float({ optional: true }),
  parent: belongsTo(() => Model${before(n)}),
  children: hasMany(() => Model${after(n)}),
}) {}`,
  );
  const queries = QUERIED.map(
    (n) => `
export async function use${n}() {
  await Model${n}.insert({ title: 'A', createdAt: new Date(), parent: 1 });
  await Model${n}.where({ done: false }).update({ views: 1 });
  const one = await Model${n}.get(1);
  const rows = await Model${n}.where((m) => m.views.gt(2).and(m.title.eq('A')))
    .select({ orderBy: ['-views'], limit: 20, include: ['parent.parent', 'children'] });
  ${checks('children.rows')}
}`,
  );
  return `import { belongsTo, Database, Field, hasMany, Model } from '@weppy/orm';
${models.join('')}
export const db = new Database('sqlite://:memory:', {
  models: [${everyModel.map((n) => `Model${n}`)}],
});
${queries.join('')}`;
}

/** The program in Drizzle. */
export function drizzleProgram(): string {
  const tables = everyModel.map(
    (n) => `
export const table${n} = sqliteTable('table${n}', {
  id: integer().primaryKey({ autoIncrement: true }),
  title: text().notNull(),
  note: text(),
  views: integer().notNull().default(0),
  done: integer({ mode: 'boolean' }).notNull().default(false),
  createdAt: integer({ mode: 'timestamp' }).notNull(),
  own${n}: real(),
  parentId: integer().notNull().references((): AnySQLiteColumn => table${before(n)}.id),
});
export const relations${n} = relations(table${n}, ({ one, many }) => ({
  parent: one(table${before(n)}, { fields: [table${n}.parentId], references: [table${before(n)}.id] }),
  children: many(table${after(n)}),
}));`,
  );
  const queries = QUERIED.map(
    (n) => `
export async function use${n}() {
  await db.insert(table${n}).values({ title: 'A', createdAt: new Date(), parentId: 1 });
  await db.update(table${n}).set({ views: 1 }).where(eq(table${n}.done, false));
  const one = db.select().from(table${n}).where(eq(table${n}.id, 1)).get();
  const rows = await db.query.table${n}.findMany({
    where: and(gt(table${n}.views, 2), eq(table${n}.title, 'A')),
    orderBy: [desc(table${n}.views)],
    limit: 20,
    with: { parent: { with: { parent: true } }, children: true },
  });
  ${checks('children')}
}`,
  );
  return `import { and, desc, eq, gt, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { type AnySQLiteColumn, integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';
${tables.join('')}
export const db = drizzle(':memory:', {
  schema: { ${everyModel.map((n) => `table${n}, relations${n}`)} },
});
${queries.join('')}`;
}
