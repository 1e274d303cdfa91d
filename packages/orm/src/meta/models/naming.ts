/** A class's name as it was written: esbuild puts `_` before that of a class that refers to itself. */
export function modelNameOf(model: { name: string }): string {
  return model.name.replace(/^_/, '');
}

/** The default table of a model class: its name in snake_case, in the regular English plural. */
export function tableNameOf(className: string): string {
  const name = className
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1_$2')
    .toLowerCase();
  if (/(?:s|x|z|ch|sh)$/.test(name)) return `${name}es`;
  return /[^aeiou]y$/.test(name) ? `${name.slice(0, -1)}ies` : `${name}s`;
}

const CLASS_HEAD = /^class(?: ([\w$]+))? extends ?(?:\(0, ?)?([\w$]*)/;

/**
 * Whether a bundler seems to have given a class its name. `Ad` may come from a person or from a
 * minifier, so the source decides: a minifier also shortens what the class extends.
 */
export function looksRenamed(model: { name: string }): boolean {
  const { name } = model;
  if (!/^[\w$]{1,3}$|[a-z][2-9]$|\$\d+$/.test(name)) return false;
  const source = Function.prototype.toString.call(model);
  const [, declared, base = ''] = CLASS_HEAD.exec(source) ?? [];
  const quoted = [...'"\'`'].some((quote) => source.includes(quote + name + quote));
  // Either `keepNames` or the class itself has put the written name back.
  if (quoted || (declared !== undefined && declared !== name)) return false;
  if (name.includes('$')) return true;
  // esbuild settles a clash between two files as `var Session2 = class extends ...`.
  if (name.length > 3) return declared === undefined;
  if (/^(?:[a-z].?|_[^A-Z]?)$/.test(name)) return true;
  return (
    base.length <= 3 && !(/^_?[A-Z]/.test(name) && declared !== undefined && / \{/.test(source))
  );
}
