"""After one or two slips, a document gives the right files or a message.

Without a slip it gives the right files and no message.  Every slip here leaves a trace
that a reader could see, unlike a line that is lost from the base64 of a mail.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import binascii
import random
import re
import subprocess
import sys
import urllib.parse
from collections import Counter, defaultdict
from pathlib import Path


def filler():
    """Return bytes whose base64 has many a '+', and that hold no format's trailer."""
    return bytes(random.choices([*range(1, 250), *[0xFB, 0xEF, 0xBE] * 15], k=random.randrange(400, 700)))


def asset():
    """Return the type and bytes of a file whose end can be checked."""
    body = filler()
    return random.choice(
        [
            ("image/png", b"\x89PNG\r\n\x1a\n" + body + b"IEND\xaeB`\x82"),
            ("image/gif", b"GIF89a" + body + b"\0;"),
            ("image/jpeg", b"\xff\xd8\xff\xe0" + body + b"\xff\xd9"),
            ("image/webp", b"RIFF" + (len(body) + 4).to_bytes(4, "little") + b"WEBP" + body),
            ("font/woff2", b"wOF2\0\1\0\0" + (len(body) + 12).to_bytes(4, "big") + body),
        ]
    )


def encoded(data, width):
    text = base64.b64encode(data).decode()
    return [text[at : at + width] for at in range(0, len(text), width)]


class Document:
    """A text with known payloads, made with a set of slips."""

    name = None  # The file name that the text gives its payload.

    def __init__(self, slips):
        self.slips = slips
        self.text = self.make()
        if "plus becomes blank" in slips:
            self.text = self.text.replace("+", " ")
        if random.random() < 0.3:
            self.text = self.text.replace("\n", "\r\n")

    def data_lines(self, data, width):
        lines = encoded(data, width)
        if "stray character" in self.slips:
            row = random.choice([0, random.randrange(len(lines))])
            at = random.randint(min(16, len(lines[row])), len(lines[row]))
            lines[row] = lines[row][:at] + random.choice("!?.") + lines[row][at:]
        return lines


class Mail(Document):
    SLIPS = ["plus becomes blank", "stray character", "misnamed header", "lost indent", "stray word", "encoded words"]
    SLIPS += ["early empty line", "no empty line", "no encoding", "hidden encoding", "bounce", "split fold"]

    def make(self):
        self.payloads = [random.choice([b"%PDF-1.7\n", b"PK\3\4", b"\x1f\x8b\x08", b"GIF87a"]) + filler()]
        self.name = random.choice(["bill.bin", "our bill.bin"])
        value = f'attachment; filename="{self.name}"' if " " in self.name else f"attachment; filename={self.name}"
        if "encoded words" in self.slips:
            value = "=?UTF-8?Q?" + re.sub(r"\W", lambda match: f"={ord(match[0]):02X}", value) + "?="
        elif "lost indent" in self.slips:
            value = "\n".join(value.rsplit(" ", 1))
        elif "split fold" in self.slips:
            value = value.replace("; ", ";\n\n\t")

        headers = ["Content-Type: application/octet-stream", "Content-Disposition: " + value]
        random.shuffle(headers)
        if "no encoding" not in self.slips:
            indent = " " * ("hidden encoding" in self.slips)
            headers.insert(random.randint(len(indent), 2), indent + "Content-Transfer-Encoding: base64")
        if "early empty line" in self.slips:
            headers[random.randrange(len(headers) - 1)] += "\n"
        for slip, line in ("misnamed header", "Virus Scan: clean"), ("stray word", "checked"):
            if slip in self.slips:
                at = random.randrange(len(headers))
                headers[at] = re.sub("$", "\n" + line, headers[at], count=1)

        lines = self.data_lines(self.payloads[0], 76)
        if "bounce" in self.slips:
            del lines[3:]
        # Without an encoding, an empty line is all that sets the data apart from stray lines.
        is_apart = "no empty line" not in self.slips or self.slips & {"no encoding", "hidden encoding"}
        part = "\n".join(headers + [""] * bool(is_apart) + lines) + "\n"

        start = "From: ann@example.org\nContent-Type: multipart/mixed; boundary={0}\n\n--{0}\n\nSee below.\n--{0}\n"
        if "bounce" in self.slips or random.random() < 0.3:
            part = "Content-Type: message/rfc822\n\n" + start.format("in") + part
            part += "" if "bounce" in self.slips else "--in--\n"
        return start.format("out") + part + "--out--\n"


class Page(Document):
    SLIPS = ["plus becomes blank", "stray character", "cut short", "wrapped", "quoted-printable", "blank becomes line end"]
    FRAMES = ['<img src="@" alt=a>', "<img srcset='@ 640w, b.png 2x'>", "a { cursor: url(@), auto }", '["@", 1]']

    def make(self):
        media_type, data = asset()
        self.payloads = [data]
        [text] = self.data_lines(data, 9999)
        if "cut short" in self.slips:
            text = text[: random.randrange(100, 400)]
        if "wrapped" in self.slips:
            text = re.sub(".{70}", "\\g<0>\n", text)
        frame = random.choice(self.FRAMES)
        if "blank becomes line end" in self.slips:
            frame = frame.replace(" ", "\n")
        text = frame.replace("@", f"data:{media_type};base64,{text}") + "\n"
        return binascii.b2a_qp(text.encode()).decode() if "quoted-printable" in self.slips else text


class LoneUri(Page):
    FRAMES = ["@"]


class Svg(Document):
    SLIPS = ["cut short", "raw colour"]

    def make(self):
        svg = "<svg>" + "".join(f"<path fill='#{random.randrange(4096):03x}'/>" for _ in range(9)) + "</svg>"
        self.payloads = [svg.encode()]
        text = urllib.parse.quote(svg, safe="#" * ("raw colour" in self.slips))
        text = text[: random.randrange(20, 200)] if "cut short" in self.slips else text
        return random.choice(["@\n", '<img src="@">\n']).replace("@", "data:image/svg+xml," + text)


class Pem(Document):
    SLIPS = ["plus becomes blank", "stray character", "lost line", "variable", "reply", "line end becomes blank"]

    def block(self, data, may_slip):
        lines = self.data_lines(data, 64)
        slips = self.slips if may_slip else set()
        if "lost line" in slips:
            del lines[random.randrange(1, len(lines))]
        text = "\n".join(["-----BEGIN PUBLIC KEY-----", *lines, "-----END PUBLIC KEY-----"])
        text = text.replace("\n", " ") if "line end becomes blank" in slips else text
        text = f"KEY='{text}'" if "variable" in slips else text
        return re.sub("(?m)^", "> " * ("reply" in slips), text) + "\n"

    def make(self):
        self.payloads = [b"\x30\x82" + len(body).to_bytes(2, "big") + body for body in (filler(), filler())]
        spoiled = random.choice(self.payloads)
        return "".join(self.block(data, data is spoiled) for data in self.payloads)


def unpack(folder, options):
    """Return the names and bytes that each file in FOLDER gives, and the files that get a message."""
    command = ["basenc", f"--unpack={folder}{''.join(options)}.out", "--allow-empty", "--fields=input,name,path"]
    done = subprocess.run([*command, *options, *sorted(Path(folder).iterdir())], capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    saved = defaultdict(list)
    for line in done.stdout.splitlines():
        source, name, path = line.split("\t")
        saved[source].append((name, Path(path).read_bytes()))
    return saved, {line.split(": ")[1] for line in done.stderr.splitlines()}


seed, count = map(int, sys.argv[1:])
random.seed(seed)
outcomes = Counter()
for kind in Mail, Page, LoneUri, Svg, Pem:
    folder = Path(kind.__name__)
    folder.mkdir()
    documents = {}
    for number in range(count):
        document = documents[f"{folder}/{number}"] = kind(set(random.sample(kind.SLIPS, number % 3)))
        (folder / str(number)).write_bytes(document.text.encode())

    for options in [], ["--forgiving"]:
        saved, reported = unpack(folder, options)
        for source, document in documents.items():
            is_right = saved[source] == [(document.name or "-", data) for data in document.payloads]
            evidence = f"{source} {options}, with the slips {document.slips}:\n{document.text}"
            assert is_right or source in reported, "wrong in silence: " + evidence
            assert document.slips or (is_right and source not in reported), "not silent and right: " + evidence
            outcomes[kind.__name__, len(document.slips), "right" if is_right else "reported"] += 1

for (kind, slips, outcome), times in sorted(outcomes.items()):
    print(f"{kind} with {slips} slips: {times} {outcome}")
