"""After one or two slips, a document gives the right files, or no wrong file and status 1.

Without a slip it gives the right files in silence.  With --forgiving, wrong or missing
files need only a message.  A share of the damaged documents must give the right files.

No reader can see a slip after which the text is as a sender might have written it.
Such a document is drawn again; see each use of leaves_trace.  For the same reason,
whole lines are lost only where a length or a closing line shows that.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import binascii
import random
import re
import shutil
import subprocess
import sys
import urllib.parse
from pathlib import Path

import specimens

BASE64_SLIPS = ["plus becomes blank", "stray character", "lost symbol", "trailing blanks"]


def wrap(text, width):
    return [text[at : at + width] for at in range(0, len(text), width)]


def is_well_formed(lines):
    """Might an encoder have written LINES, padded or not, with any blanks between groups or evenly spaced?"""
    pieces = "".join(line.strip() for line in lines).split()
    symbols = "".join(pieces)
    try:
        canonical = base64.b64encode(base64.b64decode(symbols + "==")).decode()
    except binascii.Error:
        return False
    is_tidy = all(len(piece) % 4 == 0 for piece in pieces[:-1]) or len(set(map(len, pieces[1:-1]))) <= 1
    return is_tidy and symbols in (canonical, canonical.rstrip("="))


class Document:
    """A text that has been made with a set of slips, and the names and bytes of its files.

    Each kind lists its SLIPS, and the share of damaged texts that must give the right files.
    """

    def __init__(self, slips):
        self.slips = slips
        self.files = []
        self.leaves_trace = True
        self.text = self.make()
        if random.random() < 0.3:
            self.text = self.text.replace("\n", "\r\n")

    def one_of_two(self, make_item):
        """Return two items in any order, of which only one has the slips."""
        return [make_item(slips) for slips in random.sample([self.slips, set()], 2)]

    def base64_lines(self, data, width, slips):
        """Slips spare the first 16 symbols: those tell the format, and so what to check."""
        text = whole = base64.b64encode(data).decode()
        for slip, size, instead in ("lost symbol", 1, ""), ("stray character", 0, random.choice("!?.")):
            if slip in slips:
                at = random.randrange(16, random.choice([60, len(text) - 4]))
                text = text[:at] + instead + text[at + size :]
        if "plus becomes blank" in slips:
            text = text.replace("+", " ")
        lines = wrap(text, width)
        self.leaves_trace &= text == whole or not is_well_formed(lines)
        return [line + " " * ("trailing blanks" in slips) for line in lines]


class Mail(Document):
    LEAST_RIGHT = 0.25
    SLIPS = BASE64_SLIPS + ["misnamed header", "lost indent", "stray word", "encoded words", "split fold"]
    SLIPS += ["early empty line", "no empty line", "no encoding", "hidden encoding", "bounce", "footer"]
    SLIPS += ["quoted boundary", "lost boundary"]
    EMPTY_LINES = {"early empty line", "split fold"}

    def headers(self, name, slips):
        value = f'attachment; filename="{name}"' if " " in name else f"attachment; filename={name}"
        if "encoded words" in slips:
            value = "=?UTF-8?Q?" + re.sub(r"\W", lambda match: f"={ord(match[0]):02X}", value) + "?="
        elif "lost indent" in slips:
            value = "\n".join(value.rsplit(" ", 1))
        elif "split fold" in slips:
            value = value.replace("; ", ";\n\n\t")

        headers = ["Content-Type: application/octet-stream", "Content-Disposition: " + value]
        random.shuffle(headers)
        if "no encoding" not in slips:
            indent = " " * ("hidden encoding" in slips)
            headers.insert(random.randint(len(indent), 2), indent + "Content-Transfer-Encoding: base64")
        if "early empty line" in slips:
            headers[random.randrange(len(headers) - 1)] += "\n"
        for slip, line in ("misnamed header", "Virus Scan: clean"), ("stray word", random.choice(["checked", "seen"])):
            if slip in slips:
                at = random.randrange(len(headers))
                headers[at] = re.sub("$", "\n" + line, headers[at], count=1)
        return headers

    def part(self, slips):
        """Return an attachment, with the boundary before it."""
        data = random.choice([specimens.pdf, specimens.png, specimens.jpeg, specimens.gif])()
        name = random.choice(["bill", "our bill"]) + f"{len(self.files)}.bin"
        self.files.append((name, data))

        lines = self.base64_lines(data, 76, slips)
        if "bounce" in slips:
            del lines[3:]
        if "footer" in slips:
            lines += random.choice([["-- ", "The list"], ["", "Sent from my phone"]])
        # Without an encoding, an empty line is all that sets the data apart from stray lines.
        is_apart = "no empty line" not in slips or slips & {"no encoding", "hidden encoding"}
        text = "\n".join(self.headers(name, slips) + [""] * bool(is_apart) + lines) + "\n"

        # A text may quote headers, so it takes a whole block of them to show a lost boundary.
        self.leaves_trace &= not (slips & self.EMPTY_LINES and "lost boundary" in slips)
        if "bounce" in slips or random.random() < 0.3:
            # It may quote a whole mail too.
            self.leaves_trace &= "lost boundary" not in slips
            text = "Content-Type: message/rfc822\n\n" + self.start("in") + "--in\n" + text
            text += "" if "bounce" in slips else "--in--\n"
        return ("" if "lost boundary" in slips else "> " * ("quoted boundary" in slips) + "--out\n") + text

    def start(self, boundary):
        return f"From: ann@example.org\nContent-Type: multipart/mixed; boundary={boundary}\n\n--{boundary}\n\nSee below.\n"

    def make(self):
        return self.start("out") + "".join(self.one_of_two(self.part)) + "--out--\n"


class Page(Document):
    LEAST_RIGHT = 0.15
    SLIPS = BASE64_SLIPS + ["cut short", "wrapped", "quoted-printable", "blank becomes line end"]
    FRAMES = ['<img src="@" alt=a>', "<img srcset='@ 640w, b.png 2x'>", "a { cursor: url(@), auto }", '["@", 1]']
    FORMATS = {
        "image/png": specimens.png,
        "image/jpeg": specimens.jpeg,
        "image/gif": specimens.gif,
        "image/webp": specimens.webp,
        "font/woff2": specimens.woff2,
    }

    def item(self, slips):
        media_type, make_file = random.choice(list(self.FORMATS.items()))
        data = make_file()
        if make_file is specimens.jpeg and random.random() < 0.5:
            data += specimens.noise()  # Phones put more after a photo's end.
        self.files.append(("-", data))

        [text] = self.base64_lines(data, 9999, slips)
        if "cut short" in slips:
            text = text[: random.randrange(100, 500)]
        if "wrapped" in slips:
            text = "\n".join(wrap(text, 70))
        frame = random.choice(self.FRAMES)
        if "blank becomes line end" in slips:
            frame = frame.replace(" ", "\n")
        text = frame.replace("@", f"data:{media_type};base64,{text}") + "\n"
        return binascii.b2a_qp(text.encode()).decode() if "quoted-printable" in slips else text

    def make(self):
        return "".join(self.one_of_two(self.item))


class LoneUri(Page):
    FRAMES = ["@"]

    def make(self):
        return self.item(self.slips)


class Svg(Document):
    LEAST_RIGHT = 0.05
    SLIPS = ["cut short", "raw colour", "raw markup"]

    def make(self):
        data = specimens.svg()
        self.files.append(("-", data))
        safe = "#" * ("raw colour" in self.slips) + "<>/=' :" * ("raw markup" in self.slips)
        text = urllib.parse.quote(data, safe=safe)
        text = text[: random.randrange(20, 200)] if "cut short" in self.slips else text
        return random.choice(["@\n", '<img src="@">\n']).replace("@", "data:image/svg+xml," + text)


class Pem(Document):
    LEAST_RIGHT = 0.05
    SLIPS = BASE64_SLIPS + ["lost line", "lost END", "variable", "reply", "line end becomes blank", "indent", "URL"]
    FORMATS = {"PUBLIC KEY": specimens.rsa_public_key, "EC PRIVATE KEY": specimens.ec_private_key}

    def block(self, slips):
        label, make_key = random.choice(list(self.FORMATS.items()))
        data = make_key()
        self.files.append(("-", data))
        lines = self.base64_lines(data, 64, slips)
        if "lost line" in slips:
            del lines[random.randrange(1, len(lines))]  # The first has the length.
        end = [f"-----END {label}-----"] * ("lost END" not in slips)
        text = "\n".join([f"-----BEGIN {label}-----", *lines, *end])
        text = text.replace("\n", " ") if "line end becomes blank" in slips else text
        text = urllib.parse.quote(text) if "URL" in slips else text
        text = f"KEY='{text}'" if "variable" in slips else text
        return re.sub("(?m)^", "> " * ("reply" in slips) + "  " * ("indent" in slips), text) + "\n"

    def make(self):
        return "".join(self.one_of_two(self.block))


class Uuencode(Document):
    LEAST_RIGHT = 0.15
    SLIPS = ["lost final blanks", "stray character", "wrapped", "cut short", "lost end", "empty line", "signature"]

    def file(self, slips):
        data = random.choice([specimens.pdf, specimens.png, specimens.gif])()
        name = f"file{len(self.files)}"
        self.files.append((name, data))
        has_accents = "lost final blanks" not in slips and random.random() < 0.5
        lines = [binascii.b2a_uu(row, backtick=has_accents).decode()[:-1] for row in [*wrap(data, 45), b""]]
        row, at = random.randrange(len(lines) - 2), random.randrange(2, 50)
        start, rest = lines[row][:at] + "~" * ("stray character" in slips), lines[row][at:]
        lines[row] = start + "\n" * ("wrapped" in slips) + rest
        # Without accents, a line may have lost its final blanks, so only one that is too long shows a wrap.
        is_long = len(rest.rstrip()) > 8 + (ord(rest[0]) - 32) % 64 * 4 / 3
        self.leaves_trace &= "wrapped" not in slips or has_accents or is_long
        if "empty line" in slips:
            lines.insert(random.randrange(1, len(lines)), "")
        if "lost final blanks" in slips:
            lines = [line.rstrip() for line in lines]
        lines += ["end"] * ("lost end" not in slips)
        if "cut short" in slips:
            del lines[random.randint(1, 8) :]
        return "\n".join([f"begin 644 {name}", *lines]) + "\n" + "-- \nAnn\n" * ("signature" in slips)

    def make(self):
        return "".join(self.one_of_two(self.file))


def draw(kind, slip_count):
    while not (document := kind(set(random.sample(kind.SLIPS, slip_count)))).leaves_trace:
        pass
    return document


def judge(document, *options):
    """Unpack DOCUMENT.  Return whether it gives the right files, and what rule is broken, if any."""
    shutil.rmtree("out", ignore_errors=True)
    command = ["basenc", "--unpack=out", "--allow-empty", "--fields=name,path", *options]
    done = subprocess.run(command, input=document.text, capture_output=True, text=True)
    rows = [line.split("\t") for line in done.stdout.splitlines()]
    saved = [Path(path).read_bytes() for _, path in rows]
    names, wanted = zip(*document.files)
    is_right = saved == list(wanted)
    is_exact = is_right and [name for name, _ in rows] == list(names)
    is_careful = "--forgiving" not in options

    broken = {
        f"status {done.returncode}": done.returncode not in (0, 1),
        "a false alarm": not document.slips and (done.returncode or done.stderr or not is_exact),
        "wrong in silence": not is_exact and not done.stderr,
        "a wrong file is saved": is_careful and not set(saved) <= set(wanted),
        "a file is missing with status 0": is_careful and not is_right and done.returncode == 0,
    }
    return is_right and done.returncode == 0, next((rule for rule in broken if broken[rule]), None)


seed, count = map(int, sys.argv[1:])
random.seed(seed)
failures = []
for kind in Mail, Page, LoneUri, Svg, Pem, Uuencode:
    results = []
    # Fewer than a hundred would leave the share to chance.
    for number in range(max(100, count * len(kind.SLIPS))):
        document = draw(kind, [0, 1, 1, 2, 2][number % 5])
        for options in [], ["--forgiving"]:
            is_right, broken = judge(document, *options)
            if document.slips and not options:
                results.append(is_right)
            if broken:
                failures.append(f"{kind.__name__} {options}: {broken}, with the slips {sorted(document.slips)}")
                print(failures[-1], document.text, sep="\n")

    share = sum(results) / len(results)
    print(f"{kind.__name__}: {share:.0%} of {len(results)} damaged documents give the right files")
    if share < kind.LEAST_RIGHT:
        failures.append(f"{kind.__name__}: at least {kind.LEAST_RIGHT:.0%} should")

if failures:
    sys.exit("\n".join(failures))
