/* File formats that are known by their first bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_FORMATS_H
#define BASENC_ENVELOPE_FORMATS_FORMATS_H

#include <stdint.h>

#include "stream/text.h"

enum
{
  /* So many bytes show any format but SVG, whose prolog may be long.  */
  SIGNATURE_MAX = 36
};

/* How the end of a file can be told.  */
enum ending
{
  ENDING_UNKNOWN,
  ENDING_TRAILER,
  ENDING_RIFF, /* The length of the rest is at offset 4, little-endian.  */
  ENDING_WOFF, /* The length is at offset 8, big-endian.  */
  ENDING_SVG
};

/* A string that may hold NUL.  */
struct magic
{
  char const *bytes;
  int size;
};

struct file_format
{
  char const *name;
  char const *extension;  /* Or null.  */
  struct magic signature; /* A '?' stands for any byte.  */
  enum ending ending;
  struct magic trailer;
  char const *opener; /* A command that gets at what it holds; or null.  */
  bool is_asset;      /* An image or a font, which holds no payloads.  */

  /* A further test, for a signature that other data often has; or null.  It
     is given SIGNATURE_MAX bytes.  */
  bool (*confirms) (uint8_t const *head);
};

extern struct file_format const svg_format;

/* Return the format of a file that starts with HEAD, or null.  */
struct file_format const *file_format_of (struct span head);

#endif
