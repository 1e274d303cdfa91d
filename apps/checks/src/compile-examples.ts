import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { extractCommentExamples } from './comment-examples.js';
import { compilerOptions } from './compiler-options.js';
import { extractExamples } from './extract-examples.js';
import { root } from './repository.js';

const TYPE_IMPORTED_AS_VALUE = [1484, 1485];

const exampleOptions: ts.CompilerOptions = {
  ...compilerOptions(),
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  noUnusedLocals: false,
};

/** Type-checks the examples of some pages or source files, and gives `file:line: message` errors. */
export function compileExamples(pages: readonly string[]): string[] {
  // What a page adds to a package's interface must not reach the other pages.
  const alone = pages.filter((page) =>
    readFileSync(resolve(root, page), 'utf8').includes('interface PolicyTypes {\n'),
  );
  const groups = [pages.filter((page) => !alone.includes(page)), ...alone.map((page) => [page])];
  return groups.filter((group) => group.length > 0).flatMap(compileTogether);
}

function compileTogether(pages: readonly string[]): string[] {
  // Inside this package, so that the examples find the weppy packages and their usual companions.
  const scratch = join(import.meta.dirname, '../.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'examples-'));
  try {
    const pageOf = new Map<string, string>();
    for (const [index, page] of pages.entries()) {
      const extract = page.endsWith('.ts') ? extractCommentExamples : extractExamples;
      for (const example of extract(readFileSync(resolve(root, page), 'utf8'))) {
        const file = join(folder, String(index), example.path);
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, example.lines.join('\n'));
        pageOf.set(file, page);
      }
    }
    const program = ts.createProgram([...pageOf.keys()], exampleOptions);
    const errors = [...pageOf].flatMap(([file, page]) => {
      const source = program.getSourceFile(file);
      return (
        [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
          // The imports supplied to a comment's example do not say which of them are types.
          .filter(({ code }) => !(TYPE_IMPORTED_AS_VALUE.includes(code) && page.endsWith('.ts')))
          .map(({ start = 0, messageText }) => {
            const line = (source?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
            return `${page}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
          })
      );
    });
    return [...new Set(errors)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
