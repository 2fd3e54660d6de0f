#!/usr/bin/env python3
"""Wherever an earlier basenc ends with status 0, show how this one differs.

The inputs are the samples, the fuzzers' seeds and corpus, generated mail, and the
files below each DIRECTORY.  The status is 1 if there is any difference.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from multiprocessing import Pool
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2] / "tests"
# These are in the order of their enums.
ENCODINGS = "base64 base64url base32 base32hex base16 base2msbf base2lsbf z85 base58 ascii85 quoted-printable percent"
ENVELOPES = "pem data-uri mime basic thunder flashget qqdl auto uuencode header jwt sri page"
MODES = ("", "--forgiving", "-i", "--strict")
# The bytes that choose a job, before the input in a file of the fuzzers.
SEED_JOB_SIZE = 3
# For each fuzz target, the encodings or envelopes among which the first of them chooses.
FUZZED = {"decoders": ENCODINGS.split()[:-2], "quoted": ENCODINGS.split()[-2:], "envelopes": ENVELOPES.split()}
# Payloads after these are compared by --list and --unpack alone.
SELECTED_MAX = 20


@dataclass(frozen=True)
class Outcome:
    status: int
    output: bytes
    messages: bytes
    files: dict[str, bytes]


def run(program: Path, options: str, source: Path) -> Outcome:
    command = [str(program), *options.split(), str(source)]
    if "--unpack" not in options:
        done = subprocess.run(command, capture_output=True, check=False)
        return Outcome(done.returncode, done.stdout, done.stderr, {})
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(command, capture_output=True, check=False, cwd=scratch)
        files = {path.name: path.read_bytes() for path in Path(scratch).glob("out/*")}
    return Outcome(done.returncode, done.stdout, done.stderr, files)


def bare_commands(encodings: list[str]) -> Iterator[str]:
    for encoding in encodings:
        for records in ("", "--lines"):
            yield f"--{encoding} {records}"
            yield from (f"--{encoding} {records} -d {mode}" for mode in MODES)


def envelope_commands(earlier: Path, source: Path, kinds: list[str]) -> Iterator[str]:
    for kind in kinds:
        for mode in MODES[:2]:
            for choice in ("-d", "-d --lines", "--list", "--unpack=out"):
                yield f"--envelope={kind} {mode} {choice}"
    yield "--envelope=mime --shallow --list"
    yield "--envelope=mime --utf8 --select=* --unpack=out"
    count = run(earlier, "--envelope=auto --forgiving --list", source).output.count(b"\n")
    yield from (f"--envelope=auto --select={number + 1}" for number in range(min(count, SELECTED_MAX)))


def contrast(old: bytes, new: bytes) -> str:
    at = len(os.path.commonprefix([old, new]))
    return f"{len(old)} bytes, now {len(new)}; from offset {at}, {old[at:at + 40]!r}, now {new[at:at + 40]!r}"


def differences(old: Outcome, new: Outcome, with_messages: bool) -> Iterator[str]:
    if new.status != old.status:
        yield f"status {new.status}: {new.messages.decode(errors='replace').splitlines()[:1]}"
        return
    if new.output != old.output:
        yield f"output of {contrast(old.output, new.output)}"
    for name in sorted(old.files.keys() & new.files.keys()):
        if new.files[name] != old.files[name]:
            yield f"file {name!r} of {contrast(old.files[name], new.files[name])}"
    if with_messages and new.messages != old.messages:
        yield f"messages {old.messages!r:.200}, now {new.messages!r:.200}"


def commands_for(arguments: argparse.Namespace, source: Path) -> list[str]:
    earlier = arguments.earlier
    # A corpus is large, so read each of its files only as the fuzzer did.
    if source.parent.name == "fuzzed-as":
        kind = source.name.partition(".")[0]
        return list(envelope_commands(earlier, source, [kind]) if kind in FUZZED["envelopes"] else bare_commands([kind]))
    # Most of a large collection is mail, for which the other readers only fail.
    is_mail = not run(earlier, "--envelope=mime --list", source).status
    if is_mail and any(source.is_relative_to(directory) for directory in arguments.directories):
        return list(envelope_commands(earlier, source, ["auto", "mime"]))
    return [*bare_commands(ENCODINGS.split()), *envelope_commands(earlier, source, ENVELOPES.split())]


def compare(arguments: argparse.Namespace, source: Path) -> tuple[int, list[str]]:
    """Return the number of runs that were compared, and their differences."""
    earlier, later = arguments.earlier, arguments.later
    runs, found = 0, list[str]()
    for options in commands_for(arguments, source):
        old = run(earlier, options, source)
        if old.status == 0:
            runs += 1
            command = shlex.join([*options.split(), str(source)])
            new = run(later, options, source)
            found += [f"{command}: {text}" for text in differences(old, new, arguments.messages)]
    return runs, found


def make_inputs(scratch: Path, corpus: Path | None) -> None:
    (scratch / "fuzzed-as").mkdir()
    for path in corpus.glob("*/*") if corpus else []:
        data, kinds = path.read_bytes(), FUZZED[path.parent.name]
        if len(data) >= SEED_JOB_SIZE:
            kind = kinds[data[0] % 16 % len(kinds)]
            (scratch / "fuzzed-as" / f"{kind}.{path.name}").write_bytes(data[SEED_JOB_SIZE:])
    for seed in TESTS.glob("fuzz/seeds/*/*"):
        (scratch / f"seed-{seed.parent.name}-{seed.name}").write_bytes(seed.read_bytes()[SEED_JOB_SIZE:])
    subprocess.run([sys.executable, "-B", TESTS / "system/untidy_mail.py", scratch], check=True)


def parse_arguments() -> argparse.Namespace:
    def absolute(name: str) -> Path:
        if not os.path.exists(name):
            raise argparse.ArgumentTypeError(f"{name} does not exist")
        return Path(name).resolve()

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("earlier", type=absolute, help="the program whose results must stay")
    parser.add_argument("later", type=absolute, help="the program to check")
    parser.add_argument("directories", nargs="*", type=absolute, metavar="DIRECTORY")
    parser.add_argument("--corpus", type=Path, help="where 'make fuzz' has left its inputs, if it has run")
    parser.add_argument("--messages", action="store_true", help="compare standard error too")
    return parser.parse_intermixed_args()


def main() -> int:
    arguments = parse_arguments()
    os.environ["LC_ALL"] = "C"
    total = differing = 0
    with tempfile.TemporaryDirectory(prefix="basenc-compare-") as scratch, Pool() as pool:
        make_inputs(Path(scratch), arguments.corpus)
        directories = [TESTS / "samples", Path(scratch), *arguments.directories]
        sources = [path for top in directories for path in sorted(top.rglob("*")) if path.is_file()]
        for runs, found in pool.imap(partial(compare, arguments), sources):
            total += runs
            differing += len(found)
            for line in found:
                print(line, flush=True)
    print(f"{differing} differences in {total} runs on {len(sources)} files")
    return int(differing > 0 or total == 0)


if __name__ == "__main__":
    sys.exit(main())
