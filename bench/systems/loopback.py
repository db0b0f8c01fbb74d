"""Finds out whether a server can be reached from other machines."""

import sys
from ipaddress import IPv6Address, ip_address
from pathlib import Path

TABLES = (Path("/proc/net/tcp"), Path("/proc/net/tcp6"))
_LISTENING = "0A"


def open_addresses(port: int) -> list[str]:
    """The addresses other than loopback on which something listens at that port."""
    found = []
    for table in filter(Path.exists, TABLES):
        for line in table.read_text().splitlines()[1:]:
            _, local, _, state, *_ = line.split()
            digits, _, number = local.partition(":")
            if state != _LISTENING or int(number, 16) != port:
                continue
            # The kernel prints words of 32 bits, in the machine's byte order.
            words = (int(digits[i : i + 8], 16) for i in range(0, len(digits), 8))
            address = ip_address(b"".join(w.to_bytes(4, sys.byteorder) for w in words))
            if isinstance(address, IPv6Address):
                address = address.ipv4_mapped or address
            if not address.is_loopback:
                found.append(str(address))
    return found
