/** Names each class by its key, which a minifier leaves alone. A model's table follows its name. */
export function fixNames(classes: Record<string, object>): void {
  for (const [value, model] of Object.entries(classes)) {
    Object.defineProperty(model, 'name', { value });
  }
}
