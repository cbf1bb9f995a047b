const FILE_ENDING =
  /^[^?#]*\.([cm]?js|css|json|webmanifest|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|txt|xml|csv|pdf|zip|bin)([?#]|$)/i;

export const header = (message: Request | Response | undefined, name: string) => message?.headers.get(name) ?? '';
export const isHtml = (response: Response) => /^text\/html/i.test(header(response, 'content-type'));
export const isOpaque = (response: Response) => response.type === 'opaque';
export const isEndless = (response: Response) => /event-stream|mixed-replace/.test(header(response, 'content-type'));
export const variesByAuthorization = (response: Response) => /authorization/i.test(header(response, 'vary'));
export const isNavigation = (request?: Pick<Request, 'mode'>) => request?.mode === 'navigate';
export const isHead = (request: Pick<Request, 'method'>) => request.method === 'HEAD';

/** The same response with no URL and no `redirected` flag. The browser then gives it the URL of the request. */
export const withoutUrl = (response: Response) => new Response(response.body, response);

/** Whether the request is for a script, a stylesheet or a web worker. */
export const isCode = (request: Pick<Request, 'destination'>) => /script|style|worker/.test(request.destination);

/** Whether the URL names a kind of file that is never a page. */
export const isFile = (url: string) => FILE_ENDING.test(url);
