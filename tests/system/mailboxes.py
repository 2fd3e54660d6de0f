"""Damage generated mail, and compare what basenc reads with what Python does.

Python reads the mail as it was before the damage, so it says what the whole
parts must hold.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import mailbox
import random
import re
import shutil
import subprocess
import sys
from email import header, message_from_bytes, policy
from email.message import EmailMessage
from pathlib import Path


def basenc(*options, given, status=0):
    done = subprocess.run(["basenc", *options], input=given, capture_output=True, check=False)
    if done.returncode != status:
        sys.exit(f"status {done.returncode} from {options}: {done.stderr.decode()}")
    return done.stdout


def same(name, ours, theirs):
    if ours != theirs:
        sys.exit(f"{name}: {ours!r:.300} is not {theirs!r:.300}")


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


def attachments_of(messages):
    return [part.get_payload(decode=True) for mail in messages for part in mail.walk() if part.get_filename()]


def unpack(text, status=0):
    shutil.rmtree("out", ignore_errors=True)
    paths = basenc("--envelope=auto", "--unpack=out", given=text, status=status).splitlines()
    return [Path(path.decode()).read_bytes() for path in paths]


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


def check_message():
    text = make_message(random.randint(2, 4)).as_bytes()
    mail = message_from_bytes(text, policy=policy.default)
    files = attachments_of([mail])
    for name, damage in DAMAGE.items():
        same(name, unpack(damage(text)), files)
    same("cut off", unpack(text[: -random.randint(60, 200)], status=1), files[:-1])

    subject = str(mail["Subject"])
    lines = re.search(rb"^Subject: (.*\n( .*\n)*)", text, re.M)[1]
    same("subject", basenc("--envelope=header", "-d", given=lines).decode(), subject + "\n")
    words = basenc("--envelope=header", given=subject.encode()).decode()
    same("words", str(header.make_header(header.decode_header(words))), subject)


def check_mailbox():
    Path("box").unlink(missing_ok=True)
    box = mailbox.mbox("box")
    for count in [random.randint(0, 3) for _ in range(20)] + [1]:
        box.add(make_message(count))
    box.flush()
    text = Path("box").read_bytes()
    same("mailbox", unpack(text), attachments_of(box))
    rows = basenc("--envelope=mime", "--list", given=text).splitlines()
    leaves = [part for mail in box for part in mail.walk() if not part.is_multipart()]
    same("sizes", [int(row.split(b"\t")[1]) for row in rows], [len(p.get_payload(decode=True)) for p in leaves])


random.seed(1)
for _ in range(int(sys.argv[1])):
    check_message()
    check_mailbox()
