"""Compare Ascii85, base 85 and percent-encoding with Python's."""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import random
import string
import subprocess
import sys
import urllib.parse

BASE85 = "--alphabet=" + string.digits + string.ascii_uppercase + string.ascii_lowercase + "!#$%&()*+-;<=>?@^_`{|}~"


def check(options, given, expected):
    output = subprocess.run(["basenc", *options], input=given, capture_output=True, check=True).stdout
    if output != expected:
        sys.exit(f"{options} on {given!r:.200} gives {output!r:.200}, not {expected!r:.200}")


random.seed(1)
for size in [*range(10), 1000, 100_001]:
    raw = b"".join(random.choice([bytes(9), random.randbytes(50)]) for _ in range(size))[:size]
    for options, text in (
        (["--ascii85", "-w0"], base64.a85encode(raw)),
        (["--ascii85", "-w0", BASE85], base64.b85encode(raw)),
        (["--percent"], urllib.parse.quote_from_bytes(raw, safe="").encode()),
    ):
        check(options, raw, text)
        check([*options, "-d"], text, raw)
    check(["--ascii85", "-d"], base64.a85encode(raw, adobe=True, wrapcol=7), raw)
    check(["--percent", "-d", "--forgiving"], raw, urllib.parse.unquote_to_bytes(raw))
