/** A flag or a positional argument. */
export interface Argument {
  readonly type: 'string' | 'boolean' | 'positional';
  readonly description?: string;
  readonly valueHint?: string;
  readonly alias?: string;
  readonly default?: string | boolean;
  readonly required?: boolean;
  /** The flag may be repeated, and its value is a list. */
  readonly multiple?: boolean;
}

/** The arguments of a command, by name. */
export type Arguments = Readonly<Record<string, Argument>>;

type Value<A extends Argument> = A extends { multiple: true }
  ? string[]
  : A extends { type: 'boolean' }
    ? boolean
    : A extends { default: string } | { required: true }
      ? string
      : string | undefined;

/** What a command line gave for each argument. */
export type Values<A extends Arguments> = { [Name in keyof A]: Value<A[Name]> };

/** Something to run; it fails by throwing, or by giving an exit code. */
export interface Command<A extends Arguments = Arguments> {
  readonly description: string;
  readonly args: A;
  /** Takes more words than it has positional arguments. */
  readonly variadic?: boolean;
  run(args: Values<A>, rest: string[]): Promise<number>;
}

/** Commands under one name. */
export interface CommandGroup {
  readonly description: string;
  readonly commands: Readonly<Record<string, Command | CommandGroup>>;
}

/** Declares a command, typing its values from its arguments. */
export function command<const A extends Arguments>(definition: Command<A>): Command {
  return definition as unknown as Command;
}
