import { join, resolve } from 'node:path';
import { withAmounts } from '../amounts.js';
import type { ErrorRule } from '../errors/error-reply.js';
import { cleanPrefix } from '../options.js';
import { type Pipe, toPipes } from '../pipeline/pipe.js';
import { type BodyLimits, DEFAULT_LIMITS } from '../request/body/limits.js';
import type { Runtime } from '../runtime.js';
import { type InjectorFunction, toInjectors } from '../templates/injectors.js';
import type { AppModule } from './app-module.js';
import type { SharedOptions } from './route-types.js';

/** What an app, a module or a route adds to what it inherits. */
export class Scope {
  readonly runtime: Runtime;
  /** This scope and those around it, outermost first. */
  readonly chain: readonly Scope[];
  /** The dotted name of the module. */
  readonly name: string;
  /** The path prefix, without the app's own. */
  readonly prefix: string;
  readonly hostname: string | undefined;
  readonly limits: BodyLimits;
  /** The templates folders, nearest first. */
  readonly templateRoots: readonly string[];
  readonly templateFolder: string;
  readonly pipes: Pipe[];
  readonly injectors: InjectorFunction[];
  readonly errorRules: ErrorRule[] = [];
  /** The parent's, until an `AppModule` takes this scope as its own. */
  module: AppModule;

  constructor(runtime: Runtime, parent: Scope | undefined, name: string, options: SharedOptions) {
    const { templatePath = parent ? undefined : 'templates', templateFolder = '' } = options;
    const ownRoots =
      templatePath === undefined ? [] : [resolve(runtime.settings.root, templatePath)];
    this.runtime = runtime;
    this.chain = [...(parent?.chain ?? []), this];
    this.name = name;
    this.prefix = parent ? parent.prefix + cleanPrefix(options.prefix) : '';
    this.hostname = options.hostname ?? parent?.hostname;
    this.limits = withAmounts('limits', parent?.limits ?? DEFAULT_LIMITS, options.limits);
    this.templateRoots = [...ownRoots, ...(parent?.templateRoots ?? [])];
    const outerFolder = templatePath === undefined ? parent?.templateFolder : '';
    this.templateFolder = join(outerFolder ?? '', templateFolder);
    this.pipes = toPipes(options.pipeline);
    this.injectors = toInjectors(options.injectors);
    this.module = parent?.module as AppModule;
  }

  /** A name as seen from outside this module. */
  qualify(name: string): string {
    return this.name === '' ? name : `${this.name}.${name}`;
  }
}
