/* Recognise a hexadecimal dump by its column of offsets.

       00000010: 6865 6c6c 6f20 776f  hello wo
       00000018: 726c 640a            rld.
       offset    groups               text column

   An offset is made of digits, so it would decode as data.  But it stands
   apart from the groups, and the next offset is larger by the number of bytes
   in those groups.  A dump of one line allows no such check, so it is known by
   an offset of zeros, or by a text column that repeats its bytes.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/hex-signs.h"

#include <stdint.h>

#include "intprops.h"

enum
{
  /* The fewest digits in an offset of od.  Its length is what shows it to be
     an offset, since only one blank follows: "000000 68".  */
  OD_OFFSET_DIGITS = 6,

  /* The fewest zeros that are taken for an offset if they stand apart from the
     groups, as in Wireshark's "0000   68".  */
  APART_OFFSET_ZEROS = 4,

  /* The characters that may frame a text column, as hexdump -C's bars do in
     "|hi|".  */
  TEXT_FRAME_SIZE = 2,

  /* The most bytes that xxd -r reads from a line.  It would lose half of a
     dump made with xxd -c32.  */
  XXD_COLUMNS = 16
};

/* A line, split up on the assumption that it starts with an offset.  */
struct row
{
  struct span offset; /* Its digits.  */
  bool prefixed;      /* 0x comes before them.  */
  char separator;     /* The colon or hyphen after them, or 0.  */
  struct span gap;    /* The blanks after them, with that separator.  */
  struct span rest;   /* All that follows, later lines too.  */
};

static struct row
read_row (struct span text)
{
  struct row row = { .prefixed = skip_word_caseless (&text, "0x") };
  row.offset = (struct span){ text.start,
                              skip_while (text.start, text.end, c_isxdigit) };
  char const *p = skip_blanks (row.offset.end, text.end);
  if (p < text.end && (*p == ':' || *p == '-'))
    {
      row.separator = *p;
      p = skip_blanks (p + 1, text.end);
    }
  row.gap = (struct span){ row.offset.end, p };
  row.rest = (struct span){ p, text.end };
  return row;
}

/* Skip the group of whole bytes that *TEXT starts with, and the blanks after
   it.  Return its digits.  Return an empty span if there is no such group, or
   if it reaches the end of *TEXT and, LAST being false, may go on.  */
static struct span
skip_group (struct span *text, bool last)
{
  struct span group = *text;
  skip_word_caseless (&group, "0x");
  group.end = skip_while (group.start, text->end, c_isxdigit);
  if (span_size (group) % 2 || (group.end == text->end && !last))
    group.end = group.start;
  if (span_size (group))
    text->start = skip_blanks (group.end, text->end);
  return group;
}

/* Is the offset of ROW written unlike a group of data?  It is if what follows
   it is a separator and a blank ("0010: 68"), a tab, several blanks, or two
   groups that are shorter than it ("0010 68 69").  */
static bool
stands_apart (struct row const *row, bool last)
{
  if (span_size (row->gap) > 1 || *row->gap.start == '\t')
    return true;
  struct span rest = row->rest;
  for (int i = 0; i < 2; i++)
    {
      idx_t const digits = span_size (skip_group (&rest, last));
      if (digits == 0 || digits >= span_size (row->offset))
        return false;
    }
  return true;
}

/* Is the offset of ROW as long as od writes it, and of another length than the
   group after it?  An example is "000010 6c6c6568", from od -tx4.  */
static bool
is_unlike_first_group (struct row const *row, bool last)
{
  struct span rest = row->rest;
  idx_t const digits = span_size (skip_group (&rest, last));
  return span_size (row->offset) >= OD_OFFSET_DIGITS && digits > 0
         && digits != span_size (row->offset);
}

static bool
is_zero_digit (int byte)
{
  return byte == '0';
}

static bool
is_zero (struct span number)
{
  return skip_while (number.start, number.end, is_zero_digit) == number.end;
}

/* Does ROW start with enough zeros, before a group of one or two bytes, to be
   known as a dump without a second line?  APART says whether the offset stands
   apart, in which case fewer zeros will do.  */
static bool
starts_at_zero (struct row const *row, bool apart, bool last)
{
  idx_t const zeros = span_size (row->offset);
  if (zeros < (apart ? APART_OFFSET_ZEROS : OD_OFFSET_DIGITS)
      || (row->prefixed && !apart) || !is_zero (row->offset))
    return false;
  struct span rest = row->rest;
  struct span const group = skip_group (&rest, last);
  return group.start == row->rest.start
         && (span_size (group) == 2 || span_size (group) == 4);
}

/* Store in *VALUE what DIGITS mean in RADIX.  Return false if they are not a
   number in it, or are too large.  */
static bool
read_number (struct span digits, int radix, uint64_t *value)
{
  *value = 0;
  for (char const *p = digits.start; p < digits.end; p++)
    if (hex_digit (*p) >= radix || INT_MULTIPLY_WRAPV (*value, radix, value)
        || INT_ADD_WRAPV (*value, hex_digit (*p), value))
      return false;
  return span_size (digits) > 0;
}

/* How the next offset is related to the bytes in the groups of a line.  */
enum increment
{
  /* The offset grows by just the bytes of the line.  */
  INCREMENT_EXACT,

  /* od and hexdump print "*" in place of lines that repeat the one before, so
     the offset grows by a multiple of that line's bytes.  */
  INCREMENT_REPEATED,

  /* od and hexdump end with an offset on a line of its own.  They fill up the
     last group with zeros, which that offset does not count.  */
  INCREMENT_FINAL
};

/* LINE is what follows an offset.  Do its groups explain why the next offset
   is larger by SIZE?  A text column can look like groups too, as in
   "6162 6364  abcd", so the groups may end at any gap of several blanks if the
   rest of the line is short enough to be that column.  */
static bool
holds_bytes (struct span line, uint64_t size, enum increment increment)
{
  line = span_trim (line);
  uint64_t bytes = 0;
  bool matches = false;
  for (struct span group; span_size (group = skip_group (&line, true));)
    {
      uint64_t const before = bytes;
      bytes += span_size (group) / 2;
      matches = increment == INCREMENT_REPEATED ? size % bytes == 0
                : increment == INCREMENT_FINAL ? before < size && size <= bytes
                                               : size == bytes;
      if (matches && line.start - group.end > 1
          && (uint64_t) span_size (line) <= bytes + TEXT_FRAME_SIZE)
        return true;
      /* OpenSSL joins the halves of a line with a hyphen.  */
      if (skip_word (&line, "-") || skip_word (&line, ","))
        line.start = skip_blanks (line.start, line.end);
    }
  return matches;
}

/* Does the line after ROW start with ROW's offset plus the bytes in ROW, if
   offsets are read in RADIX?  */
static bool
next_offset_fits (struct row const *row, int radix, bool last)
{
  char const *const end = row->rest.end;
  struct span const line
      = { row->rest.start, find_break (row->rest.start, end) };
  struct span next = { skip_spaces (line.end, end), end };
  bool const repeated = skip_word (&next, "*");
  next.start = skip_spaces (next.start, end);

  struct span const offset = read_row (next).offset;
  bool const alone
      = offset.end < end ? *offset.end == '\n' || *offset.end == '\r' : last;
  enum increment const increment
      = repeated                                          ? INCREMENT_REPEATED
        : alone && span_size (offset) >= OD_OFFSET_DIGITS ? INCREMENT_FINAL
                                                          : INCREMENT_EXACT;
  uint64_t from, to;
  return (offset.end < end || last) && read_number (row->offset, radix, &from)
         && read_number (offset, radix, &to) && from < to
         && holds_bytes (line, to - from, increment);
}

/* A line as xxd lays it out, where two blanks end the groups.  */
struct xxd_line
{
  struct span groups;
  struct span column; /* The text column, without blanks around it.  */
  bool ended;         /* A line end follows.  */
};

static struct xxd_line
read_xxd_line (struct row const *row)
{
  char const *end = find_break (row->rest.start, row->rest.end);
  char const *gap = find_word (row->rest.start, end, "  ");
  return (struct xxd_line){ .groups = { row->rest.start, gap },
                            .column = span_trim ((struct span){ gap, end }),
                            .ended = end < row->rest.end };
}

/* Is the text column of LINE its bytes, with a dot for each that cannot be
   printed?  Blanks are not compared, since the column has been trimmed.  */
static bool
column_repeats_bytes (struct xxd_line line)
{
  char const *shown = line.column.start;
  char byte;
  for (char const *p = line.groups.start; p < line.groups.end;
       p = skip_blanks (p + 2, line.groups.end))
    {
      if (!hex_pair_at (p, line.groups.end, true, &byte))
        return false;
      shown = skip_blanks (shown, line.column.end);
      if (byte != ' '
          && (shown == line.column.end
              || *shown++ != (c_isprint (byte) ? byte : '.')))
        return false;
    }
  return shown == line.column.end && span_size (line.column) > 0;
}

static bool
is_xxd_line (struct row const *row, bool last)
{
  if (row->separator != ':')
    return false;
  struct xxd_line const line = read_xxd_line (row);
  return (line.ended || last) && column_repeats_bytes (line);
}

bool
is_dump (struct span text, bool last)
{
  struct row const row = read_row (text);
  bool const has_blank = span_size (row.gap) > (row.separator != 0);
  if (span_size (row.offset) == 0 || !has_blank)
    return false;

  bool const apart = stands_apart (&row, last);
  if (starts_at_zero (&row, apart, last)
      || (apart && is_xxd_line (&row, last)))
    return true;

  /* od counts in octal unless it is told to count in decimal or hex.  */
  return (apart || is_unlike_first_group (&row, last))
         && find_break (row.rest.start, text.end) < text.end
         && (next_offset_fits (&row, 16, last)
             || next_offset_fits (&row, 10, last)
             || next_offset_fits (&row, 8, last));
}

/* Would xxd -r read the right bytes from LINE?  The text column differs from
   the groups where those are little-endian, as xxd -e writes them.  */
static bool
xxd_reads_line (struct xxd_line line)
{
  idx_t digits = 0;
  for (char const *p = line.groups.start; p < line.groups.end; p++)
    digits += c_isxdigit (*p);
  return digits / 2 <= XXD_COLUMNS
         && (span_size (line.column) == 0 || column_repeats_bytes (line));
}

/* xxd -r believes the offsets, and reads them as hexadecimal.  So it would
   insert zeros at the start of a dump made with xxd -s, and between the lines
   of one made with xxd -d.  It also skips a short group that xxd -e has
   indented, so just one blank may follow the colon.  */
bool
xxd_can_revert (struct span text)
{
  struct row row = read_row (text);
  struct xxd_line line = read_xxd_line (&row);
  if (row.prefixed || !span_is_caseless (row.gap, ": ")
      || !is_zero (row.offset))
    return false;

  while (xxd_reads_line (line))
    {
      struct row const next = read_row (
          (struct span){ skip_spaces (line.column.end, text.end), text.end });
      /* TEXT may stop anywhere, so a line that has not ended shows nothing. */
      line = read_xxd_line (&next);
      if (!line.ended)
        return true;
      if (!next_offset_fits (&row, 16, true))
        return false;
      if (span_starts (next.rest, "*"))
        return true;
      row = next;
    }
  return false;
}
