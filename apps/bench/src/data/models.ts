import { type AnyModel, belongsTo, Database, Field, Model } from '@weppy/orm';

class Author extends Model({ name: Field.string() }) {}

/** The posts table as weppy declares it. */
export class Post extends Model({
  title: Field.string({ validation: { presence: true } }),
  body: Field.text(),
  views: Field.int({ default: 0 }),
  published: Field.bool({ default: false }),
  author: belongsTo(() => Author),
}) {}

/** Opens a database with weppy's default settings. */
export function openModels(database: string, posts: AnyModel = Post): Database {
  const url = database.includes('://') ? database : `sqlite://${database}`;
  return new Database(url, { models: [Author, posts] });
}
