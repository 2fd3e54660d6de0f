#!/usr/bin/env python3
"""Write sample input for the benchmark: samples.py KIND MEBIBYTES."""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import quopri
import random
import string
import sys
import textwrap
from collections.abc import Callable


def latin() -> bytes:
    """A paragraph in which one letter in 25 needs an escape, wrapped or not."""
    letters = random.choices(string.ascii_lowercase + "é", [24] * 26 + [26], k=random.randint(40, 600))
    words = "".join(letter + " " * (random.random() < 0.2) for letter in letters).strip()
    return "".join(line + "\n" for line in textwrap.wrap(words, random.choice([72, 999]))).encode()


def chinese() -> bytes:
    characters = [chr(random.randint(0x4E00, 0x9FA5)) for _ in range(random.randint(5, 200))]
    return ("".join(characters) + str(random.randint(0, 99)) + "。\n").encode()


def short_line() -> bytes:
    return "".join(random.choices(string.ascii_letters, k=random.randint(15, 22))).encode() + b"\n"


def key() -> bytes:
    """A line of 32 bytes."""
    return random.randbytes(32).replace(b"\n", b"n").replace(b"\r", b"r") + b"\n"


def message() -> bytes:
    """About 3 KiB of headers, HTML in quoted-printable, and 50 KiB attached."""
    relays = "".join(
        f"Received: from relay{i}.example.com (relay{i}.example.com [192.0.2.{i}])\n"
        f"\tby mail.example.org with ESMTPS id {random.getrandbits(64):x};\n\tThu, 1 Jan 2026 00:00:00 +0000\n"
        for i in range(17)
    )
    html = b"".join(b'<p style="margin-top: 0">' + latin() + b"</p>\n" for _ in range(20))
    return b"".join(
        [
            f"From sender@example.com Thu Jan  1 00:00:00 2026\n{relays}From: sender@example.com\n"
            'Subject: Report\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary="=_part"\n\n'
            "--=_part\nContent-Type: text/html; charset=utf-8\n"
            "Content-Transfer-Encoding: quoted-printable\n\n".encode(),
            quopri.encodestring(html),
            "--=_part\nContent-Type: application/pdf\nContent-Transfer-Encoding: base64\n"
            f'Content-Disposition: attachment; filename="{random.getrandbits(32):x}.pdf"\n\n'.encode(),
            base64.encodebytes(random.randbytes(50 * 1024)),
            b"--=_part--\n\n",
        ]
    )


def digest() -> bytes:
    """A line of 32 bytes in hexadecimal."""
    return base64.b16encode(random.randbytes(32)) + b"\n"


def word() -> str:
    return "".join(random.choices(string.ascii_lowercase, k=random.randint(2, 9)))


def url() -> bytes:
    path = "/".join(word() for _ in range(random.randint(1, 4)))
    query = "&".join(f"{word()}={random.choice([word(), 'café au lait'])}" for _ in range(random.randint(0, 3)))
    return f"https://{word()}.example.com/{path}?{query}\n".encode()


def posting() -> bytes:
    """About 5 KiB from a mailing list, two fifths of it headers."""
    relays = "".join(
        f"Received: from {word()}.example.com ([192.0.2.{i}])\n"
        f"    by {word()}.example.org with ESMTP id {random.getrandbits(48):x};\n    Thu, 1 Jan 2026 00:00:00 +0000\n"
        for i in range(random.randint(4, 10))
    )
    names = (
        "Return-Path Delivered-To From To Cc Subject Message-Id In-Reply-To References X-Mailer Sender Errors-To"
        " X-Beenthere X-Mailman-Version Precedence List-Help List-Post List-Subscribe List-Id List-Unsubscribe Date"
    )
    headers = "".join(
        f"{name}: {' '.join(word() for _ in range(random.randint(2, 11)))}\n"
        for name in names.split()
        if random.random() < 0.9
    )
    starts = ["", "", "", "> ", "> ", "For ", "- "]
    body = "".join(
        random.choice(starts) + " ".join(word() for _ in range(random.randint(0, 14))) + "\n"
        for _ in range(random.randint(10, 120))
    )
    kind = "Content-Type: text/plain; charset=us-ascii\nContent-Transfer-Encoding: 7bit\n\n"
    if random.random() < 0.05:
        html = f"Content-Type: text/html\n\n<p>{word()}</p>\n"
        kind, body = "Content-Type: multipart/alternative; boundary=b\n\n", f"--b\n{kind}{body}--b\n{html}--b--\n"
    return f"From sender@example.com Thu Jan  1 00:00:00 2026\n{relays}{headers}{kind}{body}\n".encode()


def markup() -> bytes:
    """A line of a web page.  It has many data- attributes, and one in 200 has an image."""
    attributes = "".join(
        f' {random.choice(["class", "id", "href", "data-" + word()])}="{word()}"' for _ in range(random.randint(0, 3))
    )
    if random.random() < 0.005:
        gif = b"GIF89a" + random.randbytes(random.randint(30, 600)) + b"\0;"
        attributes += f' src="data:image/gif;base64,{base64.b64encode(gif).decode()}"'
    text = " ".join(word() for _ in range(random.randint(0, 30)))
    return f"{'  ' * random.randint(0, 8)}<div{attributes}>{text}</div>\n".encode()


def near_miss() -> bytes:
    """A line that is hard for the search."""
    return " ".join(random.choices(["data:", "data-", "begin", "-----BEGIN", "-----", word()], k=12)).encode() + b"\n"


KINDS: dict[str, Callable[[], bytes]] = {
    "latin": latin,
    "chinese": chinese,
    "short": short_line,
    "keys": key,
    "digests": digest,
    "urls": url,
    "mailbox": message,
    "postings": posting,
    "markup": markup,
    "misses": near_miss,
}


def main() -> None:
    """Repeat 4 MiB, which is more than a CPU can learn to predict."""
    random.seed(1)
    block = bytearray()
    while len(block) < 4 << 20:
        block += KINDS[sys.argv[1]]()
    for _ in range(max(int(sys.argv[2]) // 4, 1)):
        sys.stdout.buffer.write(block)


if __name__ == "__main__":
    main()
