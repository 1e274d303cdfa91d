import { html } from '@weppy/html';
import { belongsTo, Database, Field, ForbiddenError, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { FormField, modelForm } from '../index.js';

describeEngines('model forms under a policy', (engine) => {
  class Person extends Model({ name: Field.string(), boss: Field.bool({ default: false }) }) {}
  class Project extends Model({
    name: Field.string({ representation: (row, name) => `${name} (${row.budget ?? '?'})` }),
    owner: belongsTo(() => Person),
    open: Field.bool({ default: false }),
    budget: Field.int({ default: 7001 }),
    code: Field.string({ default: 'swordfish' }),
    stage: Field.string({ default: 'draft' }),
  }) {}
  class Task extends Model({
    title: Field.string(),
    project: belongsTo(() => Project),
    related: Field.list(belongsTo(() => Project)),
    next: belongsTo(() => Project, {
      optional: true,
      validation: {
        in: { dbset: () => Project.where({ budget: { $gt: 0 } }), labelField: 'name' },
      },
    }),
  }) {}
  let asked = 0;
  const isBoss = async (user) => user?.boss === true;
  Project.policy({
    read: async (user) => {
      asked++;
      return user ? { $or: [{ owner: user.id }, { open: true }] } : { open: true };
    },
    write: (user) => (user ? { owner: user.id } : false),
    fields: {
      budget: { read: isBoss },
      code: { read: false, write: true },
      stage: { write: isBoss },
    },
  });
  let db: Database;
  let ann: Person;
  let bo: Person;
  let roof: number;
  let vault: number;
  const make = async (values = {}) =>
    Project.get(await Project.insert({ name: 'Shed', owner: ann.id, ...values }));
  const types = (form) =>
    Object.fromEntries(Object.entries(form.fields).map(([name, field]) => [name, field.type]));

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Person, Project, Task] });
    await db.createTables();
    ann = await Person.get(await Person.insert({ name: 'Ann' }));
    bo = await Person.get(await Person.insert({ name: 'Bo', boss: true }));
    roof = await Project.insert({ name: 'Roof', owner: ann.id });
    vault = await Project.insert({ name: 'Vault', owner: bo.id });
  });
  afterAll(() => db?.close());

  it('needs a user when it meets a policy, or to be told that it is unrestricted', async () => {
    expect(() => modelForm(Project)).toThrow(/Project has a policy.*'user'.*unrestricted: true/);
    expect(() => modelForm(Project, { user: undefined })).toThrow(/needs the option 'user'/);
    expect(() => modelForm(Task)).toThrow(/Task.project points at Project/);
    expect(() => modelForm(Task, { fields: ['related'] })).toThrow(/Task.related points at/);
    expect(() => modelForm(Task, { user: ann, unrestricted: true })).toThrow(/not both/);
    expect(() => modelForm(Task, { user: Promise.resolve(ann) })).toThrow(/Await it/);
    expect(String(modelForm(Task, { fields: ['title'] }))).toContain('name="title"');
    expect(String(await modelForm(Task, { unrestricted: true }).load())).toContain('Vault');
  });

  it('shows nothing until the policy has answered', async () => {
    const form = modelForm(Project, { user: ann, row: await make(), data: { name: 'Given' } });
    form.addError('name', 'Too plain');
    for (const read of [() => String(form), () => form.data, () => form.fields.budget]) {
      expect(read).toThrow(/await form.load\(\)/);
    }
    const page = html`<main>${form}</main>`;
    await Promise.all([page.prepareHtml(), form.load()]);
    expect(String(page)).toMatch(/value="Given".*Too plain/s);
  });

  it('asks only for what the user may write and the create rule does not fill', async () => {
    const form = modelForm(Project, { user: ann, rows: [['name', 'budget']] });
    const sent = { name: 'New', owner: bo.id, budget: 1, stage: 'done', code: 'mine' };
    expect(await form.submit(sent)).toBe(true);
    expect(Object.keys(form.fields)).toEqual(['name', 'open', 'code']);
    expect(form.row.budget).toBeUndefined();
    expect(await Project.get(form.row.id)).toMatchObject({
      owner: { id: ann.id },
      budget: 7001,
      stage: 'draft',
      code: 'mine',
    });
  });

  it("lets the server's values set a read-only field, but break no row rule", async () => {
    const form = modelForm(Project, { user: ann, values: { stage: 'sent' } });
    expect(await form.submit({ name: 'New', stage: 'done' })).toBe(true);
    expect((await Project.get(form.row.id)).stage).toBe('sent');
    const given = modelForm(Project, { user: ann, values: { owner: bo.id } });
    await expect(given.submit({ name: 'Gift' })).rejects.toThrow(ForbiddenError);
    const task = modelForm(Task, { user: ann, fields: ['title'], values: { project: vault } });
    expect(await task.submit({ title: 'Peek' })).toBe(false);
  });

  it("does not take an unsaved row's defaults for the user's own values", async () => {
    const form = modelForm(Project, { user: ann, row: Project.new({ open: true }) });
    expect(await form.submit({ name: 'New' })).toBe(true);
    expect(await Project.get(form.row.id)).toMatchObject({ stage: 'draft', owner: { id: ann.id } });
    const staged = modelForm(Project, { user: ann, row: Project.new({ stage: 'done' }) });
    await expect(staged.submit({ name: 'New' })).rejects.toThrow(ForbiddenError);
  });

  it('hides fields of a row that was loaded without for, whatever rw says', async () => {
    const row = await make();
    const form = modelForm(Project, { user: ann, row, fieldOptions: { budget: { rw: true } } });
    expect(await form.submit({ name: 'Barn', budget: 1, stage: 'done', code: '' })).toBe(true);
    expect(types(form)).toMatchObject({ name: 'text', code: 'text', stage: 'static' });
    expect(form + JSON.stringify(form.data)).not.toMatch(/7001|budget|swordfish/);
    const stored = { name: 'Barn', budget: 7001, stage: 'draft', code: 'swordfish' };
    expect(await Project.get(row.id)).toMatchObject(stored);
  });

  it('shows a field that the row lacks because it was read for another user', async () => {
    const row = await Project.for(ann).get((await make({ owner: bo.id, open: true })).id);
    expect((await modelForm(Project, { user: bo, row }).load()).data.budget).toBe(7001);
  });

  it('shows a row that the user may not change as text, and refuses to save it', async () => {
    const row = await make({ open: true });
    const form = await modelForm(Project, { user: null, row }).load();
    expect(new Set(Object.values(types(form)))).toEqual(new Set(['static']));
    expect(String(form)).toContain('Shed (?)');
    expect(String(form)).not.toContain('<input');
    await expect(form.submit({ name: 'Mine' })).rejects.toThrow(ForbiddenError);
    expect((await Project.get(row.id)).name).toBe('Shed');
    await Project.where({ id: row.id }).delete();
  });

  it('has nothing to fill in or submit for a user who may not create', async () => {
    expect(String(await modelForm(Project, { user: null }).load())).not.toMatch(/<(input|select)/);
    expect(String(await modelForm(Project, { user: ann }).load())).toContain('type="submit"');
  });

  it('throws for an unreadable row, a denied create, and a change that breaks the rule', async () => {
    const row = await make();
    const before = await Project.all().count();
    await expect(modelForm(Project, { user: bo, row }).load()).rejects.toThrow(ForbiddenError);
    for (const options of [{ user: null }, { user: bo, row }, { user: ann, row }]) {
      const saving = modelForm(Project, options).submit({ name: 'Taken', owner: bo.id });
      await expect(saving).rejects.toThrow(ForbiddenError);
    }
    expect(await Project.all().count()).toBe(before);
    expect((await Project.get(row.id)).name).toBe('Shed');
  });

  it('refuses a row that changed owner after the form was loaded', async () => {
    const row = await make();
    const form = await modelForm(Project, { user: ann, row }).load();
    await Project.where({ id: row.id }).update({ owner: bo.id });
    await expect(form.submit({ name: 'Late' })).rejects.toThrow(ForbiddenError);
    expect((await Project.get(row.id)).name).toBe('Shed');
  });

  it('fills a row that is not stored yet', async () => {
    const form = modelForm(Project, { user: bo, row: Project.new({ name: 'Draft' }) });
    expect(await form.submit({ name: 'Final' })).toBe(true);
    expect(await Project.get(form.row.id)).toMatchObject({ name: 'Final', owner: { id: bo.id } });
  });

  it('offers readable rows, and treats any other as missing', async () => {
    asked = 0;
    const page = String(await modelForm(Task, { user: ann }).load());
    expect([page.includes('Roof'), page.includes('Vault'), asked]).toEqual([true, false, 1]);
    for (const extra of [{}, { project: FormField.int() }]) {
      const errorsFor = async (key) => {
        const form = modelForm(Task, { user: ann, extra });
        await form.submit({ title: 'In', project: key, related: [roof, key] });
        return form.errors;
      };
      expect(Object.keys(await errorsFor(vault))).toEqual(['project', 'related']);
      expect(await errorsFor(vault)).toEqual(await errorsFor(99_999));
    }
    expect(await Task.all().count()).toBe(0);
  });

  it('keeps a stored reference to an unreadable row, without its label', async () => {
    const id = await Task.insert({ title: 'Old', project: vault, related: [vault] });
    const row = await Task.where({ id }).first({ include: ['project'] });
    const form = modelForm(Task, { user: ann, row });
    expect(await form.submit({ title: 'New', project: vault, related: [vault, roof] })).toBe(true);
    expect(String(form)).not.toContain('Vault');
    const stored = { project: { id: vault }, related: [{ id: vault }, { id: roof }] };
    expect(await Task.get(id)).toMatchObject(stored);
    const fieldOptions = { project: { rw: [true, false] }, related: { rw: [true, false] } };
    const text = String(await modelForm(Task, { user: ann, row, fieldOptions }).load());
    expect(text).toContain(`${vault}, Roof`);
    expect(text).not.toContain('Vault');
  });
});
