import { docsModule, RestApi, restModule, userAuthentication } from '@weppy/core';
import { Message, User } from './models.js';
import { app, auth } from './site.js';

const publicFields = ['id', 'username', 'bio', 'avatar'] as const;

// Anyone may read. Writing takes a login or HTTP Basic, and only the author may change a message.
const messages = {
  dbset: () => Message.visible(),
  auth: userAuthentication(auth),
  ownerField: 'user',
  allowedIncludes: ['user'],
} as const;

// The Emmett-REST protocol.
const v1 = app.module('v1', { prefix: '/api/v1' });
restModule(v1, Message, {
  ...messages,
  defaultSort: '-id',
  allowedSorts: ['id', 'createdAt'],
  queryAllowedFields: ['id', 'text', 'createdAt', 'user', 'user.username'],
  related: { user: { serializer: { attributes: publicFields } } },
});

// The flask-peewee protocol.
const api = new RestApi(app, { prefix: '/api' });
api.register(Message, messages);
api.register(User, { fields: publicFields, allowedMethods: ['GET'] });

docsModule(app, { title: 'Murmur', version: '1' });
