// The entry that the `weppy` command loads. Each import adds its part to the app.
import './api.js';
import './messages.js';
import './moderation.js';
import './notices.js';
import './people.js';
import './seed.js';

export { app, db } from './site.js';
