import { parseEnv } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { project } from '../fixtures/workspace.js';
import { parseEnvFile } from './env-file.js';

function read(contents) {
  const { variables, problems } = parseEnvFile(Buffer.from(contents));
  return { values: Object.fromEntries(variables), problems };
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const encodings = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE with no mark': utf16,
  'UTF-16BE with no mark': (text) => utf16(text).swap16(),
};

describe('a file of variables', () => {
  it.each([
    ['A=', ''],
    ['A=   ', ''],
    ['A= # nothing', ''],
    ['\t A \t= \tb c\t ', 'b c'],
    ['export \tA=b', 'b'],
    ['\ufeffA=b', 'b'],
    ['A=b=c==', 'b=c=='],
    ['A=old\nA=new', 'new'],
    ["A=it's", "it's"],
    ['A={"a":"b"}', '{"a":"b"}'],
    ['A=$HOME\\n', '$HOME\\n'],
    ['A=b # "c"', 'b'],
    ['A = " b # c " # "d"', ' b # c '],
    ['A=""', ''],
    ['A="b"#c', 'b'],
    ['A="b\\nc"', 'b\nc'],
    ["A='b\\nc'", 'b\\nc'],
    ['A=`it\'s "b"`', 'it\'s "b"'],
    ['A="one\n  # two\n\nB=3"', 'one\n  # two\n\nB=3'],
    ['A="C:\\files\\"', 'C:\\files\\'],
    ['A="a \\"#1\\" hit" # c', 'a "#1" hit'],
    ['A="{\n\\"b\\": \\"c\\"\n}"', '{\n"b": "c"\n}'],
    ["A='it\\'s'", "it's"],
  ])('reads %j', (line, A) => {
    expect(read(`${line}\nZ="last"`)).toEqual({ values: { A, Z: 'last' }, problems: [] });
  });

  const name = fc.stringMatching(/^[A-Z][A-Za-z_.\d-]{0,8}$/);
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 8 });
  const value = fc.oneof(
    text('ab=:/$\\é名'),
    fc
      .tuple(fc.constantFrom(...'"\'`'), text('an =#\\\né'))
      .map(([quote, inside]) => quote + inside + quote),
  );
  const assignments = fc.array(
    fc.tuple(name, value).map((pair) => pair.join('=')),
    { minLength: 1, maxLength: 5 },
  );

  it("gives Node's values, whatever the encoding, line ends, blank lines and comments", () => {
    const property = fc.property(
      assignments,
      fc.constantFrom('', '   ', '\t', '\u00a0', '  # a=b', '#', '\t# it\'s "open'),
      fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
      fc.constantFrom(...Object.values(encodings)),
      (lines, filler, end, encode) => {
        const saved = lines.map((line) => `${filler}\n${line}`).join('\n');
        expect(read(encode(saved.replaceAll('\n', end)))).toEqual({
          values: { ...parseEnv(`${lines.join('\n')}\n`) },
          problems: [],
        });
      },
    );
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  it.each([
    ['A: secret', 'Write NAME=value'],
    ['DATABASE_URL secret', 'Write NAME=value'],
    ['set A=secret', 'Write NAME=value'],
    ['$env:A = "secret"', 'Write NAME=value'],
    ['A="secret', 'where the value ends'],
    ['A="{"secret":1}"', 'where the value ends'],
    [Buffer.from('A=secret\xe9', 'latin1'), 'Save the file as UTF-8'],
    [utf16('A=secret'), 'Save the file as UTF-8'],
  ])('refuses %j by its line', (line, message) => {
    const parts = ['B="one\r\ntwo"\r\n', line, '\nZ="last"'].map((part) => Buffer.from(part));
    const { problems } = read(Buffer.concat(parts));
    expect(problems).toEqual([{ line: 3, fatal: true, message: expect.stringContaining(message) }]);
    expect(problems[0].message).not.toContain('secret');
  });

  it.each([
    ['[section]', {}, 'ignored'],
    ['// A = b', {}, 'ignored'],
    ['set -a', {}, 'ignored'],
    ['A', {}, 'ignored'],
    ['A=b#c', { A: 'b' }, 'starts a comment'],
    ['A=#fff', { A: '' }, 'starts a comment'],
    ['A="b";', { A: 'b' }, 'after the closing quote'],
    ["A='b", { A: "'b" }, 'not closed'],
  ])('warns of %j, and reads on', (line, values, message) => {
    expect(read(`${line}\nZ=last`)).toEqual({
      values: { ...values, Z: 'last' },
      problems: [{ line: 1, fatal: false, message: expect.stringContaining(message) }],
    });
  });

  it('allows a comment in another encoding', () => {
    const bytes = Buffer.concat([Buffer.from('# caf\xe9\n', 'latin1'), Buffer.from('A=café')]);
    expect(read(bytes)).toEqual({ values: { A: 'café' }, problems: [] });
  });
});

it('warns once of a line in .env, and does not load the app past a lost variable', async () => {
  const { weppy } = project({
    'app.js': `import { App } from '@weppy/app';
      export const app = new App();
      app.command('show', () => console.log(process.env.DATABASE_URL));`,
    '.env': '[database]\r   \r  # Ours\rDATABASE_URL=sqlite://real.db\r',
    broken: '\nDATABASE_URL: postgres://me:secret@localhost/real',
  });
  expect(await weppy('show')).toEqual({
    code: 0,
    stdout: 'sqlite://real.db\n',
    stderr: expect.stringMatching(/^Warning: \.env, line 1: .*\n$/),
  });
  expect(await weppy('show', '--env', 'broken')).toEqual({
    code: 1,
    stdout: '',
    stderr:
      'Error: broken, line 2: cannot read this line. Write NAME=value, or start a comment with #.\n',
  });
});
