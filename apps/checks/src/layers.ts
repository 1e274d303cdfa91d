import { posix } from 'node:path';
import ts from 'typescript';

/** Each file of a package, by its path under `src`, with the files whose values it imports. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>;

/** A package's layers, lowest first. Each names some folders (`http/`) or files (`index.ts`). */
export type Layers = readonly (readonly string[])[];

/** Reads the tables under "## Layers": one for each `###` heading, which names a package. */
export function readLayers(page: string): Map<string, Layers> {
  const section = page.split(/^## /m).find((text) => /^Layers\s/.test(text)) ?? '';
  const tables = new Map<string, Layers>();
  for (const part of section.split(/^### /m).slice(1)) {
    const [table = ''] = /(^\|.*\n?)+/m.exec(part) ?? [];
    const firstCells = table
      .split('\n')
      .slice(2)
      .map((row) => row.split('|')[1] ?? '');
    const rows = firstCells.map((cell) => cell.match(/(?<=`)[\w./-]+(?=`)/g) ?? []);
    tables.set(
      part.split('\n', 1).join().trim(),
      rows.filter((places) => places.length > 0),
    );
  }
  return tables;
}

// `import { type A }` counts, since the compiler keeps it as an import of nothing.
function runtimeSpecifier(node: ts.Node): ts.Expression | undefined {
  if (ts.isImportDeclaration(node) && !node.importClause?.isTypeOnly) return node.moduleSpecifier;
  if (ts.isExportDeclaration(node) && !node.isTypeOnly) return node.moduleSpecifier;
  const dynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return dynamic ? node.arguments[0] : undefined;
}

/** Finds the run-time imports among some files, given as text by path. */
export function importGraph(sources: Readonly<Record<string, string>>): ImportGraph {
  const graph = new Map<string, string[]>();
  for (const [file, text] of Object.entries(sources)) {
    const targets: string[] = [];
    const visit = (node: ts.Node): void => {
      const specifier = runtimeSpecifier(node);
      if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.')) {
        targets.push(posix.join(file, '..', specifier.text).replace(/\.js$/, '.ts'));
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
    graph.set(file, targets);
  }
  return graph;
}

const isFolder = (place: string): boolean => place.endsWith('/');

/** Each import that goes against the layers, file that has no layer, and layer that has no file. */
export function layerFaults(graph: ImportGraph, layers: Layers): string[] {
  const places = layers.flatMap((row, level) => row.map((path) => ({ path, level })));
  const longestFirst = places.toSorted((a, b) => b.path.length - a.path.length);
  const placeOf = (file: string): (typeof places)[number] | undefined =>
    longestFirst.find(({ path }) => (isFolder(path) ? file.startsWith(path) : file === path));

  const used = new Set([...graph.keys()].map(placeOf));
  const faults = places.filter((it) => !used.has(it)).map(({ path }) => `${path} holds no source`);
  for (const [file, targets] of graph) {
    const from = placeOf(file);
    if (from === undefined) {
      faults.push(`${file} is in no layer`);
      continue;
    }
    for (const target of targets) {
      const to = placeOf(target);
      if (to === undefined || to === from || to.level < from.level) continue;
      if (to.level === from.level && !isFolder(to.path) && !isFolder(from.path)) continue;
      faults.push(`${file} imports ${target}, but ${to.path} is not before ${from.path}`);
    }
  }
  return faults;
}

/** The run-time import circles, each as `a.ts -> b.ts -> a.ts`. */
export function importCircles(graph: ImportGraph): string[] {
  const circles: string[] = [];
  const seen = new Set<string>();
  const visit = (file: string, trail: readonly string[]): void => {
    if (trail.includes(file))
      circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of graph.get(file) ?? []) visit(target, [...trail, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}
