import { Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { serve, useDatabase } from '../fixtures/harness.js';
import { RestApi, readOnlyAuthentication, restModule } from '../index.js';

const unsorted = { zebra: 1, b: [{ yy: 1e21, x: 0.1 }], aa: { 10: null, é: '😀', 9: -0 } };
const optional = { optional: true };
const samples = {
  json: [Field.json(optional), unsorted],
  jsonb: [Field.jsonb(optional), unsorted],
  floats: [Field.list(Field.float(), optional), [1e-7, 0.1 + 0.2]],
  string: [Field.string(optional), 'e\u0301 '],
  text: [Field.text(optional), 'a\r\nb'],
  int: [Field.int(optional), '007'],
  bigint: [Field.bigint(optional), '9223372036854775807'],
  float: [Field.float(optional), 0.1 + 0.2],
  decimal: [Field.decimal({ precision: 8, scale: 3, ...optional }), 1.5],
  bool: [Field.bool(optional), true],
  date: [Field.date(optional), '0099-01-31'],
  time: [Field.time(optional), '10:00:00.120'],
  datetime: [Field.datetime(optional), '2020-01-31T10:00:00.123456+02:00'],
  blob: [Field.blob(optional), 'AP8'],
};
const column = (at) =>
  Object.fromEntries(Object.entries(samples).map(([name, it]) => [name, it[at]]));

describeEngines("the tag of a write's answer", (engine) => {
  class Sample extends Model(column(0)) {}
  useDatabase(engine, { Sample });
  const auth = readOnlyAuthentication({ protectedMethods: [] });
  const open = (options) =>
    serve((app) => {
      restModule(app, Sample, options);
      new RestApi(app).register(Sample, { auth });
    });
  const seen = (response) => [response.headers.get('etag'), response.text];

  it.each([
    ['/samples', ''],
    ['/api/sample', '/'],
  ])('is that of the next read, for every type: %s', async (base, slash) => {
    const client = open();
    const created = await client.post(base + slash, { json: column(1) });
    const path = `${base}/${created.json().id}${slash}`;
    expect(seen(created)).toEqual(seen(await client.get(path)));
    let last = created;
    for (const json of [{ json: { bb: 1, a: 2 }, jsonb: { bb: 1, a: 2 } }, column(1)]) {
      last = await client.put(path, { json, headers: { 'if-match': last.headers.get('etag') } });
      expect([last.status, ...seen(last)]).toEqual([200, ...seen(await client.get(path))]);
    }
  });

  it('has what a callback wrote to the row', async () => {
    onTestFinished(Sample.on('afterInsert', (_, id) => Sample.where({ id }).update({ int: id })));
    const client = open();
    const created = await client.post('/samples', { json: {} });
    expect(seen(created)).toEqual(seen(await client.get(`/samples/${created.json().int}`)));
  });

  it('keeps a value that a hook shows without storing it', async () => {
    const client = open({ afterCreate: (row) => void row.assign({ string: 'shown once' }) });
    expect((await client.post('/samples', { json: {} })).json().string).toBe('shown once');
  });
});
