import { join } from 'node:path';
import { compose, type Step } from '../pipeline/compose.js';
import { CorsPipe } from '../pipeline/cors.js';
import { forwarding } from '../pipeline/forward.js';
import type { Pipe } from '../pipeline/pipe.js';
import type { BodyLimits } from '../request/body/limits.js';
import type { InjectorFunction } from '../templates/injectors.js';
import type { TemplateSet } from '../templates/template-set.js';
import type { AppRoute } from './app-route.js';
import type { Handler } from './route-types.js';
import type { Scope } from './scope.js';

/** An endpoint's pipeline, composed. */
export interface Plan {
  readonly revision: number;
  readonly pipes: readonly Pipe[];
  /** The pipes that open or close. */
  readonly hooks: readonly Pipe[];
  readonly step: Step;
  readonly cors: CorsPipe | undefined;
  readonly injectors: readonly InjectorFunction[];
}

/** What sets one endpoint apart from a plain handler in its scope. */
export interface EndpointOptions {
  template?: string | null;
  /** Whether the template was asked for, rather than guessed from the route's name. */
  namesTemplate?: boolean;
  /** Chooses the pipes that apply, when not all of the scope's do. */
  takes?: (pipe: Pipe, owner: Scope) => boolean;
}

/** A handler with all that surrounds it; the router's value. */
export class Endpoint {
  readonly scope: Scope;
  readonly limits: BodyLimits;
  readonly template: string | null;
  readonly namesTemplate: boolean;
  /** Where the route's own template is. */
  readonly pages: TemplateSet;
  /** Where `ctx.render` looks: beside the route's template, then at the top. */
  readonly templates: TemplateSet;
  route: AppRoute | null = null;
  readonly #handler: Handler;
  readonly #takes: EndpointOptions['takes'];
  #plan: Plan | undefined;

  constructor(scope: Scope, handler: Handler, options: EndpointOptions) {
    const { templateRoots: roots, templateFolder, runtime } = scope;
    const folders = roots.map((root) => join(root, templateFolder));
    this.scope = scope;
    this.limits = scope.limits;
    this.template = options.template ?? null;
    this.namesTemplate = options.namesTemplate ?? false;
    this.pages = runtime.templates.within(folders, roots);
    this.templates = runtime.templates.within([...folders, ...roots], roots);
    this.#handler = handler;
    this.#takes = options.takes;
  }

  get plan(): Plan {
    const { revision } = this.scope.runtime;
    if (this.#plan?.revision !== revision) this.#plan = this.#compose(revision);
    return this.#plan;
  }

  #compose(revision: number): Plan {
    const { chain } = this.scope;
    const all = chain.flatMap((owner) =>
      owner.pipes.filter((it) => this.#takes?.(it, owner) ?? true),
    );
    const cors = all.findLast((pipe) => pipe instanceof CorsPipe);
    // A pipe listed twice runs once. The innermost cors pipe is the route's whole policy, and it
    // opens first so that every error carries its headers.
    const others = [...new Set(all)].filter((pipe) => !(pipe instanceof CorsPipe));
    const pipes = cors ? [cors, ...others] : others;
    return {
      revision,
      pipes,
      hooks: pipes.filter((pipe: Pipe) => pipe.open || pipe.close),
      step: compose(pipes.map(forwarding), this.#handler),
      cors,
      injectors: chain.flatMap((owner) => owner.injectors),
    };
  }
}
