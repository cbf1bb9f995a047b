import { expect, test } from '@playwright/test';
import { withCacheName } from '../../../harness/worker-script/constants';
import { decodeText } from '../../../harness/base/decode-text';

test.describe('CACHE_NAME is rewritten, and nothing else', { tag: '@node' }, () => {
  const forms = {
    'single quotes': "const CACHE_NAME = 'v1';",
    'a template': 'let CACHE_NAME = `v1`',
    'CRLF and comments': "// CACHE_NAME = 'v0'\r\nvar /* name */ CACHE_NAME\r\n  = 'v1'; // 'v1'\r\n",
    minified: '(()=>{const a="CACHE_NAME=1",CACHE_NAME=\'v1\',b=2})();',
    'a module': "import './a.js'; export const CACHE_NAME = 'v1'; await 0;",
    'a global': "self.CACHE_NAME = 'v1';",
    'a shadow in a function': "function f() { const CACHE_NAME = 'inner'; }\nconst CACHE_NAME = 'v1';",
    'text in other scripts': "/* 潮 🌊 */ const CACHE_NAME = 'v1';",
  };
  for (const [name, source] of Object.entries(forms)) {
    test(name, () => expect(withCacheName(source, 'a"b')).toBe(source.replace(/['`]v1['`]/, '"a\\"b"')));
  }

  test('a computed name', () => {
    expect(withCacheName("const V = 1, CACHE_NAME = 'v' + V;", 'v2')).toBe('const V = 1, CACHE_NAME = "v2";');
  });

  test('a mention is no declaration', () => {
    expect(withCacheName('const s = "const CACHE_NAME = \'v1\'"; config.CACHE_NAME = 1;', 'v2')).toBeUndefined();
  });

  test('a file is read by its byte-order mark', () => {
    const little = Buffer.from('\uFEFFé', 'utf16le');
    const files = [Buffer.from('é'), Buffer.from('\uFEFFé'), little, Buffer.from(little).swap16()];
    expect(files.map(decodeText)).toEqual(['é', 'é', 'é', 'é']);
  });
});
