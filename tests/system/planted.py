"""Plant random payloads in mail, mailboxes and pages, and damage the text around them.

Each payload must come out whole, or the status must be 1.  Without damage,
each must come out whole and there must be no message.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import html
import json
import random
import re
import shutil
import subprocess
import sys
import textwrap
import urllib.parse
from collections import Counter
from pathlib import Path

FROM = "From a@example.com Mon Jan  1 00:00:00 2024\n"


def payloads():
    return [random.randbytes(random.randint(90, 700)) for _ in range(random.randint(1, 3))]


def text_of(raw):
    return base64.b64encode(raw).decode()


def part(raw):
    name = random.choice(["", f"; name={random.random()}.png"])
    return f"Content-Type: image/png{name}\nContent-Transfer-Encoding: base64\n\n{base64.encodebytes(raw).decode()}"


def multipart(parts):
    boundary = f"b{random.getrandbits(32)}"
    body = "".join(f"--{boundary}\n{text}\n" for text in parts)
    return f"Content-Type: multipart/mixed; boundary={boundary}\n\n{body}--{boundary}--\n"


def mail(raws):
    parts = [part(raw) for raw in raws]
    if len(parts) > 1 and random.random() < 0.5:
        parts[1:] = [multipart(parts[1:])]
    body = parts[0] if len(raws) == 1 and random.random() < 0.5 else multipart(parts)
    return "From: a@example.com\nSubject: files\n" + body


def mailbox(groups, gap):
    return gap.join(FROM + mail(raws) for raws in groups)


def change_one(pattern, replacement):
    def change(text):
        found = random.choice(list(re.finditer(pattern, text)) or [None])
        return text[: found.start()] + found.expand(replacement) + text[found.end() :] if found else text

    return change


def in_chunks(text):
    head, body = text.split("\n\n", 1)
    size = random.randint(50, 2000)
    chunks = [body[at : at + size] for at in range(0, len(body), size)]
    head = f"HTTP/1.1 200 OK\nTransfer-Encoding: chunked\n{head}\n\n".replace("\n", "\r\n")
    return head + "".join(f"{len(chunk):x}\r\n{chunk}\r\n" for chunk in [*chunks, ""])


def cut_response(text):
    size = len(text.split("\n\n", 1)[1])
    return f"HTTP/1.1 200 OK\nContent-Length: {size}\n{text[: -random.randint(1, size)]}"


MAIL_DAMAGE = {
    "no empty line before a boundary": change_one(r"(boundary=\w+\n)\n", r"\1"),
    "a boundary that differs": change_one(r"boundary=b", "boundary=c"),
    "a quoted boundary line": change_one(r"\n--b", "\n> --b"),
    "a lost boundary line": change_one(r"\n--b\d+\n", "\n"),
    "an early last boundary": change_one(r"\n(--b\d+)\n", r"\n\1--\n"),
    "a footer": change_one(r"\n\n--b", "\n-- \nThe list\n--b"),
}


def wrap(text, gap):
    return gap.join(textwrap.wrap(text, random.choice([40, 64, 75]), break_on_hyphens=False))


def json_string(text):
    return json.dumps(text).replace("/", random.choice(["/", "\\/"])).replace("+", random.choice(["+", "\\u002B"]))


def image(raw):
    return "data:image/png;base64," + text_of(raw)


def escaped(raw):
    return "data:image/svg+xml," + urllib.parse.quote(raw, safe="")


PLACES = {
    "attribute": lambda raw: f'<img src="{image(raw)}" alt="a">',
    "wrapped attribute": lambda raw: f"<img src='data:a/b;base64,{wrap(text_of(raw), chr(10) + '  ')}'>",
    "srcset": lambda raw: f'<img srcset="{image(raw)} 2x, b.png 3x">',
    "CSS": lambda raw: f"a{{b:url({random.choice([image, escaped])(raw)})}}",
    "quoted CSS": lambda raw: f'a{{b:url("{escaped(raw)}")}}',
    "CSS in HTML": lambda raw: "<p style='" + html.escape(f'b:url("{image(raw)}")') + "'>",
    "Markdown": lambda raw: f'![a]({image(raw)} "title")',
    "prose": lambda raw: f"See {image(raw)} for more.",
    "JSON": lambda raw: json_string(image(raw)) + ",",
    "JSON in JSON": lambda raw: json_string(json_string(json_string(f'<img src="{image(raw)}">'))) + ",",
    "vCard": lambda raw: wrap("PHOTO:" + image(raw), "\r\n ") + "\r\nEND:VCARD",
}
MIDDLE = r"(?<=[A-Za-z0-9]{40})(?=[A-Za-z0-9+/]{60})"
PAGE_DAMAGE = {
    "joined strings": change_one(r'("data:[^"\\]*base64,\w{8})', r'\1" +\n "'),
    "a lost quote": change_one(r'" alt', " alt"),
    "an unknown escape": change_one(MIDDLE, r"\\q"),
    "an unknown reference": change_one(MIDDLE, "&shy;"),
    "a line end": change_one(MIDDLE, "\n"),
    "a quote": change_one(MIDDLE, '"'),
    "an ellipsis": change_one(MIDDLE + r"[A-Za-z0-9+/=]*", "..."),
}

outcomes = Counter()


def check(name, kind, text, raws, damaged):
    shutil.rmtree("out", ignore_errors=True)
    command = ["basenc", f"--envelope={kind}", "--unpack=out"]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    saved = [Path(path.decode()).read_bytes() for path in done.stdout.splitlines()]
    whole = saved == raws
    accepted = done.returncode == 0 and whole and (damaged or not done.stderr)
    refused = done.returncode == 1 and damaged and done.stderr and set(saved) <= set(raws)
    if not (accepted or refused):
        sys.exit(f"{name}: whole is {whole}, status {done.returncode}, {done.stderr!r} from\n{text}")
    outcomes[damaged, whole] += 1


def check_mail():
    groups = [payloads() for _ in range(3)]
    raws = [raw for group in groups for raw in group]
    for gap in ("\n", ""):
        check("mailbox", "mime", mailbox(groups, gap), raws, False)
    check("joined mails", "mime", "".join(map(mail, groups)), raws, True)
    for name, damage in MAIL_DAMAGE.items():
        check(name, "mime", damage(mailbox(groups, "\n")), raws, True)
    for damage in (in_chunks, cut_response):
        check(damage.__name__, "mime", damage(mail(groups[0])), groups[0], True)


def check_page():
    for name, place in PLACES.items():
        raws = payloads()
        text = "\n".join(map(place, raws)) + "\n"
        check(name, "page", text, raws, False)
        how, damage = random.choice(list(PAGE_DAMAGE.items()))
        check(f"{name} with {how}", "page", damage(text), raws, True)


random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
for _ in range(int(sys.argv[1])):
    check_mail()
    check_page()
if not outcomes[True, False] or not outcomes[True, True]:
    sys.exit(f"the damage should cost some payloads and spare others: {outcomes}")
