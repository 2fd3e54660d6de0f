/* Find where a file ends, by following the structure of its format.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/ending.h"

#include <string.h>

#include "minmax.h"

enum
{
  /* Pages use cut GIFs of fewer bytes than this as placeholders.  */
  PLACEHOLDER_LIMIT = 64,

  JPEG_MARKER_PREFIX = 0xff,
  JPEG_RESTART_0 = 0xd0,
  JPEG_END_OF_IMAGE = 0xd9
};

/* How many bytes of each structure say where the next one is.  */
static int const field_sizes[] = {
  [STRUCTURE_RIFF] = 8,          [STRUCTURE_WOFF] = 12,
  [STRUCTURE_PNG] = 8,           [STRUCTURE_PNG_CHUNK] = 8,
  [STRUCTURE_JPEG] = 1,          [STRUCTURE_JPEG_MARKER] = 1,
  [STRUCTURE_JPEG_SEGMENT] = 2,  [STRUCTURE_GIF] = 13,
  [STRUCTURE_GIF_BLOCK] = 1,     [STRUCTURE_GIF_IMAGE] = 9,
  [STRUCTURE_GIF_SUB_BLOCK] = 1,
};

/* The next structure, and its distance from the start of the current one.  */
struct hop
{
  enum structure structure;
  int64_t distance;
};

static int64_t
big_endian (uint8_t const *p, int size)
{
  int64_t number = 0;
  for (int i = 0; i < size; i++)
    number = number << 8 | p[i];
  return number;
}

/* Return the size of the colour table that a GIF's FLAGS announce.  */
static int
colour_table_size (uint8_t flags)
{
  return flags & 0x80 ? 3 * (2 << flags % 8) : 0;
}

/* A marker is 0xff and a CODE.  In the image data, a 0 follows each 0xff that
   starts none.  Most markers start a segment that states its length.  */
static struct hop
hop_from_jpeg_marker (uint8_t code)
{
  bool const stands_alone
      = code <= 1 || (JPEG_RESTART_0 <= code && code < JPEG_END_OF_IMAGE);
  return (struct hop){ code == JPEG_END_OF_IMAGE    ? STRUCTURE_END
                       : code == JPEG_MARKER_PREFIX ? STRUCTURE_JPEG_MARKER
                       : stands_alone               ? STRUCTURE_JPEG
                                                    : STRUCTURE_JPEG_SEGMENT,
                       1 };
}

static struct hop
hop_from_gif_block (uint8_t introducer)
{
  switch (introducer)
    {
    case '!': /* An extension, with a byte for its kind.  */
      return (struct hop){ STRUCTURE_GIF_SUB_BLOCK, 2 };
    case ',':
      return (struct hop){ STRUCTURE_GIF_IMAGE, 1 };
    case ';':
      return (struct hop){ STRUCTURE_END, 1 };
    default: /* Some encoders write a stray 0 between blocks.  */
      return (struct hop){ introducer ? STRUCTURE_NONE : STRUCTURE_GIF_BLOCK,
                           1 };
    }
}

/* Return where to go from STRUCTURE, which starts with the bytes FIELD.  */
static struct hop
hop_from (enum structure structure, uint8_t const *field)
{
  switch (structure)
    {
    case STRUCTURE_RIFF: /* "RIFF", and the length of the rest.  */
      return (struct hop){ STRUCTURE_END, 8 + field[4] + (field[5] << 8)
                                              + (field[6] << 16)
                                              + ((int64_t) field[7] << 24) };
    case STRUCTURE_WOFF: /* A signature, a flavour and the whole length.  */
      return (struct hop){ STRUCTURE_END, big_endian (field + 8, 4) };
    case STRUCTURE_PNG:
      return (struct hop){ STRUCTURE_PNG_CHUNK, 8 };
    case STRUCTURE_PNG_CHUNK: /* A length, a type, the data and a CRC.  */
      return (struct hop){ memcmp (field + 4, "IEND", 4) ? STRUCTURE_PNG_CHUNK
                                                         : STRUCTURE_END,
                           12 + big_endian (field, 4) };
    case STRUCTURE_JPEG:
      return (struct hop){ STRUCTURE_JPEG_MARKER, 1 };
    case STRUCTURE_JPEG_MARKER:
      return hop_from_jpeg_marker (*field);
    case STRUCTURE_JPEG_SEGMENT: /* Its length counts these two bytes.  */
      return (struct hop){ STRUCTURE_JPEG, MAX (big_endian (field, 2), 2) };
    case STRUCTURE_GIF:
      return (struct hop){ STRUCTURE_GIF_BLOCK,
                           13 + colour_table_size (field[10]) };
    case STRUCTURE_GIF_BLOCK:
      return hop_from_gif_block (*field);
    case STRUCTURE_GIF_IMAGE: /* After any colours comes a code size.  */
      return (struct hop){ STRUCTURE_GIF_SUB_BLOCK,
                           9 + colour_table_size (field[8]) + 1 };
    default: /* A GIF's sub-block has a length, and an empty one is last.  */
      return (struct hop){ *field ? STRUCTURE_GIF_SUB_BLOCK
                                  : STRUCTURE_GIF_BLOCK,
                           1 + *field };
    }
}

/* Return the first 0xff from P on that may start a marker of JPEG, or END.  */
static char const *
find_jpeg_marker (char const *p, char const *end)
{
  while (end - (p = find_byte (p, end, '\xff')) > 1 && !p[1])
    p += 2;
  return p;
}

/* Follow the structure through BYTES, which end at the offset END.  */
static void
walk (struct file_state *file, struct span bytes, int64_t end)
{
  while (file->structure > STRUCTURE_END
         && file->offset + file->field_size < end)
    {
      char const *p = bytes.end - (end - file->offset - file->field_size);
      if (file->structure == STRUCTURE_JPEG && *p != '\xff')
        {
          file->offset += find_jpeg_marker (p, bytes.end) - p;
          continue;
        }

      file->field[file->field_size++] = *p;
      if (file->field_size == field_sizes[file->structure])
        {
          struct hop const hop = hop_from (file->structure, file->field);
          file->structure = hop.structure;
          file->offset += hop.distance;
          file->field_size = 0;
        }
    }
}

static struct span
head_of (struct file_state const *file)
{
  return (struct span){ file->head,
                        file->head + MIN (file->size, ENDING_HEAD) };
}

static idx_t
scan (struct stage *stage, char const *text, char const *end,
      MAYBE_UNUSED bool last)
{
  struct file_state *file = &((struct ending *) stage)->file;
  idx_t const size = end - text;
  bool const had_head = file->size >= ENDING_HEAD;
  if (!had_head)
    memcpy (file->head + file->size, text,
            MIN (size, ENDING_HEAD - file->size));
  idx_t const kept = MIN (size, TRAILER_MAX);
  memmove (file->tail, file->tail + kept, TRAILER_MAX - kept);
  memcpy (file->tail + TRAILER_MAX - kept, end - kept, kept);
  file->size += size;

  if (!had_head && file->size >= ENDING_HEAD
      && (file->format = binary_format_of (head_of (file))))
    {
      file->structure = file->format->structure;
      walk (file, head_of (file), ENDING_HEAD);
    }
  walk (file, (struct span){ text, end }, file->size);
  svg_read (&file->svg, (struct span){ text, end });
  return size;
}

struct ending *
ending_new (struct stream *stream)
{
  return stage_new (stream, sizeof (struct ending), scan);
}

struct file_format const *
ending_format (struct ending const *self)
{
  struct file_state const *file = &self->file;
  return svg_is_known (&file->svg)  ? &svg_format
         : file->size < ENDING_HEAD ? binary_format_of (head_of (file))
                                    : file->format;
}

/* A file that ends in its TRAILER counts as whole even if a length inside it
   is wrong, since viewers show many such files.  The exception is when the
   walk stands exactly there: that trailer ends a thumbnail.  */
static bool
trailer_overrules_walk (struct file_state const *file, struct magic trailer)
{
  return trailer.size > 0 && file->offset != file->size
         && memcmp (file->tail + TRAILER_MAX - trailer.size, trailer.bytes,
                    trailer.size)
                == 0;
}

enum extent
ending_extent (struct ending const *self)
{
  struct file_state const *file = &self->file;
  struct file_format const *format = ending_format (self);
  if (format == &svg_format)
    return file->svg.progress == SVG_OPEN     ? EXTENT_SHORT
           : file->svg.progress == SVG_CLOSED ? EXTENT_EXACT
                                              : EXTENT_LONG;
  if (!format || !format->structure)
    return EXTENT_UNKNOWN;
  if (trailer_overrules_walk (file, format->trailer))
    return EXTENT_EXACT;
  if (file->structure == STRUCTURE_END && file->offset <= file->size)
    return file->offset == file->size ? EXTENT_EXACT : EXTENT_LONG;
  return format->structure == STRUCTURE_GIF && file->size < PLACEHOLDER_LIMIT
             ? EXTENT_UNKNOWN
             : EXTENT_SHORT;
}
