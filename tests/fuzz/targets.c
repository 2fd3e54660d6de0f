/* The fuzz targets.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "targets.h"

#include "../core/invariants.h"
#include "codec/symbols/batch.h"
#include "envelope/payload/names.h"

struct draw
{
  int kind;
  int flags; /* The four that differ by target.  */
  int extra; /* Four more, for envelopes.  */
  struct job job;
};

/* Take the drawn job off the start of *INPUT.  Return false if there is none.
 */
static bool
choose (struct span *input, int kinds, struct draw *draw)
{
  static int const modes[] = { 0, MODE_STRICT, MODE_FORGIVING, ALLOW_GARBAGE,
                               MODE_FORGIVING | ALLOW_GARBAGE };
  if (span_size (*input) < 3)
    return false;
  uint8_t const *bytes = (uint8_t const *) input->start;
  input->start += 3;
  random_seed (span_size (*input));
  *draw = (struct draw){
    .kind = bytes[0] % 16 % kinds,
    .flags = bytes[2] >> 2 & 15,
    .extra = bytes[0] / 16,
    .job
    = { .format = { .encoding = &encodings[BASE64], .crlf = bytes[2] & 1 },
        .mode = modes[bytes[1] % 16 % 5],
        .lines = bytes[2] & 2 },
  };
  return true;
}

static void
set_width (struct job *job, int flags)
{
  static int const widths[] = { 0, 4, 7, 76 };
  job->width_given = true;
  job->format.width = job->lines ? 0 : widths[flags % 4];
}

/* Append COUNT random symbols of JOB's alphabet to TEXT.  */
static void
append_symbols (struct buffer *text, struct job const *job, int count)
{
  char symbol[VALUE_LIMIT];
  format_symbols (&job->format, symbol);
  int const radix = encoding_radix (job->format.encoding);
  for (; count > 0; count--)
    buffer_append (text, &symbol[random_below (radix)], 1);
}

/* Only a run that fills a batch reaches a kernel's 'decode', and no input is
   that long.  So put about that many symbols before INPUT.  That text is also
   long enough to be encoded in strides.  */
static void
check_long_run (struct job job, struct span input)
{
  static int const widths[] = { 0, 64, 76 };
  struct buffer text = { 0 };
  random_seed (span_size (input));
  append_symbols (&text, &job,
                  BATCH_SIZE - GROUP_MAX
                      + random_below (2 * DECODE_STRIDE_MAX));
  buffer_append (&text, input.start, span_size (input));
  check_decoding (job, buffer_span (&text));

  job.lines = false;
  job.format.width = widths[random_below (3)];
  text.size -= text.size % 4; /* As Z85 demands.  */
  check_round_trip (job, buffer_span (&text));
  free (text.data);
}

/* A fuzzer seldom makes the like lines that reach a kernel's 'decode_lines'.
   So put a few lines before INPUT, and the start of one more.  The first may
   be longer, so that the others start inside a group.  */
static void
check_like_lines (struct job job, struct span input)
{
  static char const *const gaps[] = { "\n", "\r\n", "\n\t", " " };
  struct buffer text = { 0 };
  random_seed (span_size (input));
  char const *gap = gaps[random_below (4)];
  int const width = random_below (2) ? MIME_WIDTH : PEM_WIDTH;
  append_symbols (&text, &job,
                  random_below (2) ? 0 : random_below (GROUP_MAX));
  for (int lines = 3 + random_below (3); lines > 0; lines--)
    {
      append_symbols (&text, &job, width);
      buffer_append (&text, gap, (idx_t) strlen (gap));
    }
  append_symbols (&text, &job, random_below (width));
  buffer_append (&text, input.start, span_size (input));
  check_decoding (job, buffer_span (&text));
  free (text.data);
}

void
fuzz_decoders (struct span input)
{
  struct draw draw;
  if (!choose (&input, QUOTED_PRINTABLE, &draw))
    return;
  struct job *job = &draw.job;
  struct encoding const *encoding = job->format.encoding
      = &encodings[draw.kind];
  set_width (job, draw.flags);
  job->format.no_padding = draw.flags & 4;
  char alphabet[VALUE_LIMIT];
  if (draw.flags & 8)
    {
      random_seed (draw.flags);
      job->format.alphabet = random_alphabet (alphabet, encoding);
    }
  check_decoding (*job, input);
  /* This is slow, so do it for only some inputs.  */
  if (encoding->family == FAMILY_GROUPS && span_size (input) % 16 == 0)
    check_long_run (*job, input);
  if (encoding->family == FAMILY_GROUPS && span_size (input) % 4 == 1)
    check_like_lines (*job, input);
}

void
fuzz_quoted (struct span input)
{
  struct draw draw;
  if (!choose (&input, 2, &draw))
    return;
  draw.job.format.encoding = &encodings[QUOTED_PRINTABLE + draw.kind];
  set_width (&draw.job,
             draw.job.format.encoding->has_soft_breaks ? draw.flags : 0);
  check_decoding (draw.job, input);
  if (!draw.job.lines)
    check_round_trip (draw.job, input);
}

/* A list has all its columns in each row, and nothing that a terminal obeys.
   Return the number of rows, or -1 if a fault has cut it short.  */
static int
check_list (struct job const *job, struct span input)
{
  struct outcome outcome = run_job (job, kernel_ranked (0), input, 0);
  idx_t const chosen = job->choice.columns.count;
  int tabs = 0;
  int rows = 0;
  char previous = '\n';
  for (idx_t i = 0; i < outcome.output.size;
       previous = outcome.output.data[i++])
    {
      char byte = outcome.output.data[i];
      CHECK (byte == '\n' ? tabs + 1 == (chosen ? chosen : 4)
                          : byte == '\t' || !c_iscntrl (byte));
      CHECK (!chosen || !c_iscntrl (byte) || !c_iscntrl (previous));
      tabs = byte == '\n' ? 0 : tabs + (byte == '\t');
      rows += byte == '\n';
    }
  CHECK (tabs == 0);
  rows = outcome.fault.kind && outcome.fault.kind != FAULT_EMPTY
                 && !fault_is_no_payload (outcome.fault.kind)
             ? -1
             : rows;
  outcome_free (&outcome);
  return rows;
}

/* What one filter keeps, the other leaves out.  */
static void
check_filters (struct job job, struct span input)
{
  static char const *words[] = { "embedded", "text/*", "3", "image/png" };
  struct patterns const patterns = { words, sizeof words / sizeof *words };
  int const all = check_list (&job, input);
  job.choice.include = patterns;
  int const included = check_list (&job, input);
  job.choice.include.count = 0;
  job.choice.exclude = patterns;
  CHECK (all < 0 || included + check_list (&job, input) == all);
}

/* What --to=pem has written, it writes again unchanged.  */
static void
check_rewriting (struct job job, struct span input)
{
  job.to = &encodings[BASE64];
  job.to_pem = true;
  job.mode &= ~MODE_STRICT;
  job.label = envelope_is (job.envelope, ENVELOPE_PEM) ? NULL : "A";
  check_splitting (job, input);

  struct outcome first = run_job (&job, kernel_ranked (0), input, 0);
  struct span const blocks = buffer_span (&first.output);
  job.envelope = &envelopes[ENVELOPE_PEM];
  job.choice = (struct choice){ false };
  CHECK (first.fault.kind || first.errors || first.warnings
         || job_gives (&job, kernel_ranked (0), blocks, 0, blocks));
  outcome_free (&first);
}

/* After a head that shows nothing, auto reads a page.  After headers that have
   not ended, it may read a mail.  */
static void
check_late_start (struct job job, struct span input, bool headers)
{
  struct buffer text = { 0 };
  while (text.size < HEADER_MAX)
    buffer_append (&text, headers ? "k: ............\n" : "...............\n",
                   16);
  buffer_append (&text, input.start, span_size (input));
  check_splitting (job, buffer_span (&text));

  struct outcome found
      = run_job (&job, kernel_ranked (0), buffer_span (&text), 0);
  job.envelope = &envelopes[ENVELOPE_PAGE];
  struct outcome named
      = run_job (&job, kernel_ranked (0), buffer_span (&text), 0);
  CHECK (headers
         || span_equal (buffer_span (&found.output),
                        buffer_span (&named.output)));
  outcome_free (&found);
  outcome_free (&named);
  free (text.data);
}

/* Whatever the text, a name made of it stays inside its directory.  */
static void
check_file_name (struct span text)
{
  char name[FILE_NAME_MAX + 1];
  name_for_file (name,
                 &(struct naming){ text, "docx", random_below (3), INT64_MAX,
                                   random_below (3),
                                   random_below (2) ? "ba7816bf" : NULL });
  CHECK (*name && *name != '.' && *name != '-' && !strpbrk (name, "/\\\n"));
}

void
fuzz_envelopes (struct span input)
{
  static struct choice const choices[]
      = { { false },
          { .list = true },
          { .select = "2" },
          { .select = "*.t*", .unpack = "" } };
  static enum column_id columns[]
      = { COLUMN_MESSAGE, COLUMN_ROLE,    COLUMN_NAME,
          COLUMN_FROM,    COLUMN_SUBJECT, COLUMN_DATE };
  struct draw draw;
  if (!choose (&input, ENVELOPE_COUNT, &draw))
    return;
  struct job *job = &draw.job;
  struct envelope const *envelope = job->envelope = &envelopes[draw.kind];
  job->decode = true;
  job->lines &= !envelope->width;
  job->choice = choices[job->lines ? 0 : draw.flags % 4];
  job->shallow = draw.flags & 4;
  job->utf8 = draw.flags & 8;
  if (job->choice.list && draw.extra == 1)
    job->choice.columns
        = (struct columns){ columns, sizeof columns / sizeof *columns };
  check_splitting (*job, input);
  /* That check takes the time of a hundred others, so it is rare.  */
  if (envelope_is (envelope, ENVELOPE_AUTO) && !job->lines && draw.extra >= 14
      && span_size (input) % 64 == 0)
    check_late_start (*job, input, draw.extra % 2);
  else if (job->choice.list && draw.extra == 2)
    check_filters (*job, input);
  else if (job->choice.list)
    check_list (job, input);
  else if (job->choice.unpack)
    check_file_name (input);
  else if (draw.extra == 3 && !job->lines)
    check_rewriting (*job, input);
  /* Headers and digests do not take all bytes.  */
  else if (draw.flags == 12 && envelope->writer_new && !job->lines
           && !envelope_is (envelope, ENVELOPE_HEADER) && !envelope->holds_list
           && !final_eol (input.start, input.end))
    {
      job->label = envelope->accepts_label ? "a/b" : NULL;
      check_round_trip (*job, input);
    }
}
