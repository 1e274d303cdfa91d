import { ruleMessages } from '../messages/catalogue.js';
import { mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { foldTyped } from '../parsers/typed-text.js';

/** Options of the `ip` type; for each class of address, true requires it and false refuses it. */
export interface IpOptions {
  version?: 4 | 6;
  min?: string;
  max?: string;
  private?: boolean;
  loopback?: boolean;
  linkLocal?: boolean;
  multicast?: boolean;
}

interface Address {
  text: string;
  version: 4 | 6;
  /** IPv4 is mapped into IPv6, so that `::ffff:10.0.0.1` is as private as `10.0.0.1`. */
  bits: bigint;
}

const CLASSES = {
  private: ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7'],
  loopback: ['127.0.0.0/8', '::1/128'],
  linkLocal: ['169.254.0.0/16', 'fe80::/10'],
  multicast: ['224.0.0.0/4', 'ff00::/8'],
} as const;

// A leading zero is refused, because some programs read it as octal. ipaddr.js is not used: it takes
// octal and hex octets, also inside IPv6, and reads `::10.0.0.1` as the private `10.0.0.1`.
const OCTET = /^(?:0|[1-9]\d{0,2})$/;

function readAddress(text: string): Address | undefined {
  const octets = text.split('.');
  if (octets.length === 4 && octets.every((octet) => OCTET.test(octet) && Number(octet) < 256)) {
    const bits = octets.reduce((all, octet) => (all << 8n) | BigInt(octet), 0xffffn);
    return { text, version: 4, bits };
  }
  if (!/^[\da-f:.]+$/i.test(text) || !URL.canParse(`http://[${text}]`)) return undefined;
  const halves = new URL(`http://[${text}]`).hostname.slice(1, -1).split('::');
  const [head = [], tail = []] = halves.map((half) => (half ? half.split(':') : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const bits = groups.reduce((all, group) => (all << 16n) | BigInt(`0x${group}`), 0n);
  return { text: text.toLowerCase(), version: 6, bits };
}

function declared(text: string): Address {
  return readAddress(text) ?? mistake(`"${text}" in the options of "ip" is not an IP address.`);
}

function networkTest(network: string): (bits: bigint) => boolean {
  const [start = '', size] = network.split('/');
  const { bits: first, version } = declared(start);
  const shift = BigInt((version === 4 ? 32 : 128) - Number(size));
  return (bits) => bits >> shift === first >> shift;
}

/** Makes the parser of IP addresses. */
export function ipParser(options: IpOptions): (input: unknown) => RuleOutcome<string> {
  const { version, min, max } = options;
  const tests: ((address: Address) => boolean)[] = [];
  if (version !== undefined) {
    if (version !== 4 && version !== 6) mistake('"version" of "ip" is 4 or 6.');
    tests.push((address) => address.version === version);
  }
  const low = min === undefined ? 0n : declared(min).bits;
  const high = max === undefined ? 1n << 128n : declared(max).bits;
  tests.push(({ bits }) => bits >= low && bits <= high);
  for (const [name, networks] of Object.entries(CLASSES)) {
    const wanted = options[name as keyof typeof CLASSES];
    if (wanted === undefined) continue;
    const members = networks.map(networkTest);
    tests.push(({ bits }) => members.some((contains) => contains(bits)) === wanted);
  }
  return (input) => {
    const address = readAddress(foldTyped(input, 45));
    return address && tests.every((test) => test(address))
      ? accept(address.text)
      : refuse(input, ruleMessages.ip);
  };
}
