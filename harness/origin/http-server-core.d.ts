/**
 * The part of http-server that answers with a file. Its public wrapper ignores backpressure, and needs a port. This
 * path is private, so package.json pins the exact version.
 */
declare module 'http-server/lib/core' {
  type Middleware = (request: { url: string; method: string; headers: object }, response: object) => void;
  export default function core(options: { root: string; cache: string; showDir: boolean }): Middleware;
}
