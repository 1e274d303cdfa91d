/** The patterns of a table with this many routes, four for each resource. */
export function patterns(size: number, id: string, slug: string): string[] {
  return Array.from({ length: size / 4 }, (_, resource) => {
    const base = `/api/resource${resource}`;
    return [base, `${base}/${id}`, `${base}/${id}/comments`, `${base}/${id}/comments/${slug}`];
  }).flat();
}

/** Gives paths that visit every route of the table in a scattered order. */
export function pathsFor(size: number): (index: number) => string {
  const paths = patterns(size, '#', 'first-reply');
  return (index) => {
    const path = (paths[(index * 7919) % size] as string).replace('#', String(index % 10_000));
    // A fresh, flat string, as from a socket: no router may profit from a hash computed earlier.
    return Buffer.from(path).toString('latin1');
  };
}
