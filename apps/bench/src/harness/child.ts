import { load, type Operation, type Server } from './contender.js';
import { allocation, answersOf, cpuTime, memory, time } from './probes.js';

const [contender, database] = JSON.parse(process.argv[2] as string);
const subject = await load<Server & Operation>(contender, database);

const commands = {
  url: () => subject.url,
  once: () => subject.run(subject.input(0)),
  answers: () => answersOf(subject),
  time: (milliseconds: number) => time(subject, milliseconds),
  allocation: () => allocation(subject),
  resident: () => process.memoryUsage.rss(),
  memory,
  cpuTime,
};

/** What the harness can ask of a contender's process. */
export type Commands = typeof commands;

process.on('message', async ([name, argument]: [keyof Commands, number]) => {
  process.send?.({ value: await commands[name](argument) });
});
process.on('disconnect', () => process.exit());
process.send?.({});
