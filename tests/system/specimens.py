"""Make small random files that have the real structure of their formats."""
# SPDX-License-Identifier: GPL-3.0-or-later

import random
import struct
import zlib


def noise():
    return random.randbytes(random.randrange(400, 700))


def png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    width, height = random.randint(20, 30), random.randint(20, 30)
    rows = b"".join(b"\0" + random.randbytes(width) for _ in range(height))
    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    # Stored blocks are the same in every version of zlib.
    pixels = b"\x78\x01\x01" + struct.pack("<HH", len(rows), len(rows) ^ 0xFFFF) + rows
    pixels += struct.pack(">I", zlib.adler32(rows))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def jpeg():
    """The scan is noise.  Some have a thumbnail, whose end is not that of the file."""

    def segment(marker, data):
        return struct.pack(">BBH", 0xFF, marker, len(data) + 2) + data

    def picture(application, scan):
        one_code = b"\1" + bytes(16)
        segments = [
            application,
            segment(0xDB, b"\0" + bytes(random.choices(range(1, 99), k=64))),
            segment(0xC0, struct.pack(">BHHBBBB", 8, 16, 16, 1, 1, 0x11, 0)),
            segment(0xC4, b"\x00" + one_code + b"\x10" + one_code),
            segment(0xDA, bytes([1, 1, 0, 0, 63, 0])),
        ]
        return b"\xff\xd8" + b"".join(segments) + scan.replace(b"\xff", b"\xff\0") + b"\xff\xd9"

    jfif = segment(0xE0, b"JFIF\0\1\1\0\0\1\0\1\0\0")
    exif = segment(0xE1, b"Exif\0\0" + picture(jfif, random.randbytes(20)))
    return picture(random.choice([jfif, exif]), noise())


def gif():
    """With 128 colours each code is a byte, as long as each row clears the table."""
    width, height = random.randint(8, 20), random.randint(8, 20)
    rows = [b"\x80" + bytes(random.choices(range(128), k=width)) for _ in range(height)]
    blocks = b"".join(bytes([len(block)]) + block for block in [*rows, b"\x81", b""])
    screen = struct.pack("<HHBBB", width, height, 0xF6, 0, 0) + random.randbytes(3 * 128)
    return b"GIF89a" + screen + b"," + struct.pack("<HHHHBB", 0, 0, width, height, 0, 7) + blocks + b";"


def webp():
    """The chunks are real, and the picture in them is noise."""
    data = b"\x2f" + noise()
    body = b"WEBPVP8L" + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)
    return b"RIFF" + struct.pack("<I", len(body)) + body


def woff2():
    """The header is real, and the tables are noise."""
    tables = noise()
    return b"wOF2\0\1\0\0" + struct.pack(">IH", 48 + len(tables), 1) + bytes(34) + tables


def svg():
    paths = "".join(f"<path fill='#{random.randrange(4096):03x}'/>" for _ in range(9))
    return f"<svg xmlns='http://www.w3.org/2000/svg'>{paths}</svg>".encode()


def pdf():
    stream = noise()
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]>>",
        b"<</Length %d>>\nstream\n%s\nendstream" % (len(stream), stream),
    ]
    text, table = b"%PDF-1.4\n", b"xref\n0 5\n0000000000 65535 f \n"
    for number, value in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(text)
        text += b"%d 0 obj\n%s\nendobj\n" % (number, value)
    return text + table + b"trailer\n<</Size 5/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % len(text)


def der(tag, *contents):
    data = b"".join(contents)
    size = len(data).to_bytes((len(data).bit_length() + 7) // 8 or 1, "big")
    return bytes([tag, 0x80 + len(size)] if len(data) > 127 else [tag]) + size + data


def rsa_public_key():
    modulus = b"\0\xc1" + random.randbytes(random.choice([127, 255, 383]))
    algorithm = der(0x30, der(6, bytes.fromhex("2a864886f70d010101")), der(5))
    return der(0x30, algorithm, der(3, b"\0", der(0x30, der(2, modulus), der(2, b"\1\0\1"))))


def ec_private_key():
    """This is short enough for its length to take one byte."""
    curve = der(0xA0, der(6, bytes.fromhex("2a8648ce3d030107")))
    point = der(0xA1, der(3, b"\0\4", random.randbytes(64)))
    return der(0x30, der(2, b"\1"), der(4, random.randbytes(32)), curve, point)
