import { createHash, generateKeyPairSync, randomBytes, webcrypto } from 'node:crypto';
import { isIP } from 'node:net';
import { createSecureContext, type SecureContext } from 'node:tls';

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const DAY_MS = 86_400_000;

// One key for this process. It never leaves memory, so trusting it trusts nobody else.
const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: ALGORITHM.namedCurve });
const spki = publicKey.export({ type: 'spki', format: 'der' });

/** The key's fingerprint, as Chromium's `--ignore-certificate-errors-spki-list` takes it. */
export const keyFingerprint = createHash('sha256').update(spki).digest('base64');

export interface Identity {
  /** Self-signed, in PEM. */
  certificate: string;
  /** In PEM. */
  key: string;
  context: SecureContext;
}

const identities = new Map<string, Promise<Identity>>();

/** What the gateway presents when a browser opens a TLS connection to `host`. */
export function identityFor(host: string): Promise<Identity> {
  const identity = identities.get(host) ?? createIdentity(host);
  identities.set(host, identity);
  return identity;
}

async function createIdentity(host: string): Promise<Identity> {
  // Loaded on first use: it is large, and most apps under test never speak TLS.
  const x509 = await import('@peculiar/x509');
  const { subtle } = webcrypto;
  const pkcs8 = privateKey.export({ type: 'pkcs8', format: 'der' });
  const keys = {
    publicKey: await subtle.importKey('spki', spki, ALGORITHM, true, ['verify']),
    privateKey: await subtle.importKey('pkcs8', pkcs8, ALGORITHM, false, ['sign']),
  };
  const created = await x509.X509CertificateGenerator.createSelfSigned(
    {
      // Firefox refuses two certificates with the same issuer and serial number.
      serialNumber: `01${randomBytes(15).toString('hex')}`,
      name: 'CN=Swoff gateway',
      notBefore: new Date(Date.now() - DAY_MS),
      notAfter: new Date(Date.now() + 30 * DAY_MS),
      signingAlgorithm: ALGORITHM,
      keys,
      extensions: [new x509.SubjectAlternativeNameExtension([{ type: isIP(host) ? 'ip' : 'dns', value: host }])],
    },
    webcrypto as Crypto,
  );
  const certificate = created.toString('pem');
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  return { certificate, key, context: createSecureContext({ cert: certificate, key }) };
}
