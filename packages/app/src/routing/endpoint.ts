import { join } from 'node:path';
import { compose, type PipedHandler } from '../pipeline/compose.js';
import { CorsPipe } from '../pipeline/cors.js';
import { withDefaultResult } from '../pipeline/empty-result.js';
import type { Pipe } from '../pipeline/pipe.js';
import { isServicePipe } from '../pipeline/service.js';
import type { BodyLimits } from '../request/body/limits.js';
import type { InjectorFunction } from '../templates/injectors.js';
import type { TemplateSet } from '../templates/template-set.js';
import type { AppRoute } from './app-route.js';
import type { RouteGroup } from './route-group.js';
import type { Handler } from './route-types.js';

/** An endpoint's pipes and injectors, gathered once for all its requests. */
export interface ComposedPipeline {
  readonly revision: number;
  readonly pipes: readonly Pipe[];
  /** The pipes that open or close. */
  readonly hooks: readonly Pipe[];
  readonly run: PipedHandler;
  readonly cors: CorsPipe | undefined;
  /** The innermost pipe that chooses JSON or XML. */
  readonly service: Pipe | undefined;
  readonly injectors: readonly InjectorFunction[];
}

/** What sets one endpoint apart from a plain handler in its group. */
export interface EndpointOptions {
  template?: string | null;
  /** Whether the template was asked for, rather than guessed from the route's name. */
  namesTemplate?: boolean;
  /** Chooses the pipes that apply, when not all of the group's do. */
  usesPipe?: (pipe: Pipe, owner: RouteGroup) => boolean;
}

/** A handler with all that surrounds it; the router's value. */
export class Endpoint {
  readonly group: RouteGroup;
  readonly limits: BodyLimits;
  readonly template: string | null;
  readonly namesTemplate: boolean;
  /** Where the route's own template is. */
  readonly pages: TemplateSet;
  /** Where `ctx.render` looks: beside the route's template, then at the top. */
  readonly templates: TemplateSet;
  route: AppRoute | null = null;
  readonly #handler: Handler;
  readonly #usesPipe: EndpointOptions['usesPipe'];
  #pipeline: ComposedPipeline | undefined;

  constructor(group: RouteGroup, handler: Handler, options: EndpointOptions) {
    const { templateRoots: roots, templateFolder, appState } = group;
    const folders = roots.map((root) => join(root, templateFolder));
    this.group = group;
    this.limits = group.limits;
    this.template = options.template ?? null;
    this.namesTemplate = options.namesTemplate ?? false;
    this.pages = appState.templates.within(folders, roots);
    this.templates = appState.templates.within([...folders, ...roots], roots);
    this.#handler = handler;
    this.#usesPipe = options.usesPipe;
  }

  get pipeline(): ComposedPipeline {
    const { revision } = this.group.appState;
    if (this.#pipeline?.revision !== revision) this.#pipeline = this.#compose(revision);
    return this.#pipeline;
  }

  #compose(revision: number): ComposedPipeline {
    const { chain } = this.group;
    const all = chain.flatMap((owner) =>
      owner.pipes.filter((it) => this.#usesPipe?.(it, owner) ?? true),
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
      run: compose(pipes.map(withDefaultResult), this.#handler),
      cors,
      service: pipes.findLast(isServicePipe),
      injectors: chain.flatMap((owner) => owner.injectors),
    };
  }
}
