function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replace = Number(above[column]) + Number(a[row] !== b[column]);
      current.push(Math.min(replace, Number(above[column + 1]) + 1, Number(current[column]) + 1));
    }
    above = current;
  }
  return Number(above.at(-1));
}

/** A sentence that offers the known word closest to a mistyped one, or nothing. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = word.toLowerCase();
  const [best] = known
    .map((name) => ({ name, cost: distance(typed, name.toLowerCase()) }))
    .filter(({ name, cost }) => cost <= 2 || (typed.length > 2 && name.startsWith(typed)))
    .sort((a, b) => a.cost - b.cost);
  return best ? ` Did you mean "${best.name}"?` : '';
}
