#!/usr/bin/env python3
"""Time basenc against baselines in the same run, and print the ratios."""
# SPDX-License-Identifier: GPL-3.0-or-later

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import render
from measure import Inputs, Result, measure, peak_memory, settle, shell
from rows import ROWS

HERE = Path(__file__).resolve().parent


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("basenc", type=Path, help="the program to measure")
    parser.add_argument("--only", default="", metavar="REGEX", help="just the sections or rows that match")
    parser.add_argument("--mib", type=int, default=256, help="the size of the random data (default 256)")
    parser.add_argument("--rounds", type=int, default=7, help="how often to time each row (default 7)")
    parser.add_argument("--best", action="store_true", help="compare best times and not medians, for a busy machine")
    parser.add_argument("--gnu", type=Path, metavar="PROGRAM", help="GNU's basenc (default: the first on the PATH)")
    parser.add_argument("--mailbox", type=Path, metavar="MBOX", help="real mail, for the row that lists it")
    parser.add_argument("--no-peers", action="store_true", help="leave out the other programs")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="draw the chart in this file")
    return parser.parse_args()


def find_gnu() -> str:
    """Return GNU's basenc, which ours may be shadowing."""
    for directory in os.get_exec_path():
        program = shutil.which("basenc", path=directory)
        if program and "coreutils" in subprocess.check_output([program, "--version"], text=True):
            return program
    sys.exit("benchmark: needs GNU basenc, to make and check the data")


def prepare(mebibytes: int) -> Inputs:
    """Fill the current directory with what every row needs."""
    shell(f"head -c {mebibytes}M /dev/urandom >made-raw")
    settle("raw")
    shell("echo 'int main (void) { return 0; }' | ${CC:-cc} -O2 -x c -o empty -")
    shell('${CC:-cc} -O2 -o gmp-base58 "$SRCDIR/build-aux/bench/gmp-base58.c" -lgmp')
    return Inputs(raw="raw")


def run(arguments: argparse.Namespace) -> list[Result]:
    inputs = prepare(arguments.mib)
    results: list[Result] = []
    for row in ROWS:
        if not re.search(arguments.only, f"{row.section}: {row.title}"):
            continue
        result = measure(row, inputs, arguments.rounds, not arguments.no_peers, arguments.best)
        if not result:
            continue
        if not results or results[-1].row.section != row.section:
            print(f"\n### {row.section}\n\n{render.HEADING}")
        print(render.table_row(result), flush=True)
        results.append(result)
    if re.search(arguments.only, "Peak memory"):
        print(f"\n### Peak memory\n\n{render.memory_table(peak_memory(inputs))}")
    return results


def main() -> None:
    arguments = parse_arguments()
    for tool in ("hyperfine", "perl", "time"):
        if not shutil.which(tool):
            sys.exit(f"benchmark: needs {tool}; build-aux/quickstart bench installs it")
    gnu = str(arguments.gnu.absolute()) if arguments.gnu else find_gnu()
    os.environ.update(B=str(arguments.basenc.resolve()), GNU=gnu, SRCDIR=str(HERE.parent.parent))
    os.environ["REAL_MAIL"] = str(arguments.mailbox.resolve()) if arguments.mailbox else ""
    kernel = os.environ.get("BASENC_KERNEL") or shell('"$B" --kernels').split()[0]
    os.environ.update(BENCH_KERNEL=kernel, LC_ALL="C.UTF-8")
    chart = arguments.chart and arguments.chart.resolve()

    gnu_version = shell('"$GNU" --version').splitlines()[0].split()[-1]
    print(f"Kernel {kernel}, {arguments.mib} MiB of random bytes, GNU basenc {gnu_version}.")
    with tempfile.TemporaryDirectory(prefix="basenc-bench-") as directory:
        os.chdir(directory)
        results = run(arguments)
    if chart:
        chart.write_text(render.chart(results, kernel, gnu_version))


if __name__ == "__main__":
    main()
