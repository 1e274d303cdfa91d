export { App } from './application/app.js';
export { AppModule } from './application/app-module.js';
export type { AppEvents } from './application/app-state.js';
export type { AppCommand, AppCommandArgument, AppCommandOptions } from './application/commands.js';
export type { AppExtension } from './application/extensions.js';
export type { Logger } from './application/logger.js';
export type { AppOptions, AppTimeouts } from './application/options.js';
export type { Context } from './context/context.js';
export { currentUser } from './context/current-user.js';
export { type RequestState, requestState } from './context/request-state.js';
export type { StaticOptions } from './files/static-files.js';
export type { UploadSource, UploadsOptions } from './files/uploads.js';
export type { CookieOptions } from './http/cookies.js';
export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export { Reply, type ReplyOptions } from './http/reply.js';
export { type CorsOptions, cors } from './pipeline/cors.js';
export type { Pipe, PipeFunction, PipeLike } from './pipeline/pipe.js';
export { requires } from './pipeline/requires.js';
export { service } from './pipeline/service.js';
export type { AppRequest } from './request/app-request.js';
export type { BodyLimits } from './request/body/limits.js';
export type { RequestPart } from './request/body/request-part.js';
export { abort } from './response/abort.js';
export type { FileReplyOptions } from './response/file-reply.js';
export { redirect } from './response/redirect.js';
export type { AppRoute } from './routing/app-route.js';
export type { AppModuleOptions, AppRouteOptions, Handler } from './routing/route-types.js';
export type { AppUrlOptions } from './routing/url.js';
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
