#!/usr/bin/env python3
"""Checks from the probes' images what tables cost, and prints the figures as Markdown.

    check.py FOLDER_OF_IMAGES

The images must be built with `-Zemit-stack-sizes`.
"""

import re
import struct
import sys
from pathlib import Path

ALLOCATED, WRITABLE, FUNCTION = 2, 1, 2
FAST = 0x38000

# The bytes of data that each probe must have: its arrays or its text, and nothing else.
DATA = {
    "one_way": 1021 * 2,
    "both_ways": 2 * 1021 * 2,
    "self_inverse": 368 * 2,
    "narrow": 162,
    "in_place": 1000 * 2 + 100 * 2,
    "bits": 1021 * 2,
    "routed_bits": 2 * 10 * 64,
    "spec": len("redei, q = 1021, n = 11, a = alpha, invert = true"),
    "placed": 2 * 1021 * 2,
    "block": 0,
    "lte_formula": 188 * 4,
    "stream": 0,
    "round_robin": 0,
    "permute": 0,
    # These also have the handle and its table of methods, whose layout is the compiler's.
    "dyn_table": None,
    "dyn_table_ref": None,
    "dyn_formula": None,
}

# What data and code together must stay under.
FLASH = {
    "block": 200,
    "lte_formula": 1500,
    "round_robin": 400,
    "permute": 250,
    "dyn_table": 3000,
    "dyn_table_ref": 3300,
    "dyn_formula": 4000,
}


class Image:
    """The sections and functions of a little-endian 32-bit ELF file."""

    def __init__(self, path):
        file = path.read_bytes()
        (start,), (size, count, names) = struct.unpack_from("<I", file, 32), struct.unpack_from("<3H", file, 46)
        headers = [struct.unpack_from("<6I", file, start + k * size) for k in range(count)]

        def text(offset):
            return file[offset : file.index(0, offset)].decode()

        self.sections = {text(headers[names][4] + h[0]): (h[2], h[3], file[h[4] : h[4] + h[5]], h[5]) for h in headers}
        strings = next(h[4] for h in headers if text(headers[names][4] + h[0]) == ".strtab")
        symbols = struct.iter_unpack("<3I2BH", self.sections[".symtab"][2])
        self.functions = {text(strings + s[0]): s[2] for s in symbols if s[3] & 15 == FUNCTION}

    def size(self, section):
        return self.sections[section][3] if section in self.sections else 0

    def ram(self):
        return sum(size for flags, _, _, size in self.sections.values() if flags & ALLOCATED and flags & WRITABLE)

    def stack(self):
        """All frames added up, which bounds the stack since nothing recurses."""
        frames = re.findall(rb"....([\x80-\xff]*[\x00-\x7f])", self.sections[".stack_sizes"][2], re.DOTALL)
        return sum((byte & 127) << (7 * k) for frame in frames for k, byte in enumerate(frame))


def main():
    folder, failures = Path(sys.argv[1]), []
    base = Image(folder / "nothing")
    print("| Probe | Data | Code | Stack | RAM |\n|---|--:|--:|--:|--:|")
    for name, expected in DATA.items():
        image = Image(folder / name)
        rodata, fast, code = (image.size(section) - base.size(section) for section in [".rodata", ".fast", ".text"])
        print(f"| `{name}` | {rodata + fast} | {code} | {image.stack() - base.stack()} | {image.ram()} |")
        unwanted = [function for function in image.functions if re.search("alloc|panic|3fmt|unwind", function)]
        padding = 64 if name == "routed_bits" else 4
        checks = {
            "takes RAM": image.ram() == 0,
            "has start-up code": image.functions["Reset"] == base.functions["Reset"] and not image.size(".init_array"),
            f"links {unwanted}": not unwanted,
            f"has {rodata + fast} bytes of data, not {expected}": expected is None or 0 <= rodata + fast - expected < padding,
            "has its arrays in the wrong place": (fast, image.sections[".fast"][1]) == (expected, FAST) if name == "placed" else fast == 0,
            "has 200 bytes of code or more": code < 200 or name not in ["one_way", "narrow"],
            f"takes {rodata + code} bytes of flash": name not in FLASH or rodata + code < FLASH[name],
        }
        failures += [f"{name} {fault}" for fault, holds in checks.items() if not holds]
    sys.exit("\n".join(failures) or None)


main()
