// The host's functions in one compilation: calls to them, and the ids of the functions and mixins that travel as values.
import { nameInSignature } from '../interop/signature.js';
import type { PackedCallable } from '../interop/calls/packing.js';
import type { CallAnswer, CallQuestion } from '../interop/calls/questions.js';
import type { FunctionCallRequest, FunctionCallResponse } from './messages.js';
import { missingField, ProtocolError } from './protocol-error.js';
import type { HostFunction } from './value-messages.js';
import { type CallableIds, type CallableType, CallValues } from './values.js';

/** A global function goes by its name, and one that the host returned as a value by the id that it gave. */
type Callee = Pick<FunctionCallRequest, 'name' | 'functionId'>;

export interface Call {
  readonly request: Omit<FunctionCallRequest, 'id'>;
  read(response: FunctionCallResponse): CallAnswer;
}

export class HostFunctions implements CallableIds {
  /** By the id that the engine asks for. */
  private readonly callees: Callee[];
  private readonly returned = new Map<string, PackedCallable>();
  /** What the host was sent, by the id that it was given. */
  private readonly sent: { readonly type: CallableType; readonly callable: PackedCallable }[] = [];
  private readonly sentIds = new Map<string, number>();

  /** Throws a `SassError` for a signature that does not parse. */
  constructor(signatures: readonly string[]) {
    this.callees = signatures.map((signature) => ({ name: nameInSignature(signature) }));
  }

  call({ id, args }: CallQuestion): Call {
    const values = new CallValues(this);
    return {
      request: { ...this.callees[id], arguments: args.map((argument) => values.write(argument)) },
      read: ({ success, accessedArgumentLists }) => {
        if (success === undefined) throw missingField('FunctionCallResponse.result');
        const keywordsRead = values.keywordsRead(accessedArgumentLists);
        return { value: values.read(success), keywordsRead, deprecatedUses: [], allowsShortClamp: true };
      },
    };
  }

  idOf(type: CallableType, callable: PackedCallable): number {
    const key = `${type} ${callable.home} ${callable.id}`;
    if (!this.sentIds.has(key)) this.sentIds.set(key, this.sent.push({ type, callable }) - 1);
    return this.sentIds.get(key) as number;
  }

  withId(type: CallableType, id: number): PackedCallable {
    const sent = this.sent.at(id);
    if (sent?.type !== type) throw new ProtocolError('params', `This compilation sent no ${type} with the id ${id}.`);
    return sent.callable;
  }

  adopt({ id, signature }: HostFunction): PackedCallable {
    const key = `${id} ${signature}`;
    if (!this.returned.has(key)) {
      nameInSignature(signature);
      this.returned.set(key, { home: 'program', id: this.callees.push({ functionId: id }) - 1, signature });
    }
    return this.returned.get(key) as PackedCallable;
  }
}
