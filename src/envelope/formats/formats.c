/* File formats that are known by their first bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/formats.h"

#include "envelope/formats/svg.h"

#define MAGIC(string)           \
  {                             \
    string, sizeof (string) - 1 \
  }
#define ANY4 "????"

/* The first row that matches counts.  */
/* clang-format off */
static struct file_format const formats[] = {
  { "PNG", "png", MAGIC ("\x89PNG\r\n\x1a\n"), .is_asset = true,
    .ending = ENDING_TRAILER, .trailer = MAGIC ("IEND\xae\x42\x60\x82") },
  { "GIF", "gif", MAGIC ("GIF8?a"), .is_asset = true,
    .ending = ENDING_TRAILER, .trailer = MAGIC ("\0;") },
  { "JPEG", "jpg", MAGIC ("\xff\xd8\xff"), .is_asset = true,
    .ending = ENDING_TRAILER, .trailer = MAGIC ("\xff\xd9") },
  { "WebP", "webp", MAGIC ("RIFF" ANY4 "WEBP"), ENDING_RIFF, .is_asset = true },
  { "WAV", "wav", MAGIC ("RIFF" ANY4 "WAVE"), .ending = ENDING_RIFF },
  { "RIFF", NULL, MAGIC ("RIFF"), .ending = ENDING_RIFF },
  { "WOFF", "woff", MAGIC ("wOFF"), ENDING_WOFF, .is_asset = true },
  { "WOFF2", "woff2", MAGIC ("wOF2"), ENDING_WOFF, .is_asset = true },

  { "AVIF", "avif", MAGIC (ANY4 "ftypavi"), .is_asset = true },
  { "HEIC", "heic", MAGIC (ANY4 "ftyphei"), .is_asset = true },
  { "BMP", "bmp", MAGIC ("BM" ANY4 "\0\0\0\0"), .is_asset = true },
  { "ICO", "ico", MAGIC ("\0\0\1\0?\0"), .is_asset = true },
  { "CUR", "cur", MAGIC ("\0\0\2\0?\0"), .is_asset = true },
  { "TIFF", "tif", MAGIC ("II*\0"), .is_asset = true },
  { "TIFF", "tif", MAGIC ("MM\0*"), .is_asset = true },
  { "TrueType", "ttf", MAGIC ("\0\1\0\0\0?"), .is_asset = true },
  { "OpenType", "otf", MAGIC ("OTTO\0"), .is_asset = true },
  { "EOT", "eot", MAGIC (ANY4 ANY4 "?\0?\0" ANY4 ANY4 ANY4 ANY4 ANY4 "??LP"),
    .is_asset = true },

  { "PDF", "pdf", MAGIC ("%PDF-"), .opener = NULL },
  { "gzip", "gz", MAGIC ("\x1f\x8b\x08"), .opener = "gzip -dc" },
  { "bzip2", "bz2", MAGIC ("BZh?1AY&SY"), .opener = "bzip2 -dc" },
  { "xz", "xz", MAGIC ("\xfd" "7zXZ\0"), .opener = "xz -dc" },
  { "zstd", "zst", MAGIC ("\x28\xb5\x2f\xfd"), .opener = "zstd -dc" },
  { "ZIP", "zip", MAGIC ("PK\3\4"), .opener = "unzip" },
  { "OLE, such as an Outlook .msg", NULL,
    MAGIC ("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), .opener = "msgconvert" },
  { "TNEF", "tnef", MAGIC ("\x78\x9f\x3e\x22"), .opener = "tnef" },
};
/* clang-format on */

struct file_format const svg_format
    = { "SVG", "svg", .ending = ENDING_SVG, .is_asset = true };

static bool
has_signature (struct span head, struct magic signature)
{
  if (span_size (head) < signature.size)
    return false;
  for (int i = 0; i < signature.size; i++)
    if (signature.bytes[i] != head.start[i] && signature.bytes[i] != '?')
      return false;
  return true;
}

struct file_format const *
file_format_of (struct span head)
{
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
    if (has_signature (head, formats[i].signature))
      return &formats[i];

  struct svg svg = { .progress = SVG_PROLOG };
  svg_read (&svg, head);
  return svg_is_known (&svg) ? &svg_format : NULL;
}
