import path from 'node:path';

/** Throws if no browser could show a window. The browser's own error for that is a page of log. */
export function checkCanShowWindow(env = process.env, platform = process.platform): void {
  if (/headless[-_]shell/i.test(path.basename(env.SWOFF_BROWSER ?? ''))) {
    throw new Error(
      `--headed needs a full browser, and SWOFF_BROWSER is the headless shell ${env.SWOFF_BROWSER}.\n\n` +
        'Set it to Chrome, Chromium or Edge, or unset it to let Swoff find one.',
    );
  }
  if (platform !== 'darwin' && platform !== 'win32' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new Error(
      '--headed needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set.\n\n' +
        'Run it on a desktop. Or use "swoff check --trace", and look at the recording elsewhere.',
    );
  }
}
