import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { images } from '../fixtures/images.js';
import { compileRules, validate } from '../index.js';

const seeded = { seed: 9, numRuns: 200 };
const errorOf = async (input, is) => (await validate(input, { is }, { explain: true })).error;

describe('addresses', () => {
  test.each([
    ['email', ' Ann.B+tag@Example.com\n', 'Ann.B+tag@Example.com'],
    ['email', 'ａｎｎ＠example．com', 'ann@example.com'],
    ['email', "o'neil@localhost"],
    ['email', 'иван@пример.рф'],
    [{ email: { forced: ['Example.com'] } }, 'a@mail.EXAMPLE.com'],
    ['url', 'domain.com', 'http://domain.com'],
    ['url', ' HTTPS://Example.com/a?b#c\n', 'HTTPS://Example.com/a?b#c'],
    ['url', 'localhost:8000/a', 'http://localhost:8000/a'],
    ['url', 'http://[::1]:80/'],
    ['url', 'http://192.0.2.1:80/'],
    ['url', 'https://пример.рф/путь'],
    ['url', '/local/path'],
    [{ url: { schemes: ['https'] } }, 'domain.com', 'https://domain.com'],
    [{ url: { tlds: 'any' } }, 'http://host.corp'],
    [{ url: { mode: 'generic' } }, 'mailto:a@example.com'],
    ['uuid', ' {0A0B0C0D00004000800000000000000A} ', '0a0b0c0d-0000-4000-8000-00000000000a'],
    ['ip', ' ２００１:DB8::1 ', '2001:db8::1'],
    [{ ip: { private: true } }, '172.31.0.1'],
    [{ ip: { private: false, min: '172.0.0.0', max: '172.32.0.1' } }, '172.32.0.1'],
  ])('%j accepts %j', async (is, input, value = input) => {
    expect(await validate(input, { is })).toEqual({ value, error: null });
  });

  test.each([
    ['email', ['', 'a', 'a@b', 'a@@b.com', 'a..b@c.com', 'a b@c.com', 'a@-b.com', 'a@b.com/c']],
    ['email', ['a@b.com\r\nBcc: c@d.com', 'a\0@b.com', 'a@1.2.3.4', `${'a'.repeat(65)}@b.com`]],
    [{ email: { banned: /^spam\./g } }, ['a@SPAM.com', 'b@spam.com']],
    [{ email: { forced: ['example.com'] } }, ['a@notexample.com', 'a@example.com.org']],
    ['url', ['', 'word', '12', 'http://0x7f.1', 'http://a.notatld', 'a@b.com', 'http://a.com/%zz']],
    [
      'url',
      ['javascript:alert(1)', 'ftp://a.com', '//a.com', '/\\a.com', 'http:a.com', 'a.com/b c'],
    ],
    [{ url: { mode: 'generic' } }, ['JavaScript:alert(1)', 'data:text/html,a', 'word']],
    [{ url: { prependScheme: null } }, ['domain.com']],
    [{ url: { tlds: ['org'] } }, ['http://a.com']],
    ['uuid', ['', 'abc', 7, '{0a0b0c0d-0000-4000-8000-00000000000a', 'g'.repeat(32)]],
    ['ip', ['', '1.2.3', '256.1.1.1', '01.2.3.4', ':::', '1::2::3', 'fe80::1%eth0']],
    [{ ip: { version: 4 } }, ['::1', '::ffff:1.2.3.4']],
    [{ ip: { private: false } }, ['10.0.0.1', '::ffff:10.0.0.1', 'fd00::1']],
    [{ ip: { loopback: false, multicast: false } }, ['127.0.0.2', '::1', 'ff02::1']],
  ])('%j refuses %j', async (is, inputs) => {
    for (const input of inputs) expect(await errorOf(input, is), input).not.toBeNull();
  });

  test('generated addresses are accepted unchanged', () => {
    const [email, url, ip] = ['email', { url: { tlds: 'any' } }, 'ip'].map((is) =>
      compileRules({ is }),
    );
    const mailboxes = fc
      .emailAddress()
      .filter((text) => text.indexOf('@') <= 64 && text.length < 255);
    const property = fc.property(mailboxes, fc.webUrl(), fc.ipV4(), fc.ipV6(), (...texts) => {
      const outcomes = [email, url, ip, ip].map((rules, index) => rules.run(texts[index]));
      expect(outcomes).toEqual(texts.map((value) => ({ value, error: null })));
    });
    fc.assert(property, seeded);
  });
});

describe('files', () => {
  const extensions = ['png', 'gif', 'bmp', 'jpg', 'webp'];

  test.each(Object.keys(images))('%s is measured by its content', async (name) => {
    const file = new File([images[name]], 'notes.txt', { type: 'text/plain' });
    const rules = compileRules({ is: { image: { extensions, width: 3, height: 2 } } });
    expect(await rules.run(file)).toEqual({ value: file, error: null });
    expect(rules.run(images[name]).error).toBeNull();
    expect(await errorOf(file, { image: { extensions, width: { gt: 3, lt: 9 } } })).toBe(
      'Choose an image from 4 to 8 pixels wide',
    );
  });

  test('a JPEG is measured past large metadata', async () => {
    const metadata = new Uint8Array(2 + 0xffff);
    metadata.set([0xff, 0xe1, 0xff, 0xff]);
    const file = new Blob([images.jpeg.slice(0, 2), metadata, metadata, images.jpeg.slice(2)]);
    expect(await errorOf(file, { image: { width: 3 } })).toBeNull();
  });

  test('a name and a type do not make an image', async () => {
    for (const content of [
      '<svg/>',
      'GIF89a<script>alert(1)</script>',
      'BM is a car'.repeat(9),
      '',
    ]) {
      const file = new File([content], 'a.png', { type: 'image/png' });
      expect((await validate(file, { is: 'image' })).error).toBe('Invalid image');
    }
    expect(await errorOf(images.gif, { image: { extensions: ['png'] } })).toContain('formats: png');
    expect(await errorOf(images.png, { image: { maxSize: 9 } })).toContain('at most 9 bytes');
  });

  test('a cut or damaged image never throws', () => {
    const rules = compileRules({ is: { image: { extensions } } });
    const samples = fc.constantFrom(...Object.values(images));
    const property = fc.property(
      samples,
      fc.nat(120),
      fc.nat(40),
      fc.nat(255),
      (image, end, at, byte) => {
        expect(rules.run(image.with(at % image.length, byte).slice(0, end))).toHaveProperty(
          'error',
        );
      },
    );
    fc.assert(property, { ...seeded, numRuns: 2000 });
  });

  test('a file is checked by name, extension and size', async () => {
    const is = { file: { name: /^café$/, extensions: ['.txt', 'tar.gz'], maxSize: 2 } };
    const check = (name, content = 'a') => errorOf(new File([content], name), is);
    expect(await check('cafe\u0301.TXT')).toBeNull();
    expect(await check('café.tar.gz')).toBeNull();
    expect(await check('café.txt.exe')).toBe('Choose a file that ends in .txt, .tar.gz');
    expect(await check('tea.txt')).toBe('This file name is not accepted');
    expect(await check('café.txt', 'abc')).toBe('Choose a file of at most 2 bytes');
    expect(await errorOf({ name: 'café.txt', size: 1 }, is)).toBe('Choose a file');
  });
});
