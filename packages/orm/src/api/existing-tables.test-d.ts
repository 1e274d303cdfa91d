import { expectTypeOf } from 'vitest';
import {
  belongsTo,
  Database,
  Field,
  type FieldName,
  hasMany,
  hasOne,
  type KeyOf,
  Model,
  type ModelInput,
  type ModelValues,
  NoKey,
} from '../index.js';

class Letter extends Model({
  id: Field.uuid({ primaryKey: true }),
  status: Field.enum(['draft', 'sent'], { default: 'draft' }),
  mood: Field.enum(['calm', 'cross'], { optional: true }),
  size: Field.enum(['small', 'large']),
  marks: Field.list(Field.enum(['red', 'blue']), { default: [] }),
  weight: Field.decimal({ optional: true }),
  price: Field.decimal(),
  madeAt: Field.datetime({ dbDefault: true }),
  search: Field.string({ dbGenerated: true }),
  copies: Field.int({ columnType: { mysql: 'int unsigned' }, default: 1 }),
}) {
  static tableSchema = 'post';
  static managed = false;
  static indexes = { byStatus: { name: 'idx_status', fields: ['status'] } };
}

export async function fields(letter: Letter): Promise<void> {
  expectTypeOf<ModelValues<Letter>>().toEqualTypeOf<{
    id: string;
    status: 'draft' | 'sent';
    mood: 'calm' | 'cross' | null;
    size: 'small' | 'large';
    marks: ('red' | 'blue')[];
    weight: string | null;
    price: string;
    madeAt: Date;
    search: string;
    copies: number;
  }>();
  const least = { size: 'small', price: 1 } satisfies ModelInput<Letter>;
  await Letter.create({ ...least, id: letter.id, madeAt: new Date() });
  Letter.where({ status: { $in: ['sent'], $startsWith: 's' }, marks: { $contains: 'red' } });
  Letter.where({ search: 'x' }).where((row) => row.status.eq('sent').and(row.search.ne('')));
  // @ts-expect-error: no such label
  letter.status = 'lost';
  // @ts-expect-error: no such label
  Letter.where({ status: 'lost' });
  // @ts-expect-error: the default must be a label
  Field.enum(['draft', 'sent'], { default: 'lost' });
  // @ts-expect-error: a precision needs a scale
  Field.decimal({ precision: 5 });
  // @ts-expect-error: the database works it out
  await Letter.create({ ...least, search: 'x' });
  // @ts-expect-error: the database works it out
  await Letter.all().update({ search: 'x' });
  // @ts-expect-error: the database works it out
  letter.search = 'x';
}

class Person extends Model({
  email: Field.string({ unique: true, optional: true }),
  mentor: belongsTo(() => Person, { references: 'email', optional: true }),
  invites: hasMany(() => Invite, { field: 'sender' }),
}) {}

class Invite extends Model({
  sender: belongsTo(() => Person, { references: 'email', column: 'sender_email' }),
  checker: belongsTo(() => Person, { optional: true }),
  letter: belongsTo(() => Letter, { dbDefault: true }),
}) {}

export async function references(invite: Invite, person: Person): Promise<void> {
  expectTypeOf<ModelValues<Invite>>().toEqualTypeOf<{
    id: number;
    sender: string;
    checker: number | null;
    letter: string;
  }>();
  expectTypeOf(invite.sender.email).toEqualTypeOf<string | null>();
  expectTypeOf(await invite.sender.load()).toEqualTypeOf<Person>();
  invite.sender = person;
  await Invite.create({ sender: 'ann@example.com' });
  await Invite.create({ sender: invite.sender, checker: person });
  Invite.where({ sender: { mentor: { $in: ['ann@example.com'] } } });
  const found = await Invite.get(1, { include: ['sender.mentor'] });
  expectTypeOf(found?.sender.mentor?.id).toEqualTypeOf<number | undefined>();
  // @ts-expect-error: the reference holds the address, not the key
  invite.sender.id;
  // @ts-expect-error: the reference holds the address, not the key
  await Invite.create({ sender: 1 });
  // @ts-expect-error: the reference holds the address, not the key
  await Invite.create({ sender: Person.ref(1) });
}

class Store extends Model({
  storeId: Field.int({ primaryKey: true }),
  code: Field.string({ unique: true }),
  manager: belongsTo(() => Staff, { column: 'manager_staff_id', unique: true }),
  staff: hasMany(() => Staff, { field: 'store' }),
  front: hasOne(() => StoreFront),
  sales: hasMany(() => Sale),
}) {
  static tableName = 'store';
}

class Staff extends Model({
  id: Field.int({ primaryKey: true, column: 'staff_id' }),
  store: belongsTo(() => Store),
  firstStore: belongsTo(() => Store, { references: 'code' }),
  manages: hasOne(() => Store),
  shifts: hasMany(() => Shift),
}) {}

class StoreFront extends Model({
  store: belongsTo(() => Store, { primaryKey: true }),
  shifts: hasMany(() => Shift),
}) {}

class Shift extends Model({
  front: belongsTo(() => StoreFront, { primaryKey: true }),
  staff: belongsTo(() => Staff, { primaryKey: true }),
  id: Field.string(),
}) {}

class Sale extends Model(NoKey, { store: belongsTo(() => Store), total: Field.decimal() }) {}

class Entry extends Model(NoKey, { id: Field.string({ optional: true }) }) {}

class Year extends Model({ year: Field.int({ primaryKey: true, autoIncrement: false }) }) {}

export async function circlesAndKeys(store: Store, entry: Entry): Promise<void> {
  new Database('sqlite://:memory:', { models: [Store, Staff, StoreFront, Shift, Sale, Entry] });
  expectTypeOf(store.manager.id).toEqualTypeOf<number>();
  expectTypeOf((await store.manager.load()).firstStore.code).toEqualTypeOf<string>();
  expectTypeOf<KeyOf<StoreFront>>().toEqualTypeOf<number>();
  expectTypeOf<KeyOf<Shift>>().toEqualTypeOf<readonly number[]>();
  expectTypeOf<FieldName<Sale>>().toEqualTypeOf<'store' | 'total'>();
  expectTypeOf(entry.id).toEqualTypeOf<string | null>();
  const sales = await store.sales.where({ total: { $gt: 1 } }).select({ include: ['store'] });
  expectTypeOf(sales.first()?.store.code).toEqualTypeOf<string | undefined>();
  // @ts-expect-error: nothing counts this key up
  await Year.create({});
  // @ts-expect-error: there is no key
  await Sale.get(1);
}
