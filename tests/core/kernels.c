/* Check every kernel against the definitions, worked a digit at a time.

   All buffers touch an unmapped page, at one end and then at the other.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <sys/mman.h>
#include <unistd.h>

#include "codec/escapes/escapes.h"
#include "harness.h"
#include "minmax.h"

enum
{
  SIZE_LIMIT = 300,
  LINES = 12,
  ARENA_SIZE = 64 * 1024
};

static struct kernel const *kernel;
static bool at_end;

/* For the tables of the kernel under test, and of the portable one.  */
static uint16_t derived[DERIVED_SIZE / 2], portable_derived[DERIVED_SIZE / 2];

/* Return SIZE bytes next to a guard page, from arena number WHICH.  */
static uint8_t *
guarded (int which, idx_t size)
{
  static uint8_t *arenas[2];
  if (!arenas[which])
    {
      long page = sysconf (_SC_PAGESIZE);
      uint8_t *area = mmap (NULL, ARENA_SIZE + 2 * page, PROT_NONE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      CHECK (mprotect (area + page, ARENA_SIZE, PROT_READ | PROT_WRITE) == 0);
      arenas[which] = area + page;
    }
  return arenas[which] + (at_end ? ARENA_SIZE - size : 0);
}

static uint8_t *
guarded_input (void const *data, idx_t size)
{
  return memcpy (guarded (0, size), data, size);
}

static uint8_t *
guarded_output (idx_t size)
{
  return guarded (1, size + KERNEL_SLACK);
}

/* Store the values of the SIZE bytes at IN, and return their number.  */
static idx_t
split (enum packing packing, uint8_t const *in, idx_t size, uint8_t *values)
{
  struct geometry const group = geometry_of (packing);
  unsigned const radix = group.bits ? 1U << group.bits : 85;
  for (idx_t at = 0; at < size; at += group.bytes, values += group.symbols)
    {
      uint64_t number = 0;
      for (int i = 0; i < group.bytes; i++)
        number = number << 8 | (at + i < size ? in[at + i] : 0);
      for (int i = 0; i < group.symbols; i++, number /= radix)
        values[packing == PACK_BASE2LSBF ? i : group.symbols - 1 - i]
            = number % radix;
    }
  return (size * group.symbols + group.bytes - 1) / group.bytes;
}

static void
check_encode_and_pack (struct writer *writer, uint8_t const *raw, idx_t size)
{
  struct geometry const group = geometry_of (writer->packing);
  uint8_t values[8 * SIZE_LIMIT + KERNEL_SLACK] = { 0 };
  idx_t count = split (writer->packing, raw, size, values);

  char expected[3 * 8 * SIZE_LIMIT + 2];
  char *end = expected;
  struct wrap wrap = writer->wrap;
  for (idx_t i = 0; i < count; i++)
    end = wrap_put (&wrap, end, writer->symbol[values[i]]);
  char *text = (char *) guarded_output (end - expected);
  char *text_end
      = kernel->encode (writer, guarded_input (raw, size), size, text);
  CHECK (span_equal ((struct span){ text, text_end },
                     (struct span){ expected, end }));
  CHECK (writer->wrap.room == wrap.room);

  idx_t groups = size / group.bytes;
  idx_t used = groups * group.symbols;
  memset (values + used, random_below (256), KERNEL_SLACK);
  memset (values + used, 0, -used & (GROUP_MAX - 1));
  uint8_t *bytes = guarded_output (groups * group.bytes);
  CHECK (kernel->pack (writer->packing,
                       guarded_input (values, used + KERNEL_SLACK), groups,
                       bytes)
         == groups);
  CHECK (memcmp (bytes, raw, groups * group.bytes) == 0);
}

static void
test_blocks (struct format format)
{
  struct writer writer
      = { .packing = format.encoding->packing, .derived = derived };
  format_symbols (&format, writer.symbol);
  if (kernel->prepare_writer)
    kernel->prepare_writer (&writer);

  uint8_t raw[SIZE_LIMIT];
  int const step = writer.packing == PACK_BASE85 ? 4 : 1;
  for (int size = 0; size <= SIZE_LIMIT; size += step)
    for (int round = 0; round < 6; round++)
      {
        format.width = round == 0   ? 0
                       : round == 1 ? 64
                       : round < 4  ? 76
                                    : 1 + random_below (130);
        format.crlf = random_below (2);
        writer.wrap = format_wrap (&format);
        writer.wrap.room -= random_below ((int) MAX (format.width, 1));
        /* Lines are fast only if this one or the next ends with a group.  */
        if (round == 1 || round == 2)
          writer.wrap.room = (writer.wrap.room + 3) & -4;
        random_fill (raw, size);
        check_encode_and_pack (&writer, raw, size);
      }

  /* Every byte at every position of a block.  */
  for (int byte = 0; byte <= UINT8_MAX; byte++)
    {
      for (int i = 0; i < 128; i++)
        raw[i] = byte + 29 * i;
      check_encode_and_pack (&writer, raw, 128);
      memset (raw, byte, 128);
      check_encode_and_pack (&writer, raw, 128);
    }
}

/* Fill TEXT with SIZE random symbols of ALPHABET.  */
static void
random_symbols (uint8_t *text, int size, char const *alphabet)
{
  int radix = (int) strlen (alphabet);
  for (int i = 0; i < size; i++)
    text[i] = alphabet[random_below (radix)];
}

static void
check_values (struct lookup const *lookup, uint8_t const *text,
              uint8_t const *values, idx_t count)
{
  for (idx_t i = 0; i < count; i++)
    CHECK (values[i] == lookup->value[text[i]]);
}

static void
check_translate (struct lookup const *lookup, uint8_t const *text, idx_t size)
{
  idx_t run = 0;
  while (run < size && lookup->value[text[run]] < VALUE_LIMIT)
    run++;
  uint8_t *values = guarded_output (size);
  CHECK (kernel->translate (lookup, guarded_input (text, size), size, values)
         == run);
  check_values (lookup, text, values, run);
}

/* Return LINES lines, each with the same GAP bytes and then WIDTH random
 * symbols.  */
static uint8_t *
random_lines (int gap, int width, char const *alphabet)
{
  idx_t const pitch = gap + width;
  uint8_t *text = guarded (0, LINES * pitch);
  for (int line = 0; line < LINES; line++)
    {
      memcpy (text + line * pitch, "\r\n\t \t  \t\t \n\n \r \t", gap);
      random_symbols (text + line * pitch + gap, width, alphabet);
    }
  return text;
}

/* Lines of a random shape, of which one has a wrong byte, or none has.  */
static void
check_lines (struct lookup const *lookup, char const *alphabet, int width)
{
  int const gap = 1 + random_below (GAP_MAX);
  idx_t const pitch = gap + width;
  idx_t const size = LINES * pitch;
  uint8_t *text = random_lines (gap, width, alphabet);
  idx_t wrong = pitch + random_below ((int) size);
  if (wrong < size)
    text[wrong] = 0x80;

  struct line_shape const shape = { text, gap, width };
  uint8_t *values = guarded_output ((idx_t) LINES * width);
  idx_t lines = kernel->translate_lines (lookup, &shape, text + pitch,
                                         size - pitch, values);
  idx_t good = MIN (wrong, size) / pitch - 1;
  /* It may leave those within a vector of the end, but no others.  */
  CHECK (lines == good || (lines < good && size - (lines + 2) * pitch < 64));
  for (idx_t line = 0; line < lines; line++)
    check_values (lookup, text + (line + 1) * pitch + gap,
                  values + line * width, width);
}

static struct lookup
lookup_of (char const *alphabet)
{
  struct lookup lookup;
  memset (lookup.value, VALUE_LIMIT + random_below (128), sizeof lookup.value);
  for (int i = 0; alphabet[i]; i++)
    lookup.value[(uint8_t) alphabet[i]] = i;
  lookup_prepare (&lookup, kernel);
  return lookup;
}

static void
test_translate (char const *alphabet)
{
  struct lookup const lookup = lookup_of (alphabet);
  uint8_t text[3 * SIZE_LIMIT];
  for (int size = 0; size < 3 * SIZE_LIMIT; size++)
    {
      random_symbols (text, size, alphabet);
      check_translate (&lookup, text, size);
      text[random_below (size)] = '\n';
      check_translate (&lookup, text, size);
    }
  random_symbols (text, 64, alphabet);
  for (int position = 0; position < 64; position++)
    {
      for (int byte = 0; byte <= UINT8_MAX; byte++)
        {
          text[position] = byte;
          check_translate (&lookup, text, 64);
        }
      text[position] = alphabet[0];
    }
  for (int width = 1; width < SIZE_LIMIT; width++)
    check_lines (&lookup, alphabet, width);
}

/* Lookups near the limits of what x86 does by offsets: rows of ASCII that
   share a few patterns of symbols and a few offsets, with a few exceptions. */
static void
test_regular_lookups (void)
{
  for (int round = 0; round < 10 * SIZE_LIMIT; round++)
    {
      struct lookup lookup;
      memset (lookup.value, VALUE_LIMIT, sizeof lookup.value);
      int patterns[12];
      for (int i = 0; i < 12; i++)
        patterns[i] = i == 0 ? 0 : random_below (1 << 16);
      for (int row = 32; row < 128; row += 16)
        {
          int const pattern = patterns[random_below (1 + round % 12)];
          int const offset = random_below (1 + round % 7);
          for (int column = 0; column < 16; column++)
            if (pattern >> column & 1)
              lookup.value[row + column] = row + column - offset;
        }
      for (int i = random_below (3); i > 0; i--)
        lookup.value[32 + random_below (96)] = random_below (VALUE_LIMIT);
      lookup_prepare (&lookup, kernel);

      uint8_t text[64];
      for (int byte = 0; byte <= UINT8_MAX; byte++)
        check_translate (&lookup, memset (text, byte, sizeof text),
                         sizeof text);
    }
}

/* The two passes of the portable kernel are the definition.  */
static void
check_decode (struct lookup const *lookup, enum packing packing,
              uint8_t const *text, idx_t size)
{
  struct geometry const group = geometry_of (packing);
  uint8_t values[3 * SIZE_LIMIT + KERNEL_SLACK] = { 0 };
  uint8_t expected[sizeof values];
  idx_t const run = portable_kernel.translate (lookup, text, size, values);
  uint8_t *bytes = guarded_output (size / group.symbols * group.bytes);
  idx_t const taken = kernel->decode (lookup, packing,
                                      guarded_input (text, size), size, bytes);
  CHECK (taken <= run && taken % group.symbols == 0);
  CHECK (group.bits ? run - taken < DECODE_STRIDE_MAX : taken == 0);

  idx_t const groups = taken / group.symbols;
  memset (values + taken, 0, GROUP_MAX);
  portable_kernel.pack (packing, values, groups, expected);
  CHECK (memcmp (bytes, expected, groups * group.bytes) == 0);
}

/* Runs of each size, and with a stray byte in each place.  */
static void
test_decode (enum packing packing, char const *alphabet)
{
  struct lookup const lookup = lookup_of (alphabet);
  uint8_t text[3 * SIZE_LIMIT];
  for (int i = 0; kernel->decode && i < 3 * SIZE_LIMIT; i++)
    {
      random_symbols (text, sizeof text, alphabet);
      check_decode (&lookup, packing, text, i);
      text[i] = random_below (256);
      check_decode (&lookup, packing, text, sizeof text);
      text[i] = '\n';
      check_decode (&lookup, packing, text, sizeof text);
    }
}

/* The kernel is given the SIZE bytes that follow the model line of SHAPE,
   and must take as many whole strides as GOOD lines make.  */
static void
check_decode_lines (struct lookup const *lookup, enum packing packing,
                    struct line_shape shape, idx_t size, idx_t good)
{
  struct geometry const group = geometry_of (packing);
  idx_t const pitch = shape.gap + shape.width;
  uint8_t const *text = shape.model + pitch;
  uint8_t *bytes = guarded_output (size / group.symbols * group.bytes);
  good -= good % lines_in_stride (packing, shape.width);
  CHECK (kernel->decode_lines (lookup, packing, &shape, text, size, bytes)
         == good);

  uint8_t values[LINES * MIME_WIDTH + KERNEL_SLACK] = { 0 };
  uint8_t expected[sizeof values];
  for (idx_t line = 0; line < good; line++)
    portable_kernel.translate (lookup, text + line * pitch + shape.gap,
                               shape.width, values + line * shape.width);
  idx_t const groups = good * shape.width / group.symbols;
  portable_kernel.pack (packing, values, groups, expected);
  CHECK (memcmp (bytes, expected, groups * group.bytes) == 0);
}

/* Lines of WIDTH with each gap, cut short at each place, and with a stray byte
   in each place.  */
static void
test_decode_lines (enum packing packing, char const *alphabet, int width)
{
  if (!kernel->decode_lines || !suits_decode_lines (packing, width))
    return;
  struct lookup const lookup = lookup_of (alphabet);
  for (int gap = 1; gap <= GAP_MAX; gap++)
    {
      uint8_t *text = random_lines (gap, width, alphabet);
      struct line_shape const shape = { text, gap, width };
      idx_t const pitch = gap + width;
      idx_t const size = (LINES - 1) * pitch;
      check_decode_lines (&lookup, packing, shape, size, LINES - 1);
      for (idx_t i = 0; i < 4 * pitch; i++)
        {
          check_decode_lines (&lookup, packing, shape, i, i / pitch);
          text[pitch + i] ^= 0x80;
          check_decode_lines (&lookup, packing, shape, size, i / pitch);
          text[pitch + i] ^= 0x80;
        }
    }
}

/* The groups for 2^32 - 1, and then larger ones, at each position.  */
static void
test_overflow (void)
{
  static uint8_t const groups[][5] = {
    { 82, 23, 54, 12, 0 },
    { 82, 23, 54, 12, 1 },
    { 82, 23, 54, 13, 0 },
    { 84, 84, 84, 84, 84 },
  };
  enum
  {
    COUNT = 40
  };
  for (idx_t position = 0; position < COUNT; position++)
    for (int i = 0; i < 4; i++)
      {
        uint8_t values[5 * COUNT + KERNEL_SLACK] = { 0 };
        memcpy (values + 5 * position, groups[i], 5);
        CHECK (kernel->pack (PACK_BASE85, values, COUNT,
                             guarded_output ((idx_t) 4 * COUNT))
               == (i == 0 ? COUNT : position));
      }
}

static void
test_find_line (void)
{
  struct byte_set starts = { 0 };
  byte_set_add (&starts, "-\n");
  for (int round = 0; round < 20 * SIZE_LIMIT; round++)
    {
      int const size = round % SIZE_LIMIT;
      char *text = (char *) guarded (0, size);
      random_fill (text, size);
      for (int i = 0; i < size / 20; i++)
        text[random_below (size)] = "\n\n-"[random_below (3)];

      int found = MIN (1, size);
      while (found < size
             && !(text[found - 1] == '\n'
                  && (text[found] == '-' || text[found] == '\n')))
        found++;
      CHECK (kernel->find_line (&starts, text, text + size) == text + found);
    }
}

static void
test_find_ends (void)
{
  for (int size = 0; size < 3 * SIZE_LIMIT; size++)
    {
      char *text = (char *) guarded (0, size);
      int const rarity = 1 + random_below (40);
      for (int i = 0; i < size; i++)
        text[i] = random_below (rarity) ? 'a' : '\n';
      uint16_t ends[3 * SIZE_LIMIT + KERNEL_SLACK];
      idx_t count = kernel->find_ends ('\n', text, size, ends);
      idx_t found = 0;
      for (int i = 0; i < size; i++)
        CHECK (text[i] != '\n' || (found < count && ends[found++] == i));
      CHECK (found == count);
      CHECK (kernel->count_byte ('\n', text, text + size) == count);
      CHECK (kernel->count_byte ('a', text, text + size) == size - count);
    }
}

static bool
starts_needle (struct needle_set const *needles, char const *p)
{
  int found = UINT8_MAX;
  for (int i = 0; i < NEEDLE_SIZE; i++)
    found &= needles->by_nibble[i][p[i] & 15];
  return found;
}

/* Random needles, from so common that they overlap to so rare that there are
   none.  */
static void
test_find_needle (void)
{
  for (int round = 0; round < 20 * SIZE_LIMIT; round++)
    {
      struct needle_set needles = { 0 };
      for (int count = 10 + random_below (90); count > 0; count--)
        needles.by_nibble[random_below (NEEDLE_SIZE)][random_below (16)]
            |= 1 << random_below (4);
      int const size = round % (2 * SIZE_LIMIT);
      char *text = (char *) guarded (0, size);
      for (int i = 0; i < size; i++)
        text[i] = (char) (random_below (9) ? random_below (128) : '\n');

      idx_t lfs = 1;
      idx_t found = 0;
      for (; size - found >= NEEDLE_SIZE
             && !starts_needle (&needles, text + found);
           found++)
        lfs -= text[found] == '\n';
      CHECK (kernel->find_needle (&needles, text, text + size, &lfs)
             == text + found);
      CHECK (lfs == 1);
    }
}

/* Text of SIZE bytes with one awkward byte, or any byte, in RARITY.  */
static void
random_text (char *text, int size, int rarity)
{
  static char const awkward[] = "\r\n\r\n \t==%%";
  for (int i = 0; i < size; i++)
    text[i] = (char) (random_below (rarity) ? "09AFafx"[random_below (7)]
                      : random_below (4)
                          ? awkward[random_below (sizeof awkward - 1)]
                          : random_below (256));
}

static void
check_unescape (struct escapes const *escapes, char const *text, idx_t size)
{
  char bytes[4 * ESCAPE_MAX + KERNEL_SLACK];
  struct unescaped a = portable_kernel.unescape (escapes, text, size, bytes);
  char *out = (char *) guarded_output (a.written);
  struct unescaped b = kernel->unescape (
      escapes, (char *) guarded_input (text, size), size, out);
  CHECK (a.used == b.used && a.written == b.written && a.lines == b.lines);
  CHECK (memcmp (out, bytes, a.written) == 0);
}

/* The portable functions, which the codec's byte-wise paths vouch for in
   properties.c, are the definition.  */
static void
check_escapes (struct format const *format, char const *raw, int size)
{
  struct escapes ours = { 0 };
  escapes_init (&ours, format, derived);
  ours.wrap.room -= random_below ((int) format->width);
  struct escapes theirs = ours;
  theirs.derived = portable_derived;
  portable_kernel.prepare_escape (&theirs);
  if (kernel->prepare_escape)
    kernel->prepare_escape (&ours);

  char expected[4 * ESCAPE_MAX + KERNEL_SLACK];
  idx_t length
      = portable_kernel.escape (&theirs, raw, size, expected) - expected;
  char *out = (char *) guarded_output (length);
  CHECK (kernel->escape (&ours, (char *) guarded_input (raw, size), size, out)
         == out + length);
  CHECK (memcmp (out, expected, length) == 0);
  CHECK (!format->width || ours.wrap.room == theirs.wrap.room);

  /* Read that text back, perhaps with some damage.  */
  if (length > 3 && random_below (2))
    random_text (expected + random_below ((int) length - 2), 2, 1);
  if (kernel->prepare_unescape)
    kernel->prepare_unescape (&ours);
  check_unescape (&ours, expected, length);
}

/* Every choice of which of eight bytes need an escape, in each place.  */
static void
test_escape_masks (struct encoding const *encoding)
{
  for (int mask = 0; mask < 256; mask++)
    {
      char raw[128];
      for (int i = 0; i < 128; i++)
        raw[i] = (char) (mask >> i % 8 & 1 ? 128 + i : 'a' + i % 26);
      check_escapes (&(struct format){ .encoding = encoding }, raw,
                     sizeof raw);
    }
}

/* Long text whose lines just fit or just do not, or are far from that.  */
static void
test_soft_breaks (struct encoding const *encoding, int width, bool crlf)
{
  char raw[ESCAPE_MAX];
  int const size = 1 + random_below (width < 16 ? ESCAPE_MAX / 2 : ESCAPE_MAX);
  int const rarity = 1 + random_below (100);
  for (int i = 0; i < size; i++)
    raw[i] = random_below (rarity) ? 'a' : '=';
  for (int i = 0; i < size - 1;
       i += 1 + crlf
            + (random_below (2) ? width + 2 - random_below (5)
                                : random_below (3 * width)))
    memcpy (raw + i, &"\r\n"[!crlf], 1 + crlf);
  check_escapes (
      &(struct format){ .encoding = encoding, .width = width, .crlf = crlf },
      raw, size);
}

/* Every byte as each digit of an escape.  */
static void
test_digits (struct encoding const *encoding)
{
  struct escapes escapes = { 0 };
  escapes_init (&escapes, &(struct format){ .encoding = encoding }, derived);
  if (kernel->prepare_unescape)
    kernel->prepare_unescape (&escapes);
  for (int byte = 0; byte <= UINT8_MAX; byte++)
    for (int digit = 1; digit <= 2; digit++)
      {
        char text[SIZE_LIMIT];
        char *escape = text + random_below (128);
        memset (text, '5', sizeof text);
        escape[0] = encoding->introducer;
        escape[digit] = (char) byte;
        check_unescape (&escapes, text, sizeof text);
      }
}

static void
test_escapes (struct encoding const *encoding)
{
  for (int round = 0; round < 20 * SIZE_LIMIT; round++)
    {
      char raw[SIZE_LIMIT];
      random_text (raw, sizeof raw, 1 + random_below (9));
      check_escapes (
          &(struct format){ .encoding = encoding,
                            .width = encoding->has_soft_breaks && round % 7
                                         ? 4 + random_below (100)
                                         : 0,
                            .lower = encoding->caseless && random_below (2),
                            .crlf = random_below (2),
                            .one_line = !random_below (4) },
          raw, round % SIZE_LIMIT);
    }
  for (int round = 0; encoding->has_soft_breaks && round < 1000; round++)
    test_soft_breaks (encoding, round % 2 ? MIME_WIDTH : 4 + round / 4,
                      random_below (2));
  test_escape_masks (encoding);
  test_digits (encoding);
}

static void
test_encoding (struct encoding const *encoding)
{
  char shuffled[VALUE_LIMIT];
  random_alphabet (shuffled, encoding);
  test_blocks ((struct format){ .encoding = encoding });
  test_blocks ((struct format){ .encoding = encoding, .alphabet = shuffled });
  test_translate (encoding->alphabet);
  test_translate (shuffled);
  test_decode (encoding->packing, encoding->alphabet);
  test_decode (encoding->packing, shuffled);
  test_decode_lines (encoding->packing, encoding->alphabet, MIME_WIDTH);
  test_decode_lines (encoding->packing, encoding->alphabet, PEM_WIDTH);
  test_decode_lines (encoding->packing, shuffled, MIME_WIDTH);
  test_decode_lines (encoding->packing, shuffled, PEM_WIDTH);
}

int
main (void)
{
  for (int rank = 0; (kernel = test_kernel (rank)); rank++)
    for (int side = 0; side <= 1; side++)
      {
        fprintf (stderr, "%s, guard %s\n", kernel->name,
                 side ? "after" : "before");
        at_end = side;
        for (int id = 0; id < ENCODING_COUNT; id++)
          if (encodings[id].family == FAMILY_GROUPS)
            test_encoding (&encodings[id]);
          else if (encodings[id].family == FAMILY_ESCAPES)
            test_escapes (&encodings[id]);
        test_regular_lookups ();
        test_overflow ();
        test_find_line ();
        test_find_ends ();
        test_find_needle ();
      }
  return EXIT_SUCCESS;
}
