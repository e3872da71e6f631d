// A breach of the protocol by the host. An error in a stylesheet is never one of these.

/** `parse`: the bytes are no message. `params`: the message breaks a rule. `internal`: the fault is ours. */
export type ProtocolErrorType = 'parse' | 'params' | 'internal';

export class ProtocolError extends Error {
  readonly type: ProtocolErrorType;

  constructor(type: ProtocolErrorType, message: string) {
    super(message);
    this.type = type;
  }
}

/** `field` is named as in the protocol's schema. */
export function missingField(field: string): ProtocolError {
  return new ProtocolError('params', `The field ${field} is required, but it is not set.`);
}
