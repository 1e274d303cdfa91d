import { GCProfiler, getHeapStatistics } from 'node:v8';
import type { Operation } from './contender.js';

/** Microseconds for one call. */
export interface Timing {
  wall: number;
  cpu: number;
}

/** Bytes in use. */
export interface Memory {
  resident: number;
  /** The heap and its buffers after a full collection. */
  live: number;
}

const BATCH_MS = 5;
const LARGEST_BATCH = 2000;

/** Microseconds of CPU time that this process has used. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function heapInUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** The memory of this process; the resident size is read before the collection. */
export function memory(): Memory {
  const resident = process.memoryUsage.rss();
  // Buffers are counted as freed only by the collection after the one that finds them dead.
  globalThis.gc?.();
  globalThis.gc?.();
  return { resident, live: heapInUse() };
}

/** The results of the first calls, in their shared form. */
export async function answersOf(operation: Operation): Promise<unknown[]> {
  const answers: unknown[] = [];
  for (let index = 0; index < 12; index++) {
    const result = await operation.run(operation.input(index));
    answers.push(operation.answer ? operation.answer(result) : result);
  }
  return JSON.parse(JSON.stringify(answers));
}

/** Holds the latest result, so that the compiler cannot leave its making out. */
export const sink: { result?: unknown } = {};

async function runAll(operation: Operation, inputs: unknown[]): Promise<void> {
  for (const input of inputs) {
    const result = operation.run(input);
    // A synchronous contender pays for no promise.
    sink.result = result instanceof Promise ? await result : result;
  }
}

/** Calls an operation until it has used this much CPU time. */
export async function time(operation: Operation, milliseconds: number): Promise<Timing> {
  let [calls, wall, cpu, batch] = [0, 0, 0, 1];
  while (cpu < milliseconds * 1000) {
    const inputs = Array.from({ length: batch }, (_, index) => operation.input(calls + index));
    const cpuBefore = cpuTime();
    const before = performance.now();
    await runAll(operation, inputs);
    const taken = performance.now() - before;
    cpu += cpuTime() - cpuBefore;
    wall += taken;
    calls += batch;
    if (taken < BATCH_MS) batch = Math.min(batch * 2, LARGEST_BATCH);
  }
  return { wall: (wall * 1000) / calls, cpu: cpu / calls };
}

/** The bytes that one call allocates, whether or not it keeps them. */
export async function allocation(operation: Operation): Promise<number> {
  const inputs = Array.from({ length: 4 }, (_, index) => operation.input(index));
  const before = memory().live;
  const profiler = new GCProfiler();
  profiler.start();
  await runAll(operation, inputs);
  let bytes = heapInUse() - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    const [from, to] = [beforeGC.heapStatistics, afterGC.heapStatistics];
    bytes += from.usedHeapSize + from.externalMemory - to.usedHeapSize - to.externalMemory;
  }
  return bytes / inputs.length;
}
