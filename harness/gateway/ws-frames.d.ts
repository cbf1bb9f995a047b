import type { Writable } from 'node:stream';

// `ws` exports these, and `@types/ws` does not declare them.
declare module 'ws' {
  export class Receiver extends Writable {
    constructor(options: {
      isServer: boolean;
      extensions: Record<string, PerMessageDeflate>;
      maxPayload: number;
      skipUTF8Validation: boolean;
    });
  }
  export class PerMessageDeflate {
    constructor(options: { isServer: boolean; maxPayload: number });
    params: object;
    cleanup(): void;
  }
}
