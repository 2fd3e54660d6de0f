"""Put random values into wrappers, and decode them as a user would.

The plain command, --forgiving, and whatever a hint names must each give the
right bytes, a failure or a warning.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import json
import random
import re
import subprocess
import sys
import textwrap
import urllib.parse
from pathlib import Path


def pem(text):
    return "\n".join(["-----BEGIN KEY-----", *textwrap.wrap(text, 64), "-----END KEY-----", ""])


def dump(raw, offset, size):
    rows = [offset % at + " " + raw[at : at + 16].hex(" ", -size) for at in range(0, len(raw), 16)]
    return "\n".join([*rows, offset % len(raw), ""])


BASE64 = {
    "Python": lambda t: repr(t.encode()),
    "curly quotes": lambda t: f"\u201c{t}\u201d",
    "continued lines": lambda t: "\\\n".join(textwrap.wrap(t, 12)),
    "colour": lambda t: f"\033[1;32m{t}\033[0m",
    "XML": lambda t: "&#13;\n".join(textwrap.wrap(t, 12)),
    "URL": lambda t: urllib.parse.quote(t, safe=""),
    "form": lambda t: f"SAMLResponse={t}",
    "environment": lambda t: f'KEY="{t}"',
    "shell": lambda t: f"export API_KEY={t}",
    "YAML": lambda t: f"password: {t}",
    "JSON": lambda t: json.dumps({"key": t}),
    "bearer": lambda t: f"Bearer {t}",
    "quoted bearer": lambda t: f'"Bearer {t}"',
    "basic": lambda t: f"Basic {t}",
    "header": lambda t: f"Authorization: Basic {t}",
    "SSH": lambda t: f"ssh-ed25519 {t} user",
    "data URI": lambda t: f"data:image/png;base64,{t}",
    "page": lambda t: f'<img src="data:image/png;base64,{t}">',
    "JWT": lambda t: "Bearer eyJhIjoxfQ." + t.rstrip("=").translate(str.maketrans("+/", "-_")) + ".c2ln",
    "digest": lambda t: f"sha256-{t}",
    "PEM": pem,
    "flat PEM": lambda t: pem(t).replace("\n", " "),
    "PEM in JSON": lambda t: json.dumps({"key": pem(t)}),
    "PEM in a variable": lambda t: "KEY=" + pem(t).replace("\n", "\\n"),
}
BASE16 = {
    "od": lambda raw: dump(raw, "%06x", 1),
    "xxd": lambda raw: dump(raw, "%08x:", 2),
    "C": lambda raw: "{" + ", ".join(f"0x{byte:02x}" for byte in raw) + "}",
    "Python": lambda raw: repr(raw.hex().encode()),
    "setting": lambda raw: f"face={raw.hex()}",
}


def check(name, options, text, raw, follow=True):
    """Return whether the right bytes came, at once or by the hint."""
    # With a pipe, the hint would depend on whether that had been closed yet.
    Path("wrapped").write_bytes(text.encode())
    done = subprocess.run(["basenc", "-d", *options, "wrapped"], capture_output=True, check=False)
    messages = done.stderr.decode()
    if done.returncode not in (0, 1):
        sys.exit(f"{name}: status {done.returncode} from {options} on {text!r}")
    if done.returncode == 0:
        if done.stdout != raw and "warning" not in messages:
            sys.exit(f"{name}: wrong bytes from {options} on {text!r}")
        return done.stdout == raw
    hint = re.search(r"hint: .*use (--.*?)( in place of .*| or .*)?$", messages, re.M)
    if not hint or not follow:
        return False
    hinted = (options[1:] if hint[2] and "place" in hint[2] else options) + hint[1].split()
    if not check(name, hinted, text, raw, follow=False):
        sys.exit(f"{name}: the hint {hinted} fails on {text!r}")
    return True


def main():
    random.seed(1)
    reached = set()
    for _ in range(int(sys.argv[1])):
        raw = random.randbytes(random.randint(2, 100))
        texts = [(n, "--base64", wrap(base64.b64encode(raw).decode())) for n, wrap in BASE64.items()]
        texts += [(n, "--base16", wrap(raw)) for n, wrap in BASE16.items()]
        for name, encoding, text in texts:
            for options in ([encoding], [encoding, "--forgiving"]):
                if check(name, options, text + "\n", raw):
                    reached.add(name)
    missing = {"Python", "XML", "C", "basic", "page", "JWT", "flat PEM", "PEM in JSON"} - reached
    if missing:
        sys.exit(f"nothing led to the bytes in {missing}")


main()
