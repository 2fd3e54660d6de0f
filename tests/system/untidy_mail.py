"""Generate mail, and the damage that it meets.  As a program, fill a directory with it."""
# SPDX-License-Identifier: GPL-3.0-or-later

import random
import re
import sys
from email.message import EmailMessage
from pathlib import Path


def make_message(attachments):
    mail = EmailMessage()
    mail["From"] = "sender@example.com"
    mail["Subject"] = "Déjà vu " * random.randint(1, 20) + "長い"
    mail.set_content("Déjà vu\n\nFrom here on\n" * random.randint(1, 9), cte="quoted-printable")
    if attachments:
        mail.add_alternative("<p>Déjà vu</p>\n", subtype="html", cte="base64")
    for _ in range(attachments):
        data = random.randbytes(random.randint(200, 9000))
        mail.add_attachment(data, "application", "pdf", filename=f"{random.random()} {'long ' * 9}é.pdf")
    return mail


def add_footers(text):
    footer = random.choice([b"-- \nlist\n", b"\nSent from a list\n", b"_____\nunsubscribe\n"])
    return re.sub(rb"(?<=\n)(?=\n--=+\d+==)", footer, text)


DAMAGE = {
    "none": lambda text: text,
    "CR LF": lambda text: text.replace(b"\n", b"\r\n"),
    "footers": add_footers,
    "an open inner multipart": lambda text: re.sub(rb"\n--=+\d+==--\n", b"\n", text, count=1),
    "lost indents": lambda text: re.sub(rb"\n (?=boundary|filename|=\?)", b"\n", text),
    "text before": lambda text: b"\nHTTP/1.1 200 OK\n" + text,
    "emlx": lambda text: b"%d  \n%b<plist/>\n" % (len(text), text),
    "misspelling": lambda text: text.replace(b"Encoding: base64", b"Encoding: BASE-64"),
}


def write_samples(directory):
    random.seed(1)
    texts = [make_message(attachments).as_bytes() for attachments in (0, 1, 1, 3)]
    texts.append(b"\n".join(b"From a Mon Jan  1 00:00:00 2024\n" + text for text in texts))
    patch = b"From 12ab Mon Sep 17 00:00:00 2001\nSubject: a\n\ndiff\n"
    texts.append(b"From a\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n%b--b--\n" % patch)
    texts.append(b"Subject: =?utf-8?q?a?=\n" + b"X-Filler: a\n" * 6000 + texts[1])
    for number, text in enumerate(texts):
        for name, damage in DAMAGE.items():
            (directory / f"mail-{number}-{name.replace(' ', '-')}").write_bytes(damage(text))
        (directory / f"mail-{number}-cut").write_bytes(text[:-100])
        (directory / f"mail-{number}-no-empty-line").write_bytes(text.replace(b"\n\n--", b"\n--", 1))


if __name__ == "__main__":
    write_samples(Path(sys.argv[1]))
