// A fault in a plugin or in PostCSS. It fails the entry as a Sass error does, with a message and no JavaScript stack.
import { sketch } from '../interop/checks.js';
import type { TraceLine } from '../engine/diagnostics.js';

export class UserCodeError extends Error {
  constructor(
    message: string,
    readonly trace: readonly TraceLine[] = [],
  ) {
    super(message);
  }
}

export function wrongShape(subject: string, expected: string, value: unknown): UserCodeError {
  return new UserCodeError(`${subject} must be ${expected}, not ${sketch(value)}.`);
}

export function messageOf(thrown: unknown): string {
  const message = typeof thrown === 'string' ? thrown : (Object(thrown) as Error).message;
  return typeof message === 'string' && message !== '' ? message.split('\nRequire stack:')[0] : sketch(thrown);
}

/** Runs a user's code. What it throws is told after `problem`. */
export async function attempt<T>(problem: string, run: () => T): Promise<Awaited<T>> {
  try {
    return await run();
  } catch (thrown) {
    throw thrown instanceof UserCodeError ? thrown : new UserCodeError(`${problem}: ${messageOf(thrown)}`);
  }
}
