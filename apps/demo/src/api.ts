import { docsModule, RestApi, restModule, userAuthentication } from '@weppy/core';
import { Message, User } from './models.js';
import { app, auth } from './site.js';

// The policies in models.ts say who may do what. The guard lets a client log in by HTTP Basic.
const messages = {
  auth: userAuthentication(auth),
  allowedIncludes: ['user'],
} as const;

// The Emmett-REST protocol.
const v1 = app.module('v1', { prefix: '/api/v1' });
restModule(v1, Message, {
  ...messages,
  defaultSort: '-id',
  allowedSorts: ['id', 'createdAt'],
  queryAllowedFields: ['id', 'text', 'createdAt', 'user', 'user.username'],
});

// The flask-peewee protocol.
const api = new RestApi(app, { prefix: '/api' });
api.register(Message, messages);
api.register(User, { allowedMethods: ['GET'] });

docsModule(app, { title: 'Murmur', version: '1' });
