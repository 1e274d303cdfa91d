// create accounts and notes

export const format = 1;

export function up(m) {
  m.createTable('users', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      createdAt: { type: 'datetime' },
      updatedAt: { type: 'datetime' },
      email: { type: 'string', length: 255 },
      password: { type: 'string', length: 512 },
      status: { type: 'string', length: 16, default: 'active' },
      approved: { type: 'bool', default: true },
      firstName: { type: 'string', length: 128 },
      lastName: { type: 'string', length: 128 },
    },
    primaryKey: ['id'],
    indexes: {
      users__email__unique: { columns: ['email'], unique: true },
    },
  });
  m.createTable('notes', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      title: { type: 'string', length: 80 },
      body: { type: 'text' },
      author: { type: 'int' },
      createdAt: { type: 'datetime' },
    },
    primaryKey: ['id'],
    foreignKeys: [{ columns: ['author'], table: 'users', references: ['id'], onDelete: 'cascade' }],
    indexes: {
      notes__author__idx: { columns: ['author'] },
    },
  });
  m.createTable('auth_groups', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      createdAt: { type: 'datetime' },
      updatedAt: { type: 'datetime' },
      role: { type: 'string', length: 255 },
      description: { type: 'text' },
    },
    primaryKey: ['id'],
    indexes: {
      auth_groups__role__unique: { columns: ['role'], unique: true },
    },
  });
  m.createTable('auth_memberships', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      createdAt: { type: 'datetime' },
      updatedAt: { type: 'datetime' },
      user: { type: 'int' },
      authGroup: { type: 'int' },
    },
    primaryKey: ['id'],
    foreignKeys: [
      { columns: ['user'], table: 'users', references: ['id'], onDelete: 'cascade' },
      { columns: ['authGroup'], table: 'auth_groups', references: ['id'], onDelete: 'cascade' },
    ],
    indexes: {
      auth_memberships__member: { columns: ['user', 'authGroup'], unique: true },
      auth_memberships__user__idx: { columns: ['user'] },
      auth_memberships__authGroup__idx: { columns: ['authGroup'] },
    },
  });
  m.createTable('auth_permissions', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      createdAt: { type: 'datetime' },
      updatedAt: { type: 'datetime' },
      authGroup: { type: 'int' },
      name: { type: 'string', length: 255 },
      tableName: { type: 'string', length: 128 },
      recordId: { type: 'string', length: 255 },
    },
    primaryKey: ['id'],
    foreignKeys: [
      { columns: ['authGroup'], table: 'auth_groups', references: ['id'], onDelete: 'cascade' },
    ],
    indexes: {
      auth_permissions__grant: {
        columns: ['authGroup', 'name', 'tableName', 'recordId'],
        unique: true,
      },
      auth_permissions__authGroup__idx: { columns: ['authGroup'] },
    },
  });
  m.createTable('auth_events', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      createdAt: { type: 'datetime' },
      updatedAt: { type: 'datetime' },
      user: { type: 'int', optional: true },
      action: { type: 'string', length: 64 },
      description: { type: 'text' },
      origin: { type: 'string', length: 64, default: 'auth' },
      clientIp: { type: 'string', length: 64 },
    },
    primaryKey: ['id'],
    foreignKeys: [{ columns: ['user'], table: 'users', references: ['id'], onDelete: 'cascade' }],
    indexes: {
      auth_events__user__idx: { columns: ['user'] },
    },
  });
  m.createTable('auth_logins', {
    columns: {
      digest: { type: 'string', length: 64 },
      user: { type: 'int' },
      passwordDigest: { type: 'string', length: 64 },
      remember: { type: 'bool', default: false },
      expiresAt: { type: 'datetime' },
    },
    primaryKey: ['digest'],
    foreignKeys: [{ columns: ['user'], table: 'users', references: ['id'], onDelete: 'cascade' }],
    indexes: {
      auth_logins__user__idx: { columns: ['user'] },
      auth_logins__expiresAt__idx: { columns: ['expiresAt'] },
    },
  });
  m.createTable('auth_tokens', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      digest: { type: 'string', length: 64 },
      user: { type: 'int' },
      purpose: { type: 'string', length: 32 },
      email: { type: 'string', length: 255 },
      passwordDigest: { type: 'string', length: 64 },
      language: { type: 'string', length: 64 },
      unsent: { type: 'bool', default: false },
      createdAt: { type: 'datetime' },
      expiresAt: { type: 'datetime' },
    },
    primaryKey: ['id'],
    foreignKeys: [{ columns: ['user'], table: 'users', references: ['id'], onDelete: 'cascade' }],
    indexes: {
      auth_tokens__digest__unique: { columns: ['digest'], unique: true },
      auth_tokens__user__idx: { columns: ['user'] },
      auth_tokens__expiresAt__idx: { columns: ['expiresAt'] },
    },
  });
  m.createTable('auth_throttles', {
    columns: {
      digest: { type: 'string', length: 64 },
      attempts: { type: 'int' },
      expiresAt: { type: 'datetime' },
    },
    primaryKey: ['digest'],
    indexes: {
      auth_throttles__expiresAt__idx: { columns: ['expiresAt'] },
    },
  });
  m.createTable('auth_api_tokens', {
    columns: {
      id: { type: 'int', autoIncrement: true },
      digest: { type: 'string', length: 64 },
      user: { type: 'int' },
      name: { type: 'string', length: 100 },
      passwordDigest: { type: 'string', length: 64 },
      createdAt: { type: 'datetime' },
      expiresAt: { type: 'datetime', optional: true },
      lastUsedAt: { type: 'datetime', optional: true },
    },
    primaryKey: ['id'],
    foreignKeys: [{ columns: ['user'], table: 'users', references: ['id'], onDelete: 'cascade' }],
    indexes: {
      auth_api_tokens__digest__unique: { columns: ['digest'], unique: true },
      auth_api_tokens__user__idx: { columns: ['user'] },
      auth_api_tokens__expiresAt__idx: { columns: ['expiresAt'] },
    },
  });
}

export function down(m) {
  m.dropTable('auth_api_tokens');
  m.dropTable('auth_throttles');
  m.dropTable('auth_tokens');
  m.dropTable('auth_logins');
  m.dropTable('auth_events');
  m.dropTable('auth_permissions');
  m.dropTable('auth_memberships');
  m.dropTable('auth_groups');
  m.dropTable('notes');
  m.dropTable('users');
}
