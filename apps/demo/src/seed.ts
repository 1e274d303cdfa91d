import { Follow, Message, User } from './models.js';
import { settings } from './settings.js';
import { app, auth, db } from './site.js';

const accounts = {
  heron: 'Stands very still. Moderates this place.',
  otter: 'Collects flat stones.',
  wren: 'Small bird, strong opinions.',
};

const conversation = [
  ['heron', 'Welcome to Murmur, a microblog built with weppy. We are its sample accounts.'],
  ['otter', 'Found a perfectly flat stone today. No further questions.'],
  ['wren', 'Everything here is also JSON, at /api/v1/messages and /api/message/.'],
  ['heron', 'Fourth hour at the weir. The fish suspect nothing.'],
  ['otter', '@heron the fish have been talking about you all morning.'],
  ['wren', 'Buongiorno! Il sito parla anche italiano: il link è in fondo alla pagina.'],
  ['otter', 'Tried posting <script>alert(1)</script> and it stayed text. Disappointing.'],
  ['heron', 'The river is up a hand since yesterday. Mind the stepping stones.'],
  ['wren', 'Built six nests this spring. Using one.'],
  ['otter', 'Lost the stone. Taking some time for myself.'],
  ['wren', '@otter it is under your arm.'],
  ['heron', 'Sign up, write something, add a picture. Mention @wren if you want an argument.'],
] as const;

async function seed(): Promise<void> {
  // The lock and the unique name make one of several starting workers do this, once.
  const moderators = await auth.addGroup('moderators');
  await auth.models.group.get(moderators.id, { lock: true });
  if (await User.all().exists()) return;

  const password = settings.samplePassword;
  const ids = { heron: 0, otter: 0, wren: 0 };
  for (const username of ['heron', 'otter', 'wren'] as const) {
    const email = `${username}@example.com`;
    ids[username] = await User.insert({ email, password, username, bio: accounts[username] });
  }
  for (const [index, [name, text]] of conversation.entries()) {
    const createdAt = new Date(Date.now() - (conversation.length - index) * 47 * 60_000);
    await Message.insert({ user: ids[name], text, createdAt });
  }
  await Follow.insert({ follower: ids.heron, followed: ids.wren });
  await auth.addMembership(moderators, ids.heron);
  app.log.info(`Sample moderator: heron@example.com, password ${password}`);
}

app.events.bind('startup', () => db.transaction(seed));
