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

/* The structures of the binary formats whose end can be found.  Each says
   where the next one is; see ending.c.  */
enum structure
{
  STRUCTURE_NONE, /* The format has none, or the walk has lost its way.  */
  STRUCTURE_END,

  /* Those at the start of a file.  */
  STRUCTURE_RIFF,
  STRUCTURE_WOFF,
  STRUCTURE_PNG,
  STRUCTURE_GIF,
  STRUCTURE_JPEG, /* Any bytes before a marker, as in the image data too.  */

  STRUCTURE_PNG_CHUNK,
  STRUCTURE_GIF_BLOCK,
  STRUCTURE_GIF_IMAGE,
  STRUCTURE_GIF_SUB_BLOCK,
  STRUCTURE_JPEG_MARKER,
  STRUCTURE_JPEG_SEGMENT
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
  char const *extension;    /* Or null.  */
  struct magic signature;   /* A '?' stands for any byte.  */
  enum structure structure; /* The one that it starts with.  */
  struct magic trailer;     /* The fixed bytes that end it, if any.  */

  /* Its media type, if filters and -E trust the signature more than a
     payload's label and name; otherwise null.  Such a name may also end in one
     of OTHER_EXTENSIONS.  */
  char const *media_type;
  char const *other_extensions[4];

  /* A command that unpacks it, for hints; or null.  */
  char const *open_command;

  /* It is an image or a font.  Those hold no payloads, so they are left out of
     the warning about files in a directory that were not read.  */
  bool is_asset;

  /* A further test, for a signature that other data often has; or null.  It
     is given SIGNATURE_MAX bytes.  */
  bool (*confirms) (uint8_t const *head);
};

/* The binary formats.  The last row has a null name.  */
extern struct file_format const binary_formats[];

extern struct file_format const svg_format;

/* Return the format of a file that starts with HEAD, or null.  */
struct file_format const *file_format_of (struct span head);

/* Likewise, but never SVG, which is text.  */
struct file_format const *binary_format_of (struct span head);

/* Store in BYTES as many of the first SIGNATURE_MAX bytes as the base64 TEXT
   gives, and return their number.  Whatever is no symbol is skipped.  */
int peek_base64 (struct span text, char bytes[SIGNATURE_MAX]);

/* Like file_format_of, for a file whose base64 starts with TEXT.  The root
   element of an SVG often lies past SIGNATURE_MAX, so here a prolog such as
   "<?xml" counts as SVG.  */
struct file_format const *file_format_of_base64 (struct span text);

#endif
