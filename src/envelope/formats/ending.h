/* Find where a file ends, by following the structure of its format.

   A reader has to guess where a data URI ends, but a PNG or an SVG shows where
   it should.  To look for a trailer would not do: a JPEG has one in its
   thumbnail too, and phones append data after the last.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_ENDING_H
#define BASENC_ENVELOPE_FORMATS_ENDING_H

#include <stdint.h>

#include "envelope/formats/formats.h"
#include "envelope/formats/svg.h"
#include "stream/stage.h"

enum
{
  /* The first bytes that show each binary format whose end can be found.  */
  ENDING_HEAD = 12,
  /* The size of the longest field of enum structure.  */
  FIELD_MAX = 13,
  /* The size of the longest trailer in formats.c.  */
  TRAILER_MAX = 8
};

/* A stage that is fed the bytes of a file, and never refuses.  */
struct ending
{
  struct stage stage;
  struct file_state
  {
    int64_t size;
    char head[ENDING_HEAD];
    char tail[TRAILER_MAX];
    struct svg svg;
    struct file_format const *format; /* Set once HEAD is full.  */

    /* The structure that is to be read next, its offset, and as much of it as
       has come.  For STRUCTURE_END, the offset is where the file ends.  */
    enum structure structure;
    int64_t offset;
    int field_size;
    uint8_t field[FIELD_MAX];
  } file;
};

struct ending *ending_new (struct stream *);

/* Start on another file.  */
static inline void
ending_restart (struct ending *self)
{
  self->file = (struct file_state){ .size = 0 };
}

/* Where the bytes so far stop, compared with where their format ends.  */
enum extent
{
  EXTENT_UNKNOWN, /* It cannot be told, or the file is a placeholder.  */
  EXTENT_SHORT,
  EXTENT_EXACT,
  EXTENT_LONG
};

enum extent ending_extent (struct ending const *);

/* Return the format of the bytes so far, or null.  */
struct file_format const *ending_format (struct ending const *);

#endif
