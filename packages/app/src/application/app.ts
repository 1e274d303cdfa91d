import type { Dispatcher } from '@weppy/dispatch';
import { checkOptions } from '@weppy/options';
import { addStaticRoute } from '../files/static-files.js';
import type { AppRoute } from '../routing/app-route.js';
import { RouteGroup } from '../routing/route-group.js';
import { answerFetch } from '../server/fetch.js';
import { type AppServer, Lifecycle, type ListenOptions } from '../server/lifecycle.js';
import { renderValues } from '../templates/render-view.js';
import type { TemplateSet } from '../templates/template-set.js';
import { View } from '../templates/view.js';
import { TestClient, type TestClientOptions } from '../testing/test-client.js';
import type { TranslationCatalogue } from '../translations/catalogue.js';
import type { Translate } from '../translations/lazy-text.js';
import { AppModule } from './app-module.js';
import { type AppEvents, AppState } from './app-state.js';
import { type AppCommand, type AppCommandOptions, makeCommand } from './commands.js';
import { type AppExtension, loadExtension } from './extensions.js';
import type { Logger } from './logger.js';
import { type AppOptions, readBaseUrl } from './options.js';

/**
 * A web application: the outermost module, and the means to run it.
 *
 * @example
 * ```ts
 * const app = new App({ root: import.meta.dirname });
 * app.get('/hello/<name>', (ctx) => `Hello, ${ctx.params.name}`);
 * await app.listen({ port: 8000 });
 * ```
 */
export class App extends AppModule {
  /** The folder that holds `templates/`, `static/` and `languages/`. */
  readonly root: string;
  readonly debug: boolean;
  readonly log: Logger;
  readonly events: Dispatcher<AppEvents>;
  /** The languages on offer, the default first. */
  readonly languages: readonly string[];
  readonly #appState: AppState;
  readonly #templates: TemplateSet;
  readonly #lifecycle: Lifecycle;
  readonly #commands = new Map<string, AppCommand>();
  readonly #extensions = new Set<string>();

  constructor(options: AppOptions = {}) {
    const appState = new AppState(options);
    const group = new RouteGroup(appState, undefined, '', options);
    super(group);
    this.root = appState.settings.root;
    this.debug = appState.settings.debug;
    this.log = appState.log;
    this.events = appState.events;
    this.languages = appState.translations.languages;
    this.#appState = appState;
    this.#templates = appState.templates.within(group.templateRoots, group.templateRoots);
    this.#lifecycle = new Lifecycle(appState, this);
    if (options.static !== false) addStaticRoute(group, options.static ?? {});
  }

  /** The public address that links use; set it later if the port is not known at first. */
  get baseUrl(): string | null {
    const { baseOrigin, basePath } = this.#appState.settings;
    return baseOrigin === null ? null : baseOrigin + basePath;
  }

  set baseUrl(url: string | null) {
    Object.assign(this.#appState.settings, readBaseUrl(url, this.prefix));
  }

  get commands(): ReadonlyMap<string, AppCommand> {
    return this.#commands;
  }

  /**
   * Every route, in the order of definition.
   *
   * @example
   * ```ts
   * for (const { methods, paths } of app.routes()) console.log(methods, paths);
   * ```
   */
  routes(): AppRoute[] {
    return [...this.#appState.routes];
  }

  /**
   * Adds a command to the `weppy` command line.
   *
   * @example
   * ```ts
   * app.command('count', async () => console.log(await Post.all().count()));
   * ```
   */
  command(name: string, run: AppCommand['run']): this;
  command(name: string, options: AppCommandOptions, run: AppCommand['run']): this;
  command(name: string, second: AppCommandOptions | AppCommand['run'], third?: unknown): this {
    if (this.#commands.has(name)) throw new Error(`There is already a command named "${name}".`);
    const [options, run] = typeof second === 'function' ? [{}, second] : [second, third];
    this.#commands.set(name, makeCommand(name, options, run));
    return this;
  }

  /**
   * Loads an extension, and returns what its `load` returns.
   *
   * @example
   * ```ts
   * app.extend({ name: 'health', load: (app) => app.get('/health', () => 'ok') });
   * ```
   */
  extend<Config extends object, Api>(
    extension: AppExtension<Config, Api>,
    config: Partial<NoInfer<Config>> = {},
  ): Api {
    return loadExtension(this, this.#extensions, extension, config);
  }

  /**
   * Adds catalogues by language, beneath the app's own files; it switches no language on.
   *
   * @example
   * ```ts
   * app.addTranslations({ it: { Hello: 'Ciao' } });
   * ```
   */
  addTranslations(catalogues: Record<string, TranslationCatalogue>): this {
    this.#appState.translations.add(catalogues);
    return this;
  }

  /**
   * The translation function of the language on offer that is closest to this one.
   *
   * @example
   * ```ts
   * const translate = app.translator('it');
   * translate('Hello, {name}', { name: 'Ada' });
   * ```
   */
  translator(language?: string): Translate {
    return this.#appState.translations.translator(this.#offered(language));
  }

  hasTemplate(name: string): boolean {
    return this.#templates.find(name) !== null;
  }

  /**
   * Renders a template outside any request, and so without the injectors.
   *
   * @example
   * ```ts
   * const text = await app.render('welcome.txt', { user }, { language: 'it' });
   * ```
   */
  async render(
    name: string,
    values: object = {},
    options: { language?: string; fallback?: string } = {},
  ): Promise<string> {
    checkOptions('render()', options, ['language', 'fallback']);
    const language = this.#offered(options.language);
    const url: App['url'] = (route, params, rest) => this.url(route, params, { language, ...rest });
    const helpers = { url, T: this.translator(language) };
    const view = new View({ name, from: this.#templates }, values, { fallback: options.fallback });
    const all = { ...helpers, language, ...this.#appState.viewEnv, ...values };
    return String(await renderValues(this.#appState, view, all, helpers));
  }

  /** Sends the start-up events, once; `listen` and `fetch` call it. */
  start(): Promise<void> {
    return this.#lifecycle.start();
  }

  /**
   * Serves the app over HTTP.
   *
   * @example
   * ```ts
   * const server = await app.listen({ port: 8000 });
   * console.log(server.url); // http://127.0.0.1:8000
   * ```
   */
  listen(options: ListenOptions = {}): Promise<AppServer> {
    return this.#lifecycle.listen(options);
  }

  /**
   * Closes every server, letting requests in flight finish, then sends `shutdown`.
   *
   * @example
   * ```ts
   * app.events.bind('shutdown', () => db.close());
   * await app.close();
   * ```
   */
  close(): Promise<void> {
    return this.#lifecycle.close();
  }

  /**
   * The app as a fetch handler; `address` is the client's.
   *
   * @example
   * ```ts
   * const response = await app.fetch(new Request('http://localhost/posts'));
   * ```
   */
  readonly fetch = async (request: Request, info?: { address?: string }): Promise<Response> => {
    if (typeof request?.url !== 'string') {
      throw new TypeError(
        'fetch() takes a Request. To ask for a path, use app.testClient().get(path).',
      );
    }
    await this.start();
    // Some runtimes pass an object of their own as the second argument.
    const address = typeof info?.address === 'string' ? info.address : '';
    return answerFetch(this.#appState, request, address, this.#lifecycle.fetchedEvents);
  };

  /**
   * A client that calls the app in this process and keeps its cookies.
   *
   * @example
   * ```ts
   * const client = app.testClient();
   * const { status } = await client.post('/posts', { form: { title: 'Hello' } });
   * ```
   */
  testClient(options?: TestClientOptions): TestClient {
    return new TestClient(this, options);
  }

  #offered(language: string | undefined): string {
    const { translations } = this.#appState;
    return (language && translations.closest(language)) || translations.defaultLanguage;
  }
}
