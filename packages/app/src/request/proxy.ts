import { BlockList, isIP } from 'node:net';
import type { RequestSource } from './source.js';

/** Whether the peer at `address`, `hop` proxies away from the app, may speak for a client. */
export type ProxyTrust = (address: string, hop: number) => boolean;

/** Who asked for what, once trusted proxies are looked through. */
export interface Client {
  address: string;
  scheme: 'http' | 'https';
  host: string;
  /** The path that a proxy says it stripped, unchecked. */
  prefix?: string;
}

const NAMED_RANGES = new Map([
  ['loopback', ['127.0.0.0/8', '::1']],
  ['private', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

function trustRanges(ranges: readonly string[]): ProxyTrust {
  const list = new BlockList();
  for (const range of ranges.flatMap((it) => NAMED_RANGES.get(it) ?? it)) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
    const widest = familyOf(address) === 'ipv6' ? 128 : 32;
    if (!isIP(address) || Number(bits) > widest) {
      throw new TypeError(
        `"${range}" in trustProxy is not an address, a range such as 10.0.0.0/8, "loopback" or "private".`,
      );
    }
    list.addSubnet(address, Number(bits ?? widest), familyOf(address));
  }
  return (address) => isIP(address) !== 0 && list.check(address, familyOf(address));
}

/** The test that the `trustProxy` option stands for, or null when no proxy is trusted. */
export function compileTrust(option: boolean | number | readonly string[]): ProxyTrust | null {
  if (option === false || option === 0) return null;
  if (Array.isArray(option)) return trustRanges(option);
  if (option === true || (Number.isInteger(option) && Number(option) > 0)) {
    return (_address, hop) => hop < Number(option);
  }
  throw new TypeError(
    'trustProxy must be true, a number of proxies, or a list of their addresses.',
  );
}

/** One spelling for each address: no port, no brackets, IPv4 not wrapped in IPv6. */
function plainAddress(text: string): string {
  const address = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(text)?.slice(1).join('') ?? text;
  return address.toLowerCase().replace(/^::ffff:(?=[\d.]+$)/, '');
}

function listed(source: RequestSource, name: string): string[] {
  const values = source.header(name)?.split(',') ?? [];
  return values.map((it) => it.trim()).filter(Boolean);
}

/** Follows the X-Forwarded headers from the right, as far as proxies are trusted. */
export function identifyClient(source: RequestSource, trust: ProxyTrust | null): Client {
  const client: Client = {
    address: plainAddress(source.peer),
    scheme: source.secure ? 'https' : 'http',
    host: source.host,
  };
  if (!trust?.(client.address, 0)) return client;
  let hops = 0;
  for (const address of listed(source, 'x-forwarded-for').reverse().map(plainAddress)) {
    if (!isIP(address)) break;
    client.address = address;
    if (!trust(address, ++hops)) break;
  }
  const fromOutermost = (name: string): string | undefined => {
    const values = listed(source, name);
    return values[Math.max(0, values.length - Math.max(hops, 1))];
  };
  const scheme = fromOutermost('x-forwarded-proto')?.toLowerCase();
  if (scheme === 'http' || scheme === 'https') client.scheme = scheme;
  client.host = fromOutermost('x-forwarded-host') ?? client.host;
  client.prefix = fromOutermost('x-forwarded-prefix');
  return client;
}
