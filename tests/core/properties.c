/* Check the invariants on seeded random jobs and damaged text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "invariants.h"

enum
{
  ROUNDS = 3000
};

static struct job
random_job (char alphabet[VALUE_LIMIT])
{
  static int const widths[]
      = { 0, 0, 1, 2, 4, 8, 31, 32, 61, 64, 76, 76, 200 };
  struct encoding const *encoding = &encodings[random_below (ENCODING_COUNT)];
  bool const quoted = encoding->family == FAMILY_ESCAPES;
  struct job job = { .format.encoding = encoding, .width_given = true };
  job.format.width = widths[random_below (sizeof widths / sizeof *widths)];
  if (quoted && job.format.width)
    job.format.width = encoding->has_soft_breaks ? job.format.width + 3 : 0;
  job.format.crlf = random_below (2);
  job.format.no_padding = !quoted && !random_below (4);
  if (!quoted && !random_below (4))
    job.format.alphabet = random_alphabet (alphabet, encoding);
  else
    job.format.lower = encoding->caseless && random_below (2);
  if (encoding != &encodings[Z85] && !random_below (5))
    {
      job.lines = true;
      job.null = random_below (2);
      job.format.width = 0;
    }
  return job;
}

/* Bytes of any value, or those that quoted-printable and records care for.  */
static void
random_raw (struct job const *job, struct buffer *raw)
{
  static char const awkward[] = "\0\0\n\r\t  ==abcdefgh";
  int size
      = random_below (random_below (100) ? 1 << random_below (11) : 30000);
  if (job->format.encoding == &encodings[Z85])
    size -= size % 4;
  bool any = random_below (2);
  int zeros = random_below (2) * 50;
  /* Short records, some of which start with zeros, have short cuts.  */
  int const usual = job->lines ? 1 << random_below (8) : 0;
  for (raw->size = 0; raw->size < size;)
    {
      int byte = raw->size % 200 < zeros && !job->null ? 0
                 : any                                 ? random_below (256)
                       : awkward[random_below (sizeof awkward - 1)];
      if (usual > 1 && !random_below (usual))
        byte = job->null ? '\0' : '\n';
      buffer_put (raw, byte == '\r' && job->lines && !job->null ? 0 : byte);
    }
  if (job->lines)
    buffer_put (raw, job->null ? '\0' : '\n');
}

/* Copy TEXT to OUT with something that people or programs do to it: once, or
   again and again, as the paths for like lines expect.  */
static void
damage (struct span text, struct buffer *out)
{
  static char const *const insertions[] = {
    "\n",       "\r\n",
    "\r",       " ",
    "\t",       "\n    ",
    " \n",      "=",
    "==\n",     "*",
    "-",        ":",
    "\"",       "0x",
    ", 0x",     "\\x",
    "\\n",      "\\",
    "%",        "%3D",
    "%41",      "\\u0041",
    "A",        "z",
    "1",        "\xc2\xa0",
    "\xe2\x80", "#####",
    "~>",       "<~",
    "!!!!!",    "",
    "b'",       "\033[1m",
    "&#65;",    "&#xA;",
    "\\\n",     "\xe2\x80\x9c",
  };
  struct span insertion = span_of (
      insertions[random_below (sizeof insertions / sizeof *insertions)]);
  int const period = random_below (2)
                         ? (int) span_size (text) + 1
                         : 1 + random_below (1 << random_below (8));
  int const phase = random_below (period);
  int const dropped
      = random_below (3) ? -1 : random_below ((int) span_size (text));

  out->size = 0;
  for (idx_t i = 0; i <= span_size (text); i++)
    {
      if (i % period == phase)
        buffer_append (out, insertion.start, span_size (insertion));
      if (i < span_size (text) && i != dropped)
        buffer_put (out, text.start[i]);
    }
}

/* Copy TEXT to OUT with the same things put in on every line, as in a dump or
   a C array, and one byte changed.  */
static void
lay_out (struct span text, struct buffer *out)
{
  static char const *const gaps[]
      = { " ", ", 0x", "0x", ":", "\\x", "\\", "x", "\"", "&#32;" };
  struct span const gap
      = span_of (gaps[random_below (sizeof gaps / sizeof *gaps)]);
  int const step = 1 << random_below (4);
  int const width = step * (2 + random_below (6));
  out->size = 0;
  for (idx_t i = 0; i < span_size (text); i++)
    {
      if (i % width == 0)
        buffer_append (out, "\n  ", 3);
      if (i % step == 0)
        buffer_append (out, gap.start, span_size (gap));
      buffer_put (out, text.start[i]);
    }
  if (out->size > 0)
    out->data[random_below ((int) out->size)] = "0x n=\n"[random_below (6)];
}

/* The same text in UTF-16 must decode alike, and fail one column later on the
   first line, where the mark is.  */
static void
check_utf16 (struct job job, struct span text)
{
  bool big_endian = random_below (2);
  struct buffer wide = { 0 };
  buffer_append (&wide, big_endian ? "\xfe\xff" : "\xff\xfe", 2);
  for (char const *p = text.start; p < text.end && c_isascii (*p); p++)
    buffer_append (&wide, (char[]){ 0, *p, 0 } + !big_endian, 2);
  text.end = text.start + wide.size / 2 - 1;

  job.decode = true;
  struct outcome a = run_job (&job, kernel_ranked (0), text, 0);
  struct outcome b = run_job (&job, kernel_ranked (0), buffer_span (&wide),
                              random_below (50));
  /* What is written before a label is recognised depends on the reads.  */
  CHECK (a.has_sign
         || span_equal (buffer_span (&a.output), buffer_span (&b.output)));
  CHECK (a.fault.kind == b.fault.kind
         && a.fault.place.line == b.fault.place.line);
  CHECK (a.fault.place.column + (a.fault.place.line == 1)
         == b.fault.place.column);
  outcome_free (&a);
  outcome_free (&b);
  free (wide.data);
}

int
main (void)
{
  int const modes[] = { 0,
                        0,
                        MODE_STRICT,
                        MODE_FORGIVING,
                        ALLOW_GARBAGE,
                        MODE_FORGIVING | ALLOW_GARBAGE };
  struct buffer raw = { 0 };
  struct buffer damaged = { 0 };
  for (int round = 0; round < ROUNDS; round++)
    {
      char alphabet[VALUE_LIMIT];
      random_seed (round);
      struct job job = random_job (alphabet);
      random_raw (&job, &raw);
      check_round_trip (job, buffer_span (&raw));

      struct outcome encoded
          = run_job (&job, &portable_kernel, buffer_span (&raw), 0);
      if (!job.lines)
        check_recoding (
            (struct job){ .format
                          = { job.format.encoding, job.format.alphabet },
                          .to = &encodings[random_below (ENCODING_COUNT)] },
            buffer_span (&encoded.output));
      /* Records make a text with padding on every line.  */
      job.lines = job.lines && random_below (2);
      job.null &= job.lines;
      for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        {
          job.mode = modes[i];
          (job.format.width || random_below (2) ? damage : lay_out) (
              buffer_span (&encoded.output), &damaged);
          check_decoding (job, buffer_span (&damaged));
        }
      job.mode = 0;
      check_utf16 (job, buffer_span (&damaged));
      if (job.lines)
        {
          job.format
              = (struct format){ job.format.encoding, job.format.alphabet,
                                 .crlf = job.format.crlf };
          job.to = &encodings[random_below (ENCODING_COUNT)];
          check_decoding (job, buffer_span (&encoded.output));
          check_decoding (job, buffer_span (&damaged));
        }
      outcome_free (&encoded);
    }
  free (raw.data);
  free (damaged.data);
  return EXIT_SUCCESS;
}
