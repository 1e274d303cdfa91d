import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Example } from './extract-examples.js';
import { root } from './repository.js';

const parse = (text: string): ts.SourceFile =>
  ts.createSourceFile('example.ts', text, ts.ScriptTarget.Latest);

function boundNames(name: ts.Node | undefined): string[] {
  if (name === undefined) return [];
  if (ts.isIdentifier(name)) return [name.text];
  const { elements } = name as ts.BindingPattern;
  return elements.flatMap((element) => boundNames((element as ts.BindingElement).name));
}

/** The names that a statement declares, imports or re-exports. */
function namesIn(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause ?? {};
    return [...boundNames(name), ...(namedBindings ? namesIn(namedBindings) : [])];
  }
  if (ts.isExportDeclaration(node)) return node.exportClause ? namesIn(node.exportClause) : [];
  if (ts.isNamedImports(node) || ts.isNamedExports(node)) return node.elements.flatMap(namesIn);
  return ts.isModuleDeclaration(node) ? [] : boundNames((node as ts.NamedDeclaration).name);
}

/** The modules whose exports every example may use. */
const supplied = ['packages/core/src/index.ts', 'apps/checks/src/example-prelude.ts'].map(
  (file) => {
    const { statements } = parse(readFileSync(join(root, file), 'utf8'));
    const names = statements.filter((it) => !ts.isImportDeclaration(it)).flatMap(namesIn);
    return { specifier: JSON.stringify(join(root, file)), names };
  },
);

/** The compiler skips the value of a `return` outside a function, so each becomes an assignment. */
function withoutReturns(source: ts.SourceFile): string {
  let { text } = source;
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node)) {
      const start = node.getStart(source);
      text = text.slice(0, start) + (node.expression ? '$ret =' : '      ') + text.slice(start + 6);
    } else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(source);
  return text;
}

function completed(code: string): string {
  const source = parse(code);
  const own = source.statements.flatMap(namesIn);
  const imports = supplied.map(({ specifier, names }) => {
    const wanted = names.filter((name) => code.includes(name) && !own.includes(name));
    return `import { ${wanted.join(', ')} } from ${specifier};`;
  });
  return `${imports.join(' ')} let $ret: unknown;${withoutReturns(source)}`;
}

/**
 * Turns each example in the doc comments of a source file into a module, with the imports that it
 * leaves out. One that is not a `ts` block becomes a module that fails, and says why.
 */
export function extractCommentExamples(text: string): Example[] {
  const plain = text.replace(/^ *\*(?!\/) ?/gm, '');
  return [...plain.matchAll(/(?<=^|\s)@example(?=\s)(?:.*\n```ts\n([\s\S]*?)^```$)?/gm)].map(
    ({ index, 1: code }) => {
      const line = plain.slice(0, index).split('\n').length;
      const module =
        code === undefined
          ? `${'\n'.repeat(line - 1)}'An example goes in a ts block' satisfies never;`
          : completed('\n'.repeat(line + 1) + code);
      return { path: `line-${line}.ts`, lines: module.split('\n') };
    },
  );
}
