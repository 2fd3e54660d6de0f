/* File formats that are known by their first bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_FORMATS_H
#define BASENC_ENVELOPE_FORMATS_FORMATS_H

#include <stdint.h>

#include "stream/text.h"

enum
{
  /* This many first bytes are enough to recognise any format except SVG, whose
     prolog may be long.  */
  SIGNATURE_MAX = 36,
  /* The symbols of base64 that hold them.  */
  SIGNATURE_SYMBOLS = SIGNATURE_MAX / 3 * 4
};

/* How to tell where a file of some format should end.  */
enum ending
{
  ENDING_UNKNOWN,
  ENDING_TRAILER, /* It ends with fixed bytes.  */
  ENDING_RIFF,    /* The length of the rest is at offset 4, little-endian.  */
  ENDING_WOFF,    /* The length is at offset 8, big-endian.  */
  ENDING_SVG      /* It ends when its root element closes.  */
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
  struct magic trailer; /* For ENDING_TRAILER.  */

  /* A command that unpacks it, for hints; or null.  */
  char const *open_command;

  /* It is an image or a font.  Those hold no payloads, so they are left out of
     the warning about files in a directory that were not read.  */
  bool is_asset;

  /* A further test, for a signature that other data often has; or null.  It
     is given SIGNATURE_MAX bytes.  */
  bool (*confirms) (uint8_t const *head);
};

extern struct file_format const svg_format;

/* Return the format of a file that starts with HEAD, or null.  */
struct file_format const *file_format_of (struct span head);

/* Likewise, for a file whose base64 starts with TEXT.  The root element of an
   SVG often lies past SIGNATURE_MAX, so here a prolog such as "<?xml" counts
   as SVG.  */
struct file_format const *file_format_of_base64 (struct span text);

#endif
