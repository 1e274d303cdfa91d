/** Work tied to the end of a transaction. */
export type Hook = () => unknown;

/** The hooks that one level of a transaction has collected. */
export class Hooks {
  readonly beforeCommit: Hook[] = [];
  readonly afterCommit: Hook[] = [];
  readonly afterRollback: Hook[] = [];

  /** Takes over the hooks of a savepoint that was kept. */
  adopt(inner: Hooks): void {
    for (const hook of inner.beforeCommit) this.beforeCommit.push(hook);
    for (const hook of inner.afterCommit) this.afterCommit.push(hook);
    for (const hook of inner.afterRollback) this.afterRollback.push(hook);
  }
}

/** Runs hooks that come after the outcome is fixed, so that a failing one is only reported. */
export async function runAfterHooks(
  hooks: readonly Hook[],
  report: (error: unknown) => void,
): Promise<void> {
  for (const hook of hooks) {
    try {
      await hook();
    } catch (error) {
      report(error);
    }
  }
}
