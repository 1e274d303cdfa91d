export { App } from './app.js';
export type { AppCommand, AppCommandArgument, AppCommandOptions } from './commands.js';
export type { Context } from './context.js';
export { abort, HttpError, type HttpErrorOptions } from './errors/http-error.js';
export type { AppExtension } from './extensions.js';
export type { FileReplyOptions } from './files/file-reply.js';
export type { StaticOptions } from './files/static-files.js';
export type { UploadSource, UploadsOptions } from './files/uploads.js';
export type { Logger } from './logger.js';
export type { AppOptions, AppTimeouts } from './options.js';
export { type CorsOptions, cors } from './pipeline/cors.js';
export type { Pipe, PipeFunction, PipeLike } from './pipeline/pipe.js';
export { type RequestState, requestState } from './pipeline/request-state.js';
export { requires } from './pipeline/requires.js';
export { service } from './pipeline/service.js';
export type { AppRequest } from './request/app-request.js';
export type { BodyLimits } from './request/body/limits.js';
export type { RequestPart } from './request/body/request-part.js';
export type { CookieOptions } from './response/cookies.js';
export { redirect } from './response/redirect.js';
export { Reply, type ReplyOptions } from './response/reply.js';
export { AppModule } from './routing/app-module.js';
export type { AppRoute } from './routing/app-route.js';
export type { AppModuleOptions, AppRouteOptions, Handler } from './routing/route-types.js';
export type { AppUrlOptions } from './routing/url.js';
export type { AppEvents } from './runtime.js';
export type { AppServer, ListenOptions } from './server/lifecycle.js';
export type { Injector } from './templates/injectors.js';
export type { View, ViewOptions } from './templates/view.js';
export {
  TestClient,
  type TestClientOptions,
  type TestRequestOptions,
  type TestResponse,
} from './testing/test-client.js';
export type { TranslationCatalogue } from './translations/catalogue.js';
export { type LazyText, T } from './translations/lazy-text.js';
