import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeEngines, randomSource } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openSite } from './fixtures/site.js';
import { people, randomWorld, writeNote } from './fixtures/world.js';

const seed = Number(process.env.WEPPY_TEST_SEED ?? 1);
const worlds = 4 * Number(process.env.WEPPY_TEST_RUNS ?? 4);
const REQUESTS = 25;

const ids = (rows) => [...rows].map((row) => row.id).sort((a, b) => a - b);
const otherKind = { folder: 'note', note: 'folder' };
const relationOf = { folder: 'notes', note: 'folder' };

describeEngines('random policies, through every surface,', (engine) => {
  const uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
  let site = {};
  beforeAll(async () => {
    site = await openSite(await engine.createDatabase(), uploads);
  });
  afterAll(async () => {
    await site.db.close();
    rmSync(uploads, { recursive: true });
  });
  const modelOf = (kind) => (kind === 'note' ? site.Note : site.Folder);

  /** Each gives all that it showed the user, having checked that it is the right rows. */
  const reads = {
    async list({ world, user, kind, random, client }) {
      const level = random.below(3);
      const isRelated = (row, other) =>
        kind === 'note' ? other.id === row.folder : other.folder === row.id;
      const related = (row) =>
        world.readable(user, otherKind[kind]).filter((other) => isRelated(row, other));
      const relation = relationOf[kind];
      const [where, query, meets] = random.pick([
        [{}, {}, () => true],
        [{ level }, { level }, (row) => row.level === level],
        [
          { [relation]: { level } },
          { [`${relation}__level`]: level },
          (row) => related(row).some((other) => other.level === level),
        ],
      ]);
      const expected = world.readable(user, kind).filter(meets);
      const set = modelOf(kind).for(user).where(where);
      const records = await set.select({ include: [relation] });
      const module = (
        await client.get(`/${kind}s`, {
          query: { where: JSON.stringify(where), include: relation, page_size: 25 },
        })
      ).json();
      const api = (
        await client.get(`/api/${kind}/`, { query: { ...query, include: relation, cursor: '' } })
      ).json();
      for (const rows of [JSON.parse(JSON.stringify(records)), module.data, api.objects]) {
        expect(ids(rows)).toEqual(ids(expected).slice(0, rows === api.objects ? 20 : 25));
        for (const row of rows) {
          const embedded = [row[relation]].flat().filter((one) => one?.id !== undefined);
          expect(ids(embedded)).toEqual(ids(related(expected.find(({ id }) => id === row.id))));
          expect('secret' in row).toBe(world.mayUseSecret(user, 'read', kind));
        }
      }
      expect([await set.count(), module.meta.total_objects]).toEqual([
        expected.length,
        expected.length,
      ]);
      return [records, module, api];
    },

    async one({ world, user, kind, random, client }) {
      const row = random.pick(world.rows[kind]) ?? { id: 1 };
      const readable = world.readable(user, kind).includes(row);
      const paths = [
        `/${kind}s/${row.id}`,
        `/api/${kind}/${row.id}/`,
        kind === 'note' ? `/form?id=${row.id}` : `/uploads/${world.covers.get(row.id)}`,
      ];
      const responses = [];
      for (const path of paths) responses.push(await client.get(path));
      expect(responses.map(({ status }) => status)).toEqual(
        paths.map(() => (readable ? 200 : 404)),
      );
      return responses.map(({ text }) => text);
    },

    async totals({ world, user, kind, client }) {
      const expected = ids(world.readable(user, kind));
      const [groups, stats, sample] = await Promise.all(
        ['group/title', 'stats?fields=id', 'sample?page_size=25'].map(async (path) =>
          (await client.get(`/${kind}s/${path}`)).json(),
        ),
      );
      expect([groups.data.length, stats.id.max, ids(sample.data)]).toEqual([
        expected.length,
        expected.at(-1) ?? null,
        expected,
      ]);
      expect(await modelOf(kind).for(user).min('id')).toBe(expected[0] ?? null);
      return [groups, sample];
    },

    async bySecret({ world, user, kind, random, client }) {
      const relation = relationOf[kind];
      const [path, query, owner] = random.pick([
        [`/${kind}s`, { where: '{"secret":{"$gt":"a"}}' }, kind],
        [`/${kind}s`, { where: `{"${relation}":{"secret":{"$gt":"a"}}}` }, otherKind[kind]],
        [`/${kind}s`, { sort_by: 'secret' }, kind],
        [`/${kind}s/group/secret`, {}, kind],
        [`/api/${kind}/`, { secret__gt: 'a' }, kind],
        [`/api/${kind}/`, { [`${relation}__secret__gt`]: 'a' }, otherKind[kind]],
        [`/api/${kind}/`, { ordering: '-secret', cursor: '', limit: 1 }, kind],
      ]);
      const { status, text } = await client.get(path, { query });
      expect(status, `${path} ${JSON.stringify(query)}`).toBe(
        world.mayUseSecret(user, 'read', owner) ? 200 : 400,
      );
      return text;
    },

    async choices({ world, user, client }) {
      const { text } = await client.get('/form');
      const offered = [...text.matchAll(/<option value="(\d+)"/g)].map(([, id]) => Number(id));
      const hasInputs = await world.rules.note.create.give(user);
      expect(offered).toEqual(hasInputs ? ids(world.readable(user, 'folder')) : []);
      return text;
    },
  };

  const byStatus = {
    200: 'done',
    201: 'done',
    401: 'denied',
    403: 'denied',
    404: 'missing',
    400: 'invalid',
    422: 'invalid',
  };
  const overHttp = async (pending, user) => {
    const { status, text } = await pending;
    if (user) expect(status).not.toBe(401);
    return [byStatus[status] ?? status, text];
  };

  /** Each gives how the write ended, and what it showed. */
  const writes = {
    async code({ user, action, id, values }) {
      const notes = site.Note.for(user);
      try {
        if (action === 'create') {
          const { row } = await notes.create(values);
          return [row ? 'done' : 'invalid', row && { ...row.toJSON(), title: '', secret: '' }];
        }
        const row = await notes.get(id);
        if (!row) return ['missing'];
        return [
          (await (action === 'delete' ? row.destroy() : row.assign(values).save()))
            ? 'done'
            : 'invalid',
        ];
      } catch (error) {
        if (error.name !== 'ForbiddenError') throw error;
        return ['denied', error.message];
      }
    },
    module: ({ client, user, action, id, values }) =>
      overHttp(
        action === 'create'
          ? client.post('/notes?include=folder', { json: values })
          : client[action === 'update' ? 'patch' : 'delete'](`/notes/${id}`, { json: values }),
        user,
      ),
    api: ({ client, user, action, id, values }) =>
      overHttp(
        action === 'create'
          ? client.post('/api/note/', { json: values })
          : client[action === 'update' ? 'put' : 'delete'](`/api/note/${id}/`, { json: values }),
        user,
      ),
    form: ({ client, user, id, values }) =>
      overHttp(client.post(id ? `/form?id=${id}` : '/form', { form: values }), user),
  };

  async function write(request, step) {
    const { world, user, random } = request;
    const action = random.pick(['create', 'update', 'update', 'delete']);
    const surface = random.pick([
      'code',
      'module',
      'api',
      ...(action === 'delete' ? [] : ['form']),
    ]);
    const id = action === 'create' ? undefined : (random.pick(world.rows.note)?.id ?? 1);
    const all = { title: `title-${step}-`, level: random.below(3), folder: 1 + random.below(5) };
    // A form does not ask for an owner that the rule fills in.
    const asksOwner = !(
      surface === 'form' &&
      action === 'create' &&
      world.rules.note.create.fillsOwner
    );
    const values = {
      ...Object.fromEntries(
        Object.entries(all).filter(() => action === 'create' || random.chance(0.6)),
      ),
      ...(asksOwner && random.chance(0.3) && { owner: random.pick(people).id }),
      ...(random.chance(0.3) && { secret: `secret-${step}-` }),
    };
    if (action === 'update') values.title = all.title;
    const [outcome, shown] = await writes[surface]({ ...request, action, id, values });
    const made = action === 'create' ? ((await site.Note.get({ title: all.title }))?.id ?? -1) : id;
    const expected = writeNote(world, user, action, made, values, {
      dropsReadOnly: surface !== 'code',
    });
    // A write that is both invalid and denied may be refused for either reason.
    const refused = (ending) =>
      ['invalid', 'denied'].includes(ending) && expected !== 'done' && expected !== 'missing'
        ? 'refused'
        : ending;
    expect(refused(outcome), `${surface} ${action} ${id} ${JSON.stringify(values)}`).toBe(
      refused(expected),
    );
    return shown;
  }

  async function updateAll({ world, user, random }) {
    const level = random.below(3);
    const touched = world
      .readable(user, 'note')
      .filter((note) => world.may(user, 'update', 'note', note));
    const stays = touched.every((note) => world.may(user, 'update', 'note', { ...note, level }));
    expect(
      await site.Note.for(user)
        .update({ level })
        .catch((error) => error.name),
    ).toBe(stays ? touched.length : 'ForbiddenError');
    if (stays) for (const note of touched) note.level = level;
  }

  async function store(world) {
    await site.Folder.all().delete();
    await site.Folder.insertMany(
      world.rows.folder.map((row) => ({ ...row, cover: new File([row.title], 'cover.txt') })),
    );
    await site.Note.insertMany(world.rows.note);
    world.covers = new Map((await site.Folder.all().select()).map(({ id, cover }) => [id, cover]));
  }

  it('show, count and write nothing that is forbidden, and all that is allowed', async () => {
    for (let run = 0; run < worlds; run++) {
      const random = randomSource(seed * 100_003 + run);
      const world = randomWorld(random, site);
      await store(world);
      for (let step = 0; step < REQUESTS; step++) {
        const user = random.pick([null, ...people]);
        const request = {
          world,
          user,
          random,
          kind: random.pick(['folder', 'note']),
          client: site.clientOf(user),
        };
        const act = random.pick([...Object.values(reads), write, write, write, write, updateAll]);
        try {
          const shown = JSON.stringify((await act(request, `${run}-${step}`)) ?? '');
          expect(world.forbiddenText(user).filter((text) => shown.includes(text))).toEqual([]);
          const columns = ['id', 'title', 'secret', 'owner', 'level', 'folder'];
          expect([...(await site.Note.all().select({ columns, orderBy: 'id' }))]).toEqual(
            world.rows.note,
          );
        } catch (error) {
          error.message = `${act.name} of ${request.kind}s by ${user?.id} under ${world.describe()}: ${error.message}`;
          throw error;
        }
      }
    }
  }, 300_000);
});
