import { expectTypeOf } from 'vitest';
import {
  type AnyModel,
  belongsTo,
  Database,
  type DynamicSet,
  existingHash,
  Field,
  type FieldName,
  type GeoValue,
  geo,
  hasMany,
  hasOne,
  type Included,
  type KeyOf,
  Model,
  type ModelRecord,
  type ModelValues,
  type Reference,
  type RowSet,
  type Rows,
} from '../index.js';

class Stamped extends Model({
  createdAt: Field.datetime({ default: () => new Date(), rw: [true, false] }),
}) {
  static since(start: Date) {
    return Stamped.where((row) => row.createdAt.gte(start));
  }
  static readonly limit = 3;
  age(): number {
    return Date.now() - this.createdAt.getTime();
  }
}

const Hidden = Model({ hidden: Field.bool({ default: true }) });

class Author extends Model({
  name: Field.string({ validation: { presence: true }, unique: true }),
  secret: Field.password({ optional: true }),
  posts: hasMany(() => Post),
  drafts: hasMany(() => Post, { where: (post) => post.hidden.eq(true) }),
  profile: hasOne(() => Profile),
  boss: belongsTo(() => Author, { optional: true }),
}) {}

class Profile extends Model({ author: belongsTo(() => Author, { primaryKey: true }) }) {}

class Tag extends Model({ code: Field.string({ primaryKey: true }) }) {}

class Post extends Model(Stamped, Hidden, {
  title: Field.string(),
  rank: Field.int(),
  views: Field.int({ default: 0 }),
  author: belongsTo(() => Author),
  tags: Field.list(
    belongsTo(() => Tag),
    { default: [] },
  ),
}) {
  static tableName = 'articles';
  static indexes = { byRank: { fields: ['rank'] } };
  static {
    Post.on('beforeInsert', (values) => {
      expectTypeOf(values.title).toEqualTypeOf<string | undefined>();
    });
    Post.on('afterSave', (row) => expectTypeOf(row).toEqualTypeOf<Post>());
    Post.configure({ hidden: { default: false } });
  }
  get heading() {
    return this.title.toUpperCase();
  }
  async promote(): Promise<number | undefined> {
    // @ts-expect-error there is no such field
    this.assign({ titel: 'x' });
    await this.assign({ title: 'x' }).updateRecord((post) => ({ rank: post.rank.add(1) }));
    return this.changes.rank?.[0];
  }
  override age(): number {
    return super.age() + 1;
  }
  static popular(least = 100) {
    return Post.where({ views: { $gte: least } });
  }
  static async titles() {
    return (await Post.popular().select()).column('title');
  }
}

class Pair extends Model({
  left: Field.int({ primaryKey: true }),
  right: Field.int({ primaryKey: true }),
}) {}

class Big extends Model({ id: Field.bigint({ primaryKey: true }) }) {}

class Keyed extends Model(Stamped, { code: Field.string({ primaryKey: true }) }) {}

class Loosened extends Model(Post, { rank: Field.float({ optional: true }) }) {}

class Everything extends Model({
  text: Field.text(),
  maybe: Field.int({ optional: true }),
  allowed: Field.float({ validation: { allow: 'empty' } }),
  big: Field.bigint(),
  price: Field.decimal({ precision: 10, scale: 2 }),
  total: Field.float({ compute: (row) => row.price * 2, watch: ['price'] }),
  day: Field.date(),
  bytes: Field.blob(),
  data: Field.json().as<{ size: number }>(),
  state: Field.string({ default: 'new' }).as<'new' | 'old'>(),
  numbers: Field.list(Field.int()),
  file: Field.upload(),
  spot: Field.geography({ type: 'POINT' }),
}) {}

const Audited = Model({ editor: belongsTo(() => Staff, { optional: true }) });

class Staff extends Model(Audited, Stamped, {
  desk: belongsTo(() => Desk),
  floor: Field.int({ compute: (row: Staff): number => row.desk.id, watch: ['desk'] }),
  deputy: belongsTo(() => Staff, { optional: true }),
  badge: Field.string({
    default: (): string => Staff.name,
    representation: (row: Staff): number => row.id,
  }),
}) {
  get room() {
    return this.desk.id;
  }
  static seated() {
    return Staff.where({ desk: { $exists: true } });
  }
  colleagues() {
    return Staff.seated()
      .where({ desk: this.desk })
      .select({ include: ['desk.users'] });
  }
}

class Desk extends Model(Audited, { users: hasMany(() => Staff, { scope: 'seated' }) }) {
  static busy() {
    return Desk.where((desk) => desk.id.belongs(Staff.seated().subquery('desk')));
  }
}

export async function circles(staff: Staff): Promise<void> {
  const [first] = await staff.colleagues();
  expectTypeOf(first?.desk.users.rows[0]?.room).toEqualTypeOf<number | undefined>();
  expectTypeOf((await Desk.busy().first({ include: ['editor'] }))?.editor?.badge).toEqualTypeOf<
    string | undefined
  >();
  Audited.on('beforeInsert', (values) =>
    expectTypeOf<keyof typeof values>().toEqualTypeOf<'id' | 'editor'>(),
  );
}

export const db: Database = new Database('sqlite://:memory:', { models: [Author, Post, Pair] });

export function values(all: Everything, post: Post, author: Author): void {
  expectTypeOf<ModelValues<Everything>>().toEqualTypeOf<{
    id: number;
    text: string;
    maybe: number | null;
    allowed: number | null;
    big: bigint;
    price: string;
    total: number;
    day: string;
    bytes: Uint8Array;
    data: { size: number };
    state: 'new' | 'old';
    numbers: number[];
    file: string;
    spot: GeoValue;
  }>();
  expectTypeOf(all.numbers).toEqualTypeOf<number[]>();
  expectTypeOf(post.author).toEqualTypeOf<Reference<Author>>();
  expectTypeOf(post.author.id).toEqualTypeOf<number>();
  expectTypeOf(post.tags).toEqualTypeOf<Reference<Tag>[]>();
  expectTypeOf(author.boss).toEqualTypeOf<Reference<Author> | null>();
  expectTypeOf(post.createdAt).toEqualTypeOf<Date>();
  expectTypeOf(post.hidden).toEqualTypeOf<boolean>();
  expectTypeOf<Loosened['rank']>().toEqualTypeOf<number | null>();
  expectTypeOf<Loosened['heading']>().toEqualTypeOf<string>();
  expectTypeOf<FieldName<Author>>().toEqualTypeOf<'id' | 'name' | 'secret' | 'boss'>();
  expectTypeOf<KeyOf<Tag>>().toEqualTypeOf<string>();
  expectTypeOf<KeyOf<Big>>().toEqualTypeOf<bigint>();
  expectTypeOf<KeyOf<Profile>>().toEqualTypeOf<number>();
  expectTypeOf<KeyOf<Pair>>().toEqualTypeOf<readonly number[]>();
  expectTypeOf<KeyOf<Keyed>>().toEqualTypeOf<string>();
  expectTypeOf<Keyed['id']>().toEqualTypeOf<string>();
  expectTypeOf(Post.limit).toEqualTypeOf<number>();
  expectTypeOf(post).toExtend<ModelRecord>();
  expectTypeOf(post).toExtend<Stamped>();
  post.author = author;
  post.author = Author.ref(1);
  // @ts-expect-error a tag is not an author
  post.author = Tag.new();
  // @ts-expect-error records do not come from the constructor
  new Post();
}

export async function writes(post: Post, author: Author): Promise<void> {
  const created = await Post.create({ rank: 1, author: 1 });
  expectTypeOf(created.row).toEqualTypeOf<Post | null>();
  if (created.row) expectTypeOf(created.id).toEqualTypeOf<number>();
  expectTypeOf(created.errors.title).toEqualTypeOf<string | undefined>();
  expectTypeOf(await Tag.insert({ code: 'a' })).toEqualTypeOf<string>();
  expectTypeOf(await Big.insertMany([{}])).toEqualTypeOf<bigint[]>();
  await Post.insert({ rank: 1, author, tags: ['a', Tag.new()] });
  await Author.create({ secret: existingHash('x'), boss: null });
  await author.posts.create({ rank: 1 });
  await author.drafts.create({});
  await post.updateRecord((p) => ({ views: p.views.add(1) }));
  await Post.all().update((p) => ({ title: p.title.upper(), rank: 2 }));
  expectTypeOf(post.getValueChange('rank')?.[1]).toEqualTypeOf<number | undefined>();
  // @ts-expect-error rank is required
  await Post.create({ author: 1 });
  // @ts-expect-error rank is required through a relation too
  await author.posts.create({ title: 'x' });
  // @ts-expect-error both parts of a compound key are required
  await Pair.insert({ left: 1 });
  // @ts-expect-error there is no such field
  await Post.create({ rank: 1, author: 1, titel: 'x' });
  // @ts-expect-error views is a number
  await Post.create({ rank: 1, author: 1, views: '3' });
  // @ts-expect-error the author is not optional
  await Post.create({ rank: 1, author: null });
  // @ts-expect-error a hasMany is not written
  await Author.create({ posts: [] });
  // @ts-expect-error a text expression is not a number
  await Post.all().update((p) => ({ views: p.title.upper() }));
  // @ts-expect-error there is no such field
  await post.updateRecord({ titel: 'x' });
  // @ts-expect-error there is no such field
  await Post.upsert({ rank: 1, author: 1 }, { on: ['titel'] });
  // @ts-expect-error there is no such callback
  Post.on('beforeCreate', () => {});
}

export async function queries(): Promise<void> {
  expectTypeOf(await Post.get(1)).toEqualTypeOf<Post | null>();
  expectTypeOf(await Pair.get([1, 2])).toEqualTypeOf<Pair | null>();
  expectTypeOf(await Post.all().select({ orderBy: ['-views', 'title'] })).toEqualTypeOf<
    Rows<Post>
  >();
  expectTypeOf(
    await Post.since(new Date()).popular(5).since(new Date()).first(),
  ).toEqualTypeOf<Post | null>();
  expectTypeOf(await Post.titles()).toEqualTypeOf<string[]>();
  expectTypeOf(await Post.all().sum('views')).toEqualTypeOf<number | null>();
  expectTypeOf(await Post.all().max((p) => p.title.lower())).toEqualTypeOf<string | null>();
  const picked = await Post.all().select({ columns: ['title', 'author'] });
  expectTypeOf(picked.first()).toEqualTypeOf<{ title: string; author: number } | null>();
  const grouped = await Author.all()
    .leftJoin('posts')
    .select({
      columns: (a, { posts }) => ({ name: a.name, title: posts.title, total: posts.id.count() }),
      groupBy: ['name'],
      having: (_, { posts }) => posts.id.count().gt(1),
    });
  expectTypeOf(grouped.first()).toEqualTypeOf<{
    name: string;
    title: string | null;
    total: number;
  } | null>();
  for await (const row of Post.all().iterate({ columns: ['rank'] })) {
    expectTypeOf(row).toEqualTypeOf<{ rank: number }>();
  }
  Post.where({ $or: [{ title: { $icontains: 'a' } }, { author: { name: 'Ann', boss: null } }] });
  Post.where({ author: { $in: [1, 2] }, tags: { $contains: 'a' }, $not: { rank: 1 } });
  Author.where({ posts: { $exists: false } }).where({ profile: {} });
  Post.where((p) => p.author.belongs(Author.all().subquery('id')).and(p.hidden.not(), p.hidden));
  Everything.where((e) =>
    e.price.gt(5).or(e.spot.stWithin(geo.point(1, 2)), e.numbers.contains(1)),
  );
  Everything.where({ spot: { '$geo.within': 'POINT(1 2)' }, day: { $gte: '2020-01-01' } });
  // @ts-expect-error the key is a number
  await Post.get('1');
  // @ts-expect-error there is no such field
  Post.where({ titel: 'x' });
  // @ts-expect-error there is no such field in the related model
  Post.where({ author: { nmae: 'x' } });
  // @ts-expect-error views is a number
  Post.where({ views: { $gt: '1' } });
  // @ts-expect-error a number has no text operators
  Post.where({ views: { $like: '1%' } });
  // @ts-expect-error a number has no text operators
  Post.where((p) => p.views.startsWith('1'));
  // @ts-expect-error title is text
  Post.where((p) => p.title.eq(p.views));
  // @ts-expect-error a number is not a condition
  Post.where((p) => p.views.add(1));
  // @ts-expect-error the subquery gives text
  Post.where((p) => p.views.belongs(Author.all().subquery('name')));
  // @ts-expect-error there is no such field
  await Post.all().select({ orderBy: ['-veiws'] });
  // @ts-expect-error the scope takes a number
  Post.all().popular('5');
  // @ts-expect-error views was not selected
  picked.first()?.views;
}

export async function includes(post: Post, author: Author): Promise<void> {
  const [row] = await Post.all().select({ include: ['author.boss', 'author.posts', 'tags'] });
  if (!row) return;
  expectTypeOf(row.author.name).toEqualTypeOf<string>();
  expectTypeOf(row.author.boss?.name).toEqualTypeOf<string | undefined>();
  expectTypeOf(row.author.posts.rows).toEqualTypeOf<Rows<Post>>();
  expectTypeOf(row.tags.map((tag) => tag.code)).toEqualTypeOf<string[]>();
  expectTypeOf(row).toExtend<Included<Post, 'author'>>();
  const found = await Author.get(1, { include: ['profile', 'posts.author'] });
  expectTypeOf(found?.profile.row).toEqualTypeOf<Profile | null | undefined>();
  expectTypeOf(found?.posts.rows[0]?.author.name).toEqualTypeOf<string | undefined>();
  expectTypeOf(await post.author.load()).toEqualTypeOf<Author>();
  expectTypeOf(await author.profile.load()).toEqualTypeOf<Profile | null>();
  expectTypeOf(await author.posts.popular().select()).toEqualTypeOf<Rows<Post>>();
  // @ts-expect-error the author was not included
  post.author.name;
  // @ts-expect-error the posts were not included
  author.posts.rows;
  // @ts-expect-error the boss may be null
  row.author.boss.name;
  // @ts-expect-error nothing was included below the posts
  row.author.posts.rows[0]?.author.name;
  // @ts-expect-error there is no such relation
  await Post.all().select({ include: ['title'] });
  // @ts-expect-error there is no such relation below the author
  await Post.get(1, { include: ['author.post'] });
}

export async function generic(model: AnyModel, set: RowSet<typeof Post>): Promise<void> {
  const rows: DynamicSet = model.meta.model.where({ anything: 1 }).where(set);
  const [row] = await rows.select({ orderBy: ['-x'], include: ['a.b'] });
  expectTypeOf(row?.anything).toEqualTypeOf<unknown>();
  await generic(Post, Post.popular());
}
