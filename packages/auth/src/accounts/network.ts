import { isIPv4, isIPv6 } from 'node:net';

/** What counts as one client: an IPv4 address, or the /64 that one IPv6 subscriber is given. */
export function networkOf(address: string): string {
  const [bare = ''] = address.split('%');
  if (isIPv4(bare) || !isIPv6(bare)) return address;
  // Not ipaddr.js, which takes `::1.2.3.4` for IPv4 and so would split one /64 into many clients.
  const [head = [], tail = []] = new URL(`http://[${bare}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => (half ? half.split(':') : []));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  if (groups.slice(0, 6).join(':') !== '0:0:0:0:0:ffff') return groups.slice(0, 4).join(':');
  const mapped = groups.slice(6).map((group) => Number.parseInt(group, 16));
  return mapped.flatMap((pair) => [pair >> 8, pair & 255]).join('.');
}
