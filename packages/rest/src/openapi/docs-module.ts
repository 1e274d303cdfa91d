import { AppModule, type Context, type Reply } from '@weppy/app';
import { CachedFile } from './cached-file.js';
import { checkDocsOptions, type DocsModuleOptions } from './docs-options.js';
import { buildDocument, type OpenApiDocument } from './document.js';
import { addUiRoutes } from './ui.js';

/** The routes that serve an app's OpenAPI document. */
export interface DocsModule {
  readonly module: AppModule;
  /** Lists the routes of a module, and of those inside it, in the group of another name. */
  regroup(moduleName: string, destination: string): DocsModule;
  /** Builds the document from the routes that the app has now. */
  document(): OpenApiDocument;
}

async function toYaml(document: OpenApiDocument): Promise<string> {
  const { stringify } = await import('yaml');
  // Many tools read YAML 1.1, in which an unquoted "no" or "15:23:00" is not text.
  return stringify(document, { compat: 'yaml-1.1' });
}

const basePathOf = ({ baseUrl }: AppModule['app']): string =>
  baseUrl === null ? '' : new URL(baseUrl).pathname.replace(/\/$/, '');

/**
 * Serves the OpenAPI document of an app's REST routes as JSON, as YAML and as a page.
 *
 * @example
 * ```ts
 * restModule(app, Post);
 * docsModule(app, { title: 'Blog', version: '1' }); // /docs and /openapi.json
 * ```
 */
export function docsModule<Base = unknown>(
  parent: AppModule<Base>,
  options: DocsModuleOptions,
): DocsModule {
  if (!(parent instanceof AppModule)) {
    throw new TypeError('docsModule takes an app or a module, then its options.');
  }
  checkDocsOptions(options);
  const { name = 'docs', prefix, hostname, pipeline, exposeUi = true, uiPath = '/docs' } = options;
  const module = parent.module(name, { prefix, hostname, pipeline }) as AppModule;
  const groups = new Map<string, string>();
  const document = (): OpenApiDocument =>
    buildDocument(module.app, options, groups, basePathOf(module.app));
  /** The base path of the last request, for which the files are kept. */
  let servedPath = '';
  const served = (): OpenApiDocument => buildDocument(module.app, options, groups, servedPath);
  const json = new CachedFile('application/json', () => JSON.stringify(served(), null, 2));
  const yaml = new CachedFile('text/yaml', () => toYaml(served()));
  const forget = (): void => {
    json.forget();
    yaml.forget();
  };
  const serve =
    (file: CachedFile) =>
    (ctx: Context): Promise<Reply> => {
      if (ctx.request.basePath !== servedPath) forget();
      servedPath = ctx.request.basePath;
      return file.send(ctx);
    };
  module.get('/openapi.json', { name: 'json' }, serve(json));
  module.get('/openapi.yaml', { name: 'yaml' }, serve(yaml));
  if (exposeUi) addUiRoutes(module, uiPath, options.title);
  module.app.events.bind('after_route', forget);
  // A misspelt name should stop the app from starting, not fail the first reader.
  module.app.events.bind('startup', () => void document());
  const docs: DocsModule = {
    module,
    document,
    regroup(moduleName, destination): DocsModule {
      groups.set(moduleName, destination);
      forget();
      return docs;
    },
  };
  return docs;
}
