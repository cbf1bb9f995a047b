import type { Answer, Incoming } from '../http/exchange';
import { Credentials, type CredentialOptions } from './credentials';
import { Upstream, type UpstreamOptions } from './upstream';

export type ClientOptions = CredentialOptions & UpstreamOptions;

/** One device as real servers meet it. Every request to a release names its client, so that it has no other's credentials. */
export class Client {
  readonly credentials: Credentials;
  readonly upstream: Upstream;

  constructor(
    appOrigin: string,
    readonly options: ClientOptions,
  ) {
    this.credentials = new Credentials(appOrigin, options);
    this.upstream = new Upstream(options);
  }
}

/** A running server. */
export type Server = (request: Incoming, client: Client) => Promise<Answer>;
