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
