import { type AnyModel, ModelRecord } from '@weppy/orm';
import { writeEvent } from '../accounts/events.js';
import { dereference } from '../accounts/rows.js';
import { describe, type Users } from '../accounts/users.js';
import { assertUsage } from '../assert-usage.js';
import type { AuthGroup, AuthMembership, AuthPermission } from '../models/accounts.js';
import type { Store } from '../store.js';

/** A record, as a row or its key. */
export type PermissionRecord = string | number | bigint | { id: unknown };

/** What a permission allows: its name, and optionally a table and one record of it. */
export type Grant = [name: string, table?: string | AnyModel, record?: PermissionRecord];

interface Created<Row> {
  row: Row | null;
  errors: Record<string, string>;
}

/** Finds a row or makes it. Losing a race to make it is the same as finding it. */
async function ensure<Row>(
  what: string,
  find: () => Promise<Row | null>,
  create: () => Promise<Created<Row>>,
): Promise<Row> {
  const existing = await find();
  if (existing) return existing;
  const { row, errors } = await create();
  const made = row ?? (await find());
  if (made) return made;
  const reasons = Object.entries(errors).map(([field, error]) => `${field}: ${error}`);
  throw new Error(`The ${what} was refused (${reasons.join('; ')}).`);
}

/** Groups, their members and their permissions. */
export class Groups {
  readonly #store: Store;
  readonly #users: Users;

  constructor(store: Store, users: Users) {
    this.#store = store;
    this.#users = users;
  }

  add(role: string, description = ''): Promise<AuthGroup> {
    const { group } = this.#store.models;
    const create = async (): Promise<Created<AuthGroup>> => {
      const created = await group.create({ role, description });
      if (created.row) await this.#log('add_group', `Group ${role} was added`);
      return created;
    };
    return ensure('group', () => group.get({ role }), create);
  }

  async remove(group: unknown): Promise<boolean> {
    const row = await this.#find(group);
    if (row === null) return false;
    await row.deleteRecord();
    await this.#log('remove_group', `Group ${row.role} was removed`);
    return true;
  }

  async addMembership(group: unknown, who: unknown): Promise<AuthMembership> {
    const { membership } = this.#store.models;
    const authGroup = (await this.#existing(group)).id;
    const pair = { authGroup, user: (await this.#users.rowOf(who)).id };
    return ensure(
      'membership',
      () => membership.get(pair),
      () => membership.create(pair),
    );
  }

  async removeMembership(group: unknown, who: unknown): Promise<boolean> {
    const authGroup = (await this.#find(group))?.id;
    const user = await this.#users.keyOf(who);
    if (authGroup === undefined || user === null) return false;
    return (await this.#store.models.membership.where({ authGroup, user }).delete()) > 0;
  }

  async hasMembership(who: unknown, group: unknown): Promise<boolean> {
    const authGroup = await this.#filter(group);
    const user = await this.#users.keyOf(who);
    return user !== null && this.#store.models.membership.where({ user, authGroup }).exists();
  }

  async addPermission(group: unknown, grant: Grant): Promise<AuthPermission> {
    const { permission } = this.#store.models;
    const values = { ...this.#columns(grant), authGroup: (await this.#existing(group)).id };
    return ensure(
      'permission',
      () => permission.get(values),
      () => permission.create(values),
    );
  }

  async removePermission(group: unknown, grant: Grant): Promise<boolean> {
    const columns = this.#columns(grant);
    const authGroup = (await this.#find(group))?.id;
    if (authGroup === undefined) return false;
    return (await this.#store.models.permission.where({ ...columns, authGroup }).delete()) > 0;
  }

  async hasPermission(subject: unknown, grant: Grant): Promise<boolean> {
    const who = await dereference(subject);
    const { permission, group } = this.#store.models;
    const granted = permission.where(this.#columns(grant));
    if (who instanceof group) return granted.where({ authGroup: who.id }).exists();
    const user = await this.#users.keyOf(who);
    return user !== null && granted.where({ authGroup: { authMemberships: { user } } }).exists();
  }

  async #filter(given: unknown): Promise<{ role: string } | { id: number }> {
    const group = await dereference(given);
    if (typeof group === 'string') return { role: group };
    if (typeof group === 'number') return { id: group };
    assertUsage(
      group instanceof this.#store.models.group,
      `Expected a role's name, a group or its key, and got ${describe(group)}. Check the order of the arguments.`,
    );
    return { id: group.id };
  }

  async #find(group: unknown): Promise<AuthGroup | null> {
    return this.#store.models.group.where(await this.#filter(group)).first();
  }

  async #existing(group: unknown): Promise<AuthGroup> {
    const row = await this.#find(group);
    if (row) return row;
    throw new Error(`There is no group ${describe(group)}. Make it first with auth.addGroup.`);
  }

  #columns([name, table, record]: Grant): { name: string; tableName: string; recordId: string } {
    assertUsage(typeof name === 'string', `A permission's name is text, not ${describe(name)}.`);
    assertUsage(record === undefined || table, 'A permission for a record also needs its table.');
    const key = typeof record === 'object' ? record?.id : record;
    assertUsage(
      record === undefined || (key !== undefined && key !== null && key !== ''),
      `A permission's record is a saved row or its key, not ${describe(record)}.`,
    );
    const compound = Array.isArray(key) && record instanceof ModelRecord;
    const recordId = compound ? JSON.stringify(key.map(String)) : String(key ?? '');
    return { name, tableName: this.#tableName(table), recordId };
  }

  /** A model, its name and its table's name all mean the same table. */
  #tableName(table: Grant[1] = ''): string {
    const { models } = this.#store.db;
    const model =
      typeof table === 'string' ? models.find(({ meta }) => meta.name === table) : table;
    if (!model) return table as string;
    const { tableSchema, tableName } = model.meta;
    return tableSchema === undefined ? tableName : `${tableSchema}.${tableName}`;
  }

  async #log(action: string, description: string): Promise<void> {
    if (this.#store.settings.logEvents)
      await writeEvent(this.#store, null, action, { description });
  }
}
