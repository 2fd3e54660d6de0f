"""Write made.eml, and what Python reads back from it: list and part-N."""
# SPDX-License-Identifier: GPL-3.0-or-later

import random
import sys
from email import message_from_bytes, policy
from email.message import EmailMessage
from pathlib import Path

random.seed(1)
inner = EmailMessage()
inner["Subject"] = "Forwarded"
inner.set_content("Inner text\n")
inner.add_attachment(b"inner", "image", "png", filename='a "quoted"; name.png')

mail = EmailMessage()
mail["From"] = "sender@example.com"
mail.set_content("Déjà vu = " * 30 + "\n-- \nsignature\n", cte="quoted-printable")
mail.add_alternative("<p>Déjà vu</p>\n", subtype="html", cte="8bit")
mail.add_attachment(random.randbytes(200_000), "application", "pdf", filename="長い名前" * 12 + ".pdf")
mail.add_attachment(inner)
mail.add_attachment(b"", "application", "zip", filename="empty.zip")
mail.add_attachment(random.randbytes(999), "font", "ttf", filename="é.ttf", cte="quoted-printable")

text = mail.as_bytes(policy=policy.SMTP if sys.argv[1] == "crlf" else policy.default)
Path("made.eml").write_bytes(text)

leaves = [p for p in message_from_bytes(text, policy=policy.default).walk() if not p.is_multipart()]
with open("list", "w", encoding="utf-8") as rows:
    for number, part in enumerate(leaves, 1):
        data = part.get_payload(decode=True)
        Path(f"part-{number}").write_bytes(data)
        print(number, len(data), part.get_content_type(), part.get_filename(""), sep="\t", file=rows)
