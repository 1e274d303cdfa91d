import type { Bindings, Result } from '../../../connection/driver.js';

/** A step that starts or ends a transaction. */
export type TransactionCommand = 'begin' | 'commit' | 'rollback';

/** The state that every connection to a server has, whatever its driver. */
export abstract class ServerSession {
  foundReadOnly = false;
  protected begun = false;
  protected broken = false;
  protected cancelled = false;
  protected dedicated = false;

  get inTransaction(): boolean {
    return this.begun && !this.broken;
  }

  get reusable(): boolean {
    return !this.broken && !this.cancelled && !this.dedicated;
  }

  async begin(): Promise<void> {
    await this.control('begin');
    this.begun = true;
  }

  async commit(): Promise<void> {
    await this.control('commit');
    this.begun = false;
  }

  async rollback(): Promise<void> {
    await this.control('rollback');
    this.begun = false;
  }

  async dedicate(): Promise<() => unknown> {
    this.dedicated = true;
    return () => undefined;
  }

  protected control(command: TransactionCommand): Promise<unknown> {
    return this.run(command, []);
  }

  abstract run(sql: string, parameters: Bindings): Promise<Result>;
}
