// Finds the entries of the three deprecation options that can have no effect. They are worth a warning, not a failure.
import { DEPRECATIONS, type Deprecation, type DeprecationId } from './deprecations.js';

type Lists = Partial<Record<`${'fatal' | 'silence' | 'future'}Deprecations`, readonly DeprecationId[]>>;

const statusOf = (id: DeprecationId): Deprecation['status'] => DEPRECATIONS[id].status;

export function idleDeprecationOptions(lists: Lists): string[] {
  const { fatalDeprecations = [], silenceDeprecations = [], futureDeprecations = [] } = lists;
  const messages: string[] = [];
  for (const id of fatalDeprecations) {
    if (statusOf(id) === 'obsolete') {
      messages.push(`The ${id} deprecation is obsolete. Remove it from fatalDeprecations.`);
    } else if (statusOf(id) === 'future' && !futureDeprecations.includes(id)) {
      messages.push(`The ${id} deprecation is not active yet. To make it fatal, also add it to futureDeprecations.`);
    } else if (silenceDeprecations.includes(id)) {
      messages.push(`The ${id} deprecation is both fatal and silenced. It stays fatal.`);
    }
  }
  for (const id of silenceDeprecations) {
    if (statusOf(id) === 'obsolete') {
      messages.push(`The ${id} deprecation is obsolete. Remove it from silenceDeprecations.`);
    } else if (statusOf(id) === 'user') {
      messages.push(`Silencing ${id} hides what libraries say of their own deprecations.`);
    } else if (statusOf(id) === 'future') {
      messages.push(`The ${id} deprecation is not active yet. Remove it from silenceDeprecations.`);
    }
  }
  for (const id of futureDeprecations) {
    if (statusOf(id) !== 'future') {
      messages.push(`The ${id} deprecation is already in force. Remove it from futureDeprecations.`);
    }
  }
  return messages;
}
