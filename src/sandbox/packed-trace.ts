/** A trace as text. Its steps share most of their parts, and each of those crosses once. */
import type { Trace, TraceStep } from '../trace/types.ts';

function mapParts(step: TraceStep, map: (part: unknown) => unknown): unknown {
  const heap = Object.fromEntries(Object.entries(step.heap).map(([id, object]) => [id, map(object)]));
  return { ...step, frames: step.frames.map(map), globals: map(step.globals), heap };
}

export function packTrace(trace: Trace): string {
  const parts = new Map<unknown, number>();
  const number = (part: unknown): unknown => parts.get(part) ?? parts.set(part, parts.size).size - 1;
  const steps = trace.steps.map((step) => mapParts(step, number));
  return JSON.stringify({ ...trace, steps, parts: [...parts.keys()] });
}

export function unpackTrace(text: string): Trace {
  const { steps, parts, ...rest } = JSON.parse(text);
  return { ...rest, steps: steps.map((step: TraceStep) => mapParts(step, (number) => parts[number as number])) };
}
