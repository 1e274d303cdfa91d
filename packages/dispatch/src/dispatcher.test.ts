import { expect, it, vi } from 'vitest';
import { Dispatcher, HIGH, LOW, MIDDLE } from './index.js';

function recording(bindings) {
  const events = new Dispatcher();
  for (const [label, options] of Object.entries(bindings)) {
    events.bind('t', (_event, log) => log.push(label), options);
  }
  return (target) => {
    const log = [];
    events.call(null, target, log);
    return log.join('');
  };
}

it('passes the event and the arguments', () => {
  const events = new Dispatcher();
  const receiver = vi.fn(() => 1);
  events.bind('__proto__', receiver);
  expect(events.call('me', { topic: '__proto__', signal: 's' }, 1, 2)).toBeUndefined();
  expect(receiver.mock.calls).toEqual([[{ sender: 'me', topic: '__proto__', signal: 's' }, 1, 2]]);
  expect(events.get('me', 'constructor')).toBeUndefined();
});

it('orders by priority, then by binding', () => {
  const run = recording({
    a: { kind: LOW },
    b: {},
    c: { kind: MIDDLE },
    d: { kind: HIGH },
    e: { nice: 0 },
    f: { nice: 500 },
  });
  expect(run('t')).toBe('edbcfa');
});

it('filters by signal', () => {
  const run = recording({ a: { signal: 'x' }, b: {}, c: { signal: ['x', 'y'] } });
  const signals = [undefined, null, 'x', 'y', 'z', ''];
  expect(signals.map((signal) => run({ topic: 't', signal }))).toEqual([
    'abc',
    'abc',
    'abc',
    'bc',
    'b',
    'b',
  ]);
});

it.each([false, 0, ''])('takes %j as an answer', async (answer) => {
  const events = new Dispatcher();
  const late = vi.fn();
  for (const receiver of [() => null, () => {}, () => answer, late]) events.bind('t', receiver);
  expect(events.get(null, 't')).toBe(answer);
  events.bind('t', async () => null, { kind: HIGH });
  expect(await events.getAsync(null, 't')).toBe(answer);
  expect(late).not.toHaveBeenCalled();
});

it('awaits receivers in turn and stops at an error', async () => {
  const events = new Dispatcher();
  const log = [];
  events.bind('t', async () => log.push(await new Promise((done) => setTimeout(done, 0, 'slow'))));
  events.bind('t', () => log.push('quick'));
  events.bind('t', () => Promise.reject(new Error('broken')));
  events.bind('t', () => log.push('never'));
  await expect(events.callAsync(null, 't')).rejects.toThrow('broken');
  expect(log).toEqual(['slow', 'quick']);
});

it('refuses an asynchronous receiver in a synchronous call', () => {
  const events = new Dispatcher();
  events.bind('t', () => Promise.reject(new Error('late')));
  expect(() => events.call(null, 't')).toThrow('callAsync');
  expect(() => events.get(null, 't')).toThrow('getAsync');
});

it('unbinds one binding at a time', () => {
  const events = new Dispatcher();
  const receiver = vi.fn();
  const undo = events.bind('t', receiver);
  events.bind('t', receiver, { signal: 'a' });
  events.bind('t', receiver, { signal: 'b' });
  undo();
  undo();
  events.call(null, 't');
  expect(receiver).toHaveBeenCalledTimes(2);
  expect(events.unbind('t', receiver)).toBe(true);
  expect(['a', 'b'].map((signal) => events.has({ topic: 't', signal }))).toEqual([true, false]);
  expect([events.unbind('t', receiver), events.unbind('t', receiver)]).toEqual([true, false]);
  expect(events.has('t')).toBe(false);
});

it('applies changes made during a call from the next call on', () => {
  const events = new Dispatcher();
  const log = [];
  const undo = events.bind('t', () => {
    undo();
    events.bind('t', () => log.push('added'));
  });
  events.bind('t', () => log.push('kept'));
  events.call(null, 't');
  events.call(null, 't');
  expect(log).toEqual(['kept', 'kept', 'added']);
});

it('runs once for each topic and signal', () => {
  const events = new Dispatcher();
  let count = 0;
  events.bind('t', () => ++count);
  for (const signal of [undefined, undefined, 'a', 'a'])
    events.callOnce(null, { topic: 't', signal });
  expect(count).toBe(2);
  expect([events.getOnce(null, 't'), events.getOnce(null, 't')]).toEqual([3, 3]);
});

it('tries a failed once-only call again, and does not recurse', () => {
  const events = new Dispatcher();
  let count = 0;
  events.bind('t', () => {
    events.callOnce(null, 't');
    if (++count === 1) throw new Error('first');
  });
  expect(() => events.callOnce(null, 't')).toThrow('first');
  events.callOnce(null, 't');
  events.callOnce(null, 't');
  expect(count).toBe(2);
});

it('names mistakes', () => {
  const events = new Dispatcher();
  const bind = (options) => () => events.bind('t', () => {}, options);
  expect(bind({ kind: HIGH, nice: 1 })).toThrow('not both');
  expect(bind({ kind: 5 })).toThrow('use nice');
  expect(bind({ nice: Number.NaN })).toThrow('finite');
  expect(bind({ signal: [] })).toThrow('non-empty');
  expect(bind({ singal: 'a' })).toThrow('"singal"');
  expect(bind(HIGH)).toThrow('must be an object');
  expect(() => events.bind('t', 'module.receiver')).toThrow('function');
  expect(() => events.call('t')).toThrow('sender and then the topic');
  expect(() => events.call(null, { topic: 't', singal: 'a' })).toThrow('"singal"');
  expect(() => events.call(null, { topic: 't', signal: 1 })).toThrow('must be a string');
});
