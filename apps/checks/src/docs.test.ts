import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { compileExamples } from './compile-examples.js';
import { commentedSources, packageNames, pages, root } from './repository.js';

const prose = (page) => readFileSync(join(root, page), 'utf8').replace(/^```[\s\S]*?^```/gm, '');

const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const links = (page) =>
  [
    ...prose(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
  ]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split('#');
      return { target, anchor, file: path ? join(dirname(page), path) : page };
    });

it('compiles every example', { timeout: 600_000 }, () => {
  expect(compileExamples(pages())).toEqual([]);
});

it('reports a broken example at its line on the page', () => {
  const page = join(scratchFolder(), 'page.md');
  const blocks = [
    ['ts file=a.ts', 'export const a = 1;'],
    ['ts', "import { a } from './a.js';"],
    ['ts continue', 'const text: string = a;'],
    ['ts file=a.ts', "export const a = 'one';"],
    ['ts', "import { a } from './a.js'; a.toUpperCase();"],
  ];
  writeFileSync(page, blocks.map(([marks, code]) => `\`\`\`${marks}\n${code}\n\`\`\`\n`).join(''));
  expect(compileExamples([page])).toEqual([
    `${page}:8: Type 'number' is not assignable to type 'string'.`,
  ]);
});

it('compiles every example in a doc comment', { timeout: 600_000 }, () => {
  expect(compileExamples(commentedSources())).toEqual([]);
});

it('reports a broken example at its line in the source', () => {
  const file = join(scratchFolder(), 'source.ts');
  const comments = [
    ['@example', '```ts', 'const app: Pipe = cors({ origins: [] });', 'return post.titel;', '```'],
    ['Mails ada@example.com.', '@example', 'abort(404);'],
  ];
  writeFileSync(file, comments.map((lines) => `/**\n * ${lines.join('\n * ')}\n */\n`).join(''));
  expect(compileExamples([file])).toEqual([
    expect.stringContaining(`${file}:5: Property 'titel' does not exist`),
    expect.stringContaining(`${file}:10: Type '"An example goes in a ts block"'`),
  ]);
});

it('links only to files and headings that exist', () => {
  const broken = pages().flatMap((page) =>
    links(page)
      .filter(
        ({ file, anchor }) =>
          !existsSync(join(root, file)) || (anchor && !anchors(file).includes(anchor)),
      )
      .map(({ target }) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

it('lists every page of the manual in the README', () => {
  const listed = links('README.md').map(({ file }) => file);
  expect(pages().filter((page) => page.startsWith('docs') && !listed.includes(page))).toEqual([]);
});

it.each(packageNames)('%s has a README with an example', (name) => {
  expect(readFileSync(join(root, 'packages', name, 'README.md'), 'utf8')).toMatch(/^```ts/m);
});
