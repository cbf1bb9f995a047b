export const address = () => location.href.replace(/#.*/, '');

/** Calls `listener` when a client router changes the history. `type` is that of the Navigation API. */
export function onAddressChange(listener: (type?: string) => void) {
  const { navigation } = globalThis as { navigation?: EventTarget };
  // In a browser that lacks the API, this may be an element with that id.
  if (navigation && 'currentEntry' in navigation) {
    navigation.addEventListener('currententrychange', (event) =>
      listener((event as { navigationType?: string }).navigationType),
    );
    return;
  }
  addEventListener('popstate', () => listener('traverse'), true);
  for (const type of ['push', 'replace'] as const) {
    const original = history[`${type}State`].bind(history);
    history[`${type}State`] = (...args) => {
      original(...args);
      listener(type);
    };
  }
}
