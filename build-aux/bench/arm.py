#!/usr/bin/env python3
"""Estimate the cycles that basenc takes for each byte on ARM, without an ARM machine.

A static aarch64 build runs under qemu, which logs the blocks of code that it enters.
Those instructions, in that order, go through llvm-mca's model of each core.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import argparse
import base64
import random
import re
import subprocess
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import samples

CORES = {"Neoverse N1": "neoverse-n1", "Neoverse V2": "neoverse-v2"}
LLVM = "19"  # The first with a model of both.


class Work(NamedTuple):
    """Two runs, whose difference leaves out the cost of starting."""

    title: str
    options: str
    make_input: Callable[[int], bytes]  # Of about so many bytes.
    sizes: tuple[int, int] = (120_000, 360_000)


def encoded(encode: Callable[[bytes], bytes], ratio: float, width: int) -> Callable[[int], bytes]:
    def make(size: int) -> bytes:
        text = encode(random.randbytes(int(size / ratio) // 15 * 15))
        return b"".join(text[i : i + width] + b"\n" for i in range(0, len(text), width)) if width else text

    return make


def page(size: int) -> bytes:
    text = b"(data:a/b,c)"
    while len(text) < size:
        text += samples.markup()
    return text


WORK = [
    Work("base64, encode", "--base64", random.randbytes),
    Work("base64, encode, one line", "--base64 -w0", random.randbytes),
    Work("base64, decode", "--base64 -d", encoded(base64.b64encode, 4 / 3, 76)),
    Work("base64, decode, one line", "--base64 -d", encoded(base64.b64encode, 4 / 3, 0)),
    Work("base64, decode, first 64 KiB", "--base64 -d", encoded(base64.b64encode, 4 / 3, 76), (2000, 64_000)),
    Work("base32, encode", "--base32", random.randbytes),
    Work("base32, decode", "--base32 -d", encoded(base64.b32encode, 8 / 5, 76)),
    Work("base16, encode", "--base16", random.randbytes),
    Work("base16, decode", "--base16 -d", encoded(base64.b16encode, 2, 76)),
    Work("searching a page", "--envelope=page --list", page),
]


def disassemble(program: Path) -> dict[int, str]:
    """Map each address to its instruction, in a form that llvm-mca takes alone."""
    listing = subprocess.check_output(
        [f"llvm-objdump-{LLVM}", "--disassemble", "--no-show-raw-insn", "--mattr=+all", program], text=True
    )
    code = {}
    for address, text in re.findall(r"(?m)^ *([0-9a-f]+): +\t(.*)", listing):
        # The path is given, so where a jump leads does not matter, and a call is just a jump.
        jumps = re.match(r"(bl|blr|br|ret|svc)\b", text)
        code[int(address, 16)] = "b ." if jumps else re.sub(r"0x[0-9a-f]+ <.*", ".", text)
    return code


def trace(command: list[str], log: Path) -> list[int]:
    """Return the address of each instruction that COMMAND executes."""
    qemu = ["qemu-aarch64", "-cpu", "neoverse-n1", "-d", "in_asm,exec,nochain", "-D", str(log)]
    subprocess.run(qemu + command, stdout=subprocess.DEVNULL, check=True)
    text = log.read_text()
    listed = (re.findall(r"(?m)^0x([0-9a-f]+):", block) for block in text.split("\nIN:")[1:])
    lengths = {int(addresses[0], 16): len(addresses) for addresses in listed if addresses}
    starts = (int(start, 16) for start in re.findall(r"(?m)^Trace [^[]*\[\w+/(\w+)/", text))
    return [address for start in starts for address in range(start, start + 4 * lengths[start], 4)]


def cycles(instructions: str, core: str) -> int:
    report = subprocess.check_output(
        [f"llvm-mca-{LLVM}", "-mtriple=aarch64", f"-mcpu={core}", "-iterations=1", "-all-views=false"]
        + ["-summary-view", "-skip-unsupported-instructions=any"],
        input=instructions,
        stderr=subprocess.DEVNULL,
        text=True,
    )
    return int(report.split("Total Cycles:")[1].split()[0])


def totals(program: Path, code: dict[int, str], work: Work, size: int) -> list[int]:
    """Return the bytes of a run, its instructions, and its cycles on each core."""
    random.seed(1)
    with tempfile.TemporaryDirectory(prefix="basenc-arm-") as directory:
        source = Path(directory, "input")
        size = source.write_bytes(work.make_input(size))
        path = trace([str(program), *work.options.split(), str(source)], Path(directory, "log"))
    instructions = "\n".join(code.get(address, "nop") for address in path)
    with ThreadPoolExecutor() as pool:
        return [size, len(path), *pool.map(lambda core: cycles(instructions, core), CORES.values())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("basenc", type=Path, help="a static build for aarch64")
    parser.add_argument("--only", default="", metavar="REGEX", help="just the rows that match")
    arguments = parser.parse_args()

    code = disassemble(arguments.basenc)
    print(f"| For each input byte | instructions | {' | '.join(CORES)} |\n|---|{'--:|' * (1 + len(CORES))}")
    for work in WORK:
        if re.search(arguments.only, work.title):
            short, long = (totals(arguments.basenc, code, work, size) for size in work.sizes)
            size, *costs = (more - less for less, more in zip(short, long))
            print(f"| {work.title} | {' | '.join(f'{cost / size:.2f}' for cost in costs)} |", flush=True)


if __name__ == "__main__":
    main()
