"""Run each pair of options over a few inputs, or over the given percentage of pairs.

A pair is refused before anything is written, or else:
- -o, reading from a pipe and --to change nothing else;
- what --list shows is what --select writes and --unpack saves.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import collections
import itertools
import os
import pathlib
import random
import re
import shutil
import string
import subprocess
import sys

ENCODINGS = "base64 base64url base32 base32hex base16 base2msbf base2lsbf base58 z85 ascii85 quoted-printable percent"
OPTIONS = [
    *("--" + name for name in ENCODINGS.split()),
    *"""--decode --forgiving --strict --ignore-garbage --to=base32 --to=pem --wrap=8 --break=0 --crlf --no-padding
    --lower --lines --null --envelope=pem --envelope=mime --envelope=page --label=X --list --select=2
    --select=*.pdf --include=*.pdf --include=embedded --exclude=1 --exclude=body --unpack=saved --unique
    --allow-empty --adjust-extension --fields=number,name,subject --shallow --utf8""".split(),
    "--alphabet=" + string.ascii_lowercase + string.ascii_uppercase + string.digits + "+/",
]
# These are tried with every pair, or convert nothing.
OTHER_OPTIONS = {"--output", "--input", "--kernels", "--help", "--version"}
ACTIONS = ("--list", "--unpack", "--fields", "--select")

Result = collections.namedtuple("Result", "status output messages files")
random.seed(27)
checks = collections.Counter()


def make_inputs():
    """Return pairs of a file and the options that it needs."""
    raw = [random.randbytes(size) for size in (24, 48, 12)]
    text = [base64.b64encode(value).decode() for value in raw]
    part = "--b\nContent-Type: {}\nContent-Transfer-Encoding: base64\n\n{}\n".format
    head = "Subject: s\nContent-Type: multipart/mixed; boundary=b\n\n"
    files = {
        "raw": b"".join(raw),
        "encoded": "\n".join(text).encode(),
        "page.html": "".join(f'<img src="data:image/png;base64,{value}">\n' for value in text).encode(),
        "damaged.eml": (head + part("a/b; name=a.pdf", text[0]) + part("a/b", text[1] + "A") + "--b--\n").encode(),
    }
    for name, contents in files.items():
        pathlib.Path(name).write_bytes(contents)
    envelopes = ["page.html", "damaged.eml", "chain.pem", "inbox.mbox", "invoice.eml"]
    return [("raw", ["--base64"]), ("encoded", ["--base64", "-d"])] + [
        (name, ["--envelope=auto", "-d"]) for name in envelopes
    ]


def filled_pipe(contents):
    """Return a pipe whose writer has finished, since a hint does not wait for the end."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    assert os.write(writer, contents) == len(contents)
    os.close(writer)
    return open(reader, "rb")


def run(*arguments, stdin=b""):
    with filled_pipe(stdin) as pipe:
        done = subprocess.run(["basenc", *arguments], stdin=pipe, capture_output=True)
    assert done.returncode in (0, 1), (arguments, done)
    files = {str(path): path.read_bytes() for path in pathlib.Path("saved").glob("*")}
    shutil.rmtree("saved", ignore_errors=True)
    return Result(done.returncode, done.stdout, done.stderr, files)


def is_refused(result):
    refused = result.messages.endswith(b"--help' for more information.\n")
    assert not refused or (result.status, result.output, result.files) == (1, b"", {}), result
    return refused


def expect(what, actual, expected, arguments):
    checks[what] += 1
    assert actual == expected, f"{what}: basenc {' '.join(arguments)}\n  gave {actual}\n  not {expected}"


def check_pipe(options, name, plain):
    expect("pipe", run(*options, stdin=pathlib.Path(name).read_bytes()), plain, options + [name])


def check_output_file(options, name, plain):
    file = pathlib.Path("result")
    file.write_bytes(b"old")
    result = run(*options, "-o", str(file), name)
    expected = (plain._replace(output=b""), b"old" if plain.status else plain.output)
    expect("-o", (result, file.read_bytes()), expected, options + [name])


def check_recoding(options, name, plain):
    result = run(*options, "--to=base16", name)
    if is_refused(result):
        return
    # A hint may differ, since it must go with --to as well.
    reports = [re.sub(rb"basenc: hint: .*\n", b"", each.messages) for each in (result, plain)]
    expect("--to", (result.status, reports[0]), (plain.status, reports[1]), options + [name])
    assert b"not all are whole" not in result.messages or name == "damaged.eml", (options, name, result)
    if plain.status == 0:
        end = b"\0" if "--null" in options else b"\n" if "--lines" in options else b""
        values = [bytes.fromhex(line) + end for line in result.output.decode().splitlines()]
        expect("--to", b"".join(values), plain.output, options + [name])


def check_payloads(options, name):
    """Compare the three actions, under the other OPTIONS."""
    select = [option for option in options if option.startswith("--select")]
    common = [option for option in options if not option.startswith(ACTIONS)]
    saving = [option for option in common if option in ("--unique", "--adjust-extension")]
    common = [option for option in common if option not in saving]
    listed = run(*common, *select, "--fields=number,size,role", name)
    if is_refused(listed):
        return
    unpacked = run(*common, *select, *saving, "--unpack=saved", "--fields=number,path", name)
    paths = dict(line.split("\t") for line in unpacked.output.decode().splitlines())
    arguments = options + [name]
    expect("--unpack", sorted(paths.values()), sorted(unpacked.files), arguments)

    common = [option for option in common if option != "--allow-empty"]
    saved = []
    for line in listed.output.decode().splitlines():
        number, size, role = line.split("\t")
        written = run(*common, "--select=" + number, name)
        expect("--select", "-" if written.status else str(len(written.output)), size, arguments)
        is_repeated = "--unique" in saving and written.output in saved
        is_saved = size != "-" and (select or role != "body") and not is_repeated
        saved.append(unpacked.files.get(paths.pop(number, None)))
        expect("--unpack", saved[-1], written.output if is_saved else None, arguments)
    # --strict ends a list at a body that --unpack has no need to decode.
    if not (listed.status and "--strict" in options):
        expect("--unpack", paths, {}, arguments)


def main():
    offered = set(re.findall(r"^ +(?:-\w, )*(--[\w-]+)", run("--help").output.decode(), re.M))
    assert offered - OTHER_OPTIONS == {option.split("=")[0] for option in OPTIONS}, offered

    inputs = make_inputs()
    pairs = list(itertools.combinations(OPTIONS, 2))
    for pair in random.sample(pairs, len(pairs) * int(sys.argv[1]) // 100):
        for name, needed in inputs:
            options = needed + random.sample(pair, 2)
            plain = run(*options, name)
            if is_refused(plain):
                checks["refused"] += 1
                continue
            check_pipe(options, name, plain)
            check_output_file(options, name, plain)
            if "--to=pem" in options:
                continue
            if "-d" in needed and "--to=base32" not in pair:
                check_recoding(options, name, plain)
            if "--envelope=auto" in needed:
                check_payloads(options, name)
    print(checks)
    assert len(checks) == 6


main()
