export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** One spelling for a URL or path whose characters may come raw or percent-encoded. */
export function decodeUrl(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}
