/** A body above this size is streamed: the worker does not wait for its end. */
const STREAM_ABOVE_BYTES = 4 * 1024 * 1024;

/**
 * Reads a clone of the body as it arrives. `ended` resolves when the body is complete. `ready` resolves then too, or as
 * soon as the body is known to be too large to wait for. Both reject if the body is truncated. The page cannot cancel
 * the download until `stop` is called.
 */
export function readAhead(response: Response, onProgress?: () => void) {
  const { headers } = response;
  const length = Number(headers.get('content-length'));
  const reader = response.clone().body?.getReader();
  let startStreaming: (value?: unknown) => void;
  const large = new Promise((resolve) => (startStreaming = resolve));

  async function read() {
    let bytes = 0;
    while (reader) {
      if (Math.max(bytes, length) > STREAM_ABOVE_BYTES) startStreaming();
      const chunk = await reader.read();
      if (chunk.done) break;
      bytes += chunk.value.length;
      onProgress?.();
    }
    // Firefox ends some truncated bodies without an error.
    if (reader && bytes < length && response.type === 'basic' && !headers.has('content-encoding')) throw TypeError();
    return true;
  }

  const ended = read();
  const ready = Promise.race([large, ended]);
  return { ready, ended, stop: () => void reader?.cancel().catch(() => {}) };
}
