/** How the specs start Firefox. */
export const FIREFOX_LAUNCH_OPTIONS = {
  firefoxUserPrefs: {
    // Firefox has no one switch for its own requests, so every name that it looks up leads to loopback.
    'network.dns.forceResolve': '127.0.0.1',
    // Each page gets a window. These save a fifth of the CPU time, which goes to drawing it and to spare processes.
    'browser.newtab.preload': false,
    'dom.ipc.processPrelaunch.enabled': false,
    'layout.frame_rate': 30,
    'ui.prefersReducedMotion': 1,
  },
};
