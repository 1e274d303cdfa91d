import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { internalNames, packageNames, readManifest, root, shippedSources } from './repository.js';

// A package may import those listed for it, and whatever they may import.
const layers = {
  core: ['cli', 'auth', 'rest'],
  cli: ['app', 'orm'],
  auth: ['app', 'session', 'orm', 'forms'],
  rest: ['app', 'orm'],
  session: ['app'],
  app: ['router', 'dispatch', 'html'],
  orm: ['validation', 'password'],
  forms: ['validation', 'html'],
};
const portable = ['router', 'dispatch', 'validation', 'html', 'forms'];

const internal = internalNames.map((name) => `@weppy/${name}`);

const reachable = (name) => (layers[name] ?? []).flatMap((next) => [next, ...reachable(next)]);
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

describe.each(packageNames)('%s', (name) => {
  const sources = shippedSources(name).map((file) => ({
    file,
    text: readFileSync(join(root, file), 'utf8'),
  }));
  const imports = sources.flatMap(({ file, text }) =>
    ts
      .preProcessFile(text, true, true)
      .importedFiles.map(({ fileName }) => ({ file, to: fileName })),
  );
  const itself = `@weppy/${name}`;
  const external = imports.filter(({ to }) => !to.startsWith('.') && to !== itself);
  const manifest = readManifest(`packages/${name}`);
  const dependencies = { ...manifest.dependencies, ...manifest.optionalDependencies };

  it('imports only the weppy packages beneath it, by name', () => {
    const allowed = [itself, ...internal, ...reachable(name).map((other) => `@weppy/${other}`)];
    const wrong = imports.filter(({ file, to }) =>
      to.startsWith('.')
        ? relative(`packages/${name}`, join(file, '..', to)).startsWith('..')
        : to.startsWith('@weppy/') && !allowed.includes(to),
    );
    expect(wrong).toEqual([]);
  });

  it('declares what it imports', () => {
    const declared = { ...dependencies, ...manifest.peerDependencies };
    const missing = external.filter(
      ({ to }) => !to.startsWith('node:') && !internal.includes(to) && !(packageOf(to) in declared),
    );
    expect(missing).toEqual([]);
  });

  // tsup builds a devDependency in, and leaves any other kind as an import that users cannot meet.
  it.each(internal)('has %s as a devDependency if it imports it, and as nothing else', (other) => {
    expect({ ...dependencies, ...manifest.peerDependencies }).not.toHaveProperty([other]);
    expect(other in (manifest.devDependencies ?? {})).toBe(external.some(({ to }) => to === other));
  });

  it('uses what it declares', () => {
    const unused = Object.keys(dependencies)
      .map((dependency) => dependency.replace('@types/', ''))
      .filter((used) => !sources.some(({ text }) => new RegExp(`'${used}['/]`).test(text)));
    expect(unused).toEqual([]);
  });

  if (portable.includes(name)) {
    it('needs nothing from Node', () => {
      expect(external.filter(({ to }) => to.startsWith('node:'))).toEqual([]);
    });
  }
});

it.each(internalNames)('internal/%s is private, and imports nothing but its own files', (name) => {
  expect(readManifest(`internal/${name}`).private).toBe(true);
  const imports = shippedSources(name, 'internal').flatMap(
    (file) => ts.preProcessFile(readFileSync(join(root, file), 'utf8'), true, true).importedFiles,
  );
  expect(imports.filter(({ fileName }) => !fileName.startsWith('./'))).toEqual([]);
});
