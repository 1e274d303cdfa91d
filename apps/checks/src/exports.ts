import { join } from 'node:path';
import ts from 'typescript';
import { compilerOptions } from './compiler-options.js';
import { packageNames, root } from './repository.js';

/** The packages that the umbrella re-exports: all but itself and the command line. */
export const libraryNames: readonly string[] = packageNames.filter(
  (name) => name !== 'core' && name !== 'cli',
);

function isTypeOnly(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  if (symbol.declarations?.some(ts.isTypeOnlyExportDeclaration)) return true;
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return (target.flags & ts.SymbolFlags.Value) === 0;
}

/** What each package exports, in order, as `name` or `type name`. */
export function readExports(): Map<string, string[]> {
  const entry = (name: string): string => join(root, 'packages', name, 'src/index.ts');
  const program = ts.createProgram(packageNames.map(entry), compilerOptions());
  const checker = program.getTypeChecker();
  return new Map(
    packageNames.map((name) => {
      const source = program.getSourceFile(entry(name));
      const module = source && checker.getSymbolAtLocation(source);
      const names = (module ? checker.getExportsOfModule(module) : []).map((symbol) =>
        isTypeOnly(checker, symbol) ? `type ${symbol.name}` : symbol.name,
      );
      return [name, names.sort()];
    }),
  );
}
