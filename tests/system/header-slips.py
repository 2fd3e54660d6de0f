"""One slip in the headers of a good mail gives its attachment whole, or status 1.

The exception is a line of nothing but symbols.  That may be the start of the base64,
after a lost empty line, so it needs only a warning.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import random
import re
import subprocess
import sys
from collections import Counter

STRAY_LINES = ["X-Spam Score: 1", "report", 'report.pdf"', "(added by the gateway)", ">From ann", "=", "--", "Déjà vu"]


def word():
    return "".join(random.choices("abcdefghijklmnopqrstuvwxyz", k=random.choice([3, 4, 6, 8, 17])))


def make_mail(data, in_multipart):
    """Return the lines of a mail, and the ranges of its blocks of headers, with their empty lines."""
    content = [
        ["Content-Type: application/pdf;", f' name="{word()} {word()}.pdf"'],
        ["Content-Transfer-Encoding: base64"],
        [f'Content-Disposition: attachment; filename="{word()} {word()}.pdf"'],
        [f"X-Comment: {word()}", f" {word()} {word()}"],
    ]
    outer = [["From: Ann <ann@example.org>"], [f"Subject: {word()} {word()}", f"\t{word()}"]]
    body = base64.encodebytes(data).decode().splitlines()

    def block(headers):
        return sum(random.sample(headers, len(headers)), []) + [""]

    if not in_multipart:
        head = block(outer + content)
        return head + body, [range(len(head))]
    head = block(outer + [["Content-Type: multipart/mixed;", ' boundary="b"']])
    text = ["--b", "Content-Type: text/plain", "", "Hello", "--b"]
    part = block(content)
    start = len(head + text)
    return head + text + part + body + ["", "--b--"], [range(len(head)), range(start, start + len(part))]


def slips(line):
    """Yield each kind of slip that LINE can suffer, and the lines that then stand for it."""
    for stray in [*STRAY_LINES, word(), word()]:
        yield "a stray line", [stray, line]
    yield "a line of blanks", [" \t", line]
    yield "a stray CR", [line + "\r"]
    if not line:
        yield "no empty line", []
        yield "a blank in the empty line", [" "]
        return
    yield "a repeated line", [line, line]
    yield "a stray semicolon", [line + ";"]
    if line[0] in " \t":
        yield "a lost indent", [line.lstrip()]
    else:
        yield "a blank before the colon", [line.replace(":", " :", 1)]
    for blank in re.finditer(r"(?<=\S) ", line):
        yield "a fold without an indent", [line[: blank.start()], line[blank.end() :]]
    for quote in re.finditer('"', line):
        yield "a lost quote", [line[: quote.start()] + line[quote.end() :]]


def outcome(lines, eol, number, data, may_start_body=False):
    text = "".join(line + eol for line in lines)
    command = ["basenc", "--envelope=mime", f"--select={number}"]
    done = subprocess.run(command, input=text.encode(), capture_output=True)
    assert done.returncode in (0, 1), text
    if done.returncode == 0 and done.stdout == data:
        return "whole"
    assert done.stderr, f"wrong bytes in silence from:\n{text}"
    assert done.returncode == 1 or may_start_body, f"wrong bytes with status 0 from:\n{text}"
    return "refused" if done.returncode else "warned of"


random.seed(1)
counts = Counter()
for size in map(int, sys.argv[1:]):
    for in_multipart in (False, True):
        data = random.randbytes(size)
        lines, blocks = make_mail(data, in_multipart)
        eol = random.choice(["\n", "\r\n"])
        number = 1 + in_multipart
        assert outcome(lines, eol, number, data) == "whole"
        for at in (at for block in blocks for at in block):
            for kind, instead in slips(lines[at]):
                slipped = lines[:at] + instead + lines[at + 1 :]
                counts[kind, outcome(slipped, eol, number, data, any(map(str.isalpha, instead)))] += 1

for (kind, result), count in sorted(counts.items()):
    print(count, result, "after", kind)
# A program that refused everything would pass the rest.
assert sum(count for (_, result), count in counts.items() if result == "whole") > 0.8 * sum(counts.values())
