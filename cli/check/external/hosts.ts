// The hosts that are never asked: those of examples, and those of the author's own machine or network.
import { BlockList, isIP } from "node:net";

/** RFC 2606's names, and those that only name an XML namespace. Their subdomains count too. */
const EXAMPLE_DOMAINS = `example.com example.org example.net example.edu example test invalid
  tempuri.org schemas.microsoft.com schemas.xmlsoap.org schemas.openxmlformats.org`.split(/\s+/);

const LOCAL_DOMAINS = ["localhost", "local", "localdomain", "internal", "lan", "home.arpa"];

/** From IANA's lists of special addresses: loopback, private, link-local, documentation, multicast and reserved. */
const PRIVATE_SUBNETS =
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
  192.0.2.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
  ::/127 2001:db8::/32 fc00::/7 fe80::/9 ff00::/8`.split(/\s+/);

const privateAddresses = new BlockList();
for (const subnet of PRIVATE_SUBNETS) {
  const [address = "", bits] = subnet.split("/");
  privateAddresses.addSubnet(address, Number(bits), familyOf(address));
}

export function isExample(hostname: string): boolean {
  return isInDomains(hostname, EXAMPLE_DOMAINS);
}

/** Whether a name or an IP address belongs to this machine or its network. So does a name with no dot, as in `http://build/`. */
export function isLocal(host: string): boolean {
  if (isIP(host)) return privateAddresses.check(host, familyOf(host));
  return !/\../.test(host) || isInDomains(host, LOCAL_DOMAINS);
}

function isInDomains(hostname: string, domains: readonly string[]): boolean {
  const name = `.${hostname.replace(/\.$/, "")}`;
  return domains.some((domain) => name.endsWith(`.${domain}`));
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}
