/** Whether a request with this method may change something on its server. */
export const isWriteMethod = (method: string): boolean =>
  !/^(GET|HEAD|OPTIONS|QUERY|SEARCH|PROPFIND|REPORT)$/i.test(method);
