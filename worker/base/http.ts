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

/** The name of the first tag of some HTML, in lower case, such as `!doctype`. Empty if text comes first. */
export const firstTagOf = (html: string) =>
  /^<(!?\w+)/.exec(html.replace(/^(\s|<!--[^]*?-->|<\?[^>]*>)+/, ''))?.[1]!.toLowerCase() ?? '';

/** Whether the response is HTML that opens with a doctype, as no fragment does. It leaves the body unread. */
export const hasDoctype = async (response: Response) =>
  isHtml(response) && firstTagOf(await response.clone().text()) === '!doctype';
