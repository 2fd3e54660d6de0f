/* The encodings, as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/encoding.h"

#include "c-ctype.h"

#define DIGITS "0123456789"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LOWER "abcdefghijklmnopqrstuvwxyz"

/* clang-format off */
struct encoding const encodings[ENCODING_COUNT] = {
  [BASE64] = {
    .name = "base64", .alphabet = UPPER LOWER DIGITS "+/",
    .packing = PACK_BASE64, .padded = true, .is_rfc4648 = true,
    .aliases = "-+_/", .may_be_escaped = true },
  [BASE64URL] = {
    .name = "base64url", .alphabet = UPPER LOWER DIGITS "-_",
    .packing = PACK_BASE64, .padded = true, .is_rfc4648 = true,
    .aliases = "+-/_", .may_be_escaped = true },
  [BASE32] = {
    .name = "base32", .alphabet = UPPER "234567",
    .packing = PACK_BASE32, .padded = true, .caseless = true, .grouping = 4,
    .is_rfc4648 = true,
    .aliases = "0O", .ambiguous = '1', .separators = "-",
    .may_be_escaped = true },
  [BASE32HEX] = {
    .name = "base32hex", .alphabet = DIGITS "ABCDEFGHIJKLMNOPQRSTUV",
    .packing = PACK_BASE32, .padded = true, .caseless = true, .grouping = 4,
    .is_rfc4648 = true,
    .separators = "-", .may_be_escaped = true },
  [BASE16] = {
    .name = "base16", .alphabet = DIGITS "ABCDEF",
    .packing = PACK_BASE16, .caseless = true, .grouping = 2,
    .is_rfc4648 = true,
    .separators = ":,-{}", .whole_bytes = true, .is_hex = true },
  [BASE2MSBF] = {
    .name = "base2msbf", .alphabet = "01",
    .packing = PACK_BASE2MSBF, .grouping = 8, .whole_bytes = true },
  [BASE2LSBF] = {
    .name = "base2lsbf", .alphabet = "01",
    .packing = PACK_BASE2LSBF, .grouping = 8, .whole_bytes = true },
  [Z85] = {
    .name = "z85", .alphabet = DIGITS LOWER UPPER ".-:+=^!/*?&<>()[]{}@%$#",
    .packing = PACK_BASE85 },
  [BASE58] = {
    .name = "base58", .family = FAMILY_NUMBER,
    .alphabet = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz" },
  [ASCII85] = {
    .name = "ascii85",
    .alphabet = "!\"#$%&'()*+,-./" DIGITS ":;<=>?@" UPPER "[\\]^_`"
                "abcdefghijklmnopqrstu",
    .packing = PACK_BASE85, .short_groups = true, .spaced = true,
    .adobe = true },
  [QUOTED_PRINTABLE] = {
    .name = "quoted-printable", .family = FAMILY_ESCAPES,
    .introducer = '=', .has_soft_breaks = true,
    .plain = UPPER LOWER DIGITS "\t !\"#$%&'()*+,-./:;<>?@[\\]^_`{|}~" },
  [PERCENT] = {
    .name = "percent", .family = FAMILY_ESCAPES, .caseless = true,
    .introducer = '%', .plain = UPPER LOWER DIGITS "-._~" },
};
/* clang-format on */

void
format_symbols (struct format const *format, char symbol[VALUE_LIMIT])
{
  char const *alphabet
      = format->alphabet ? format->alphabet : format->encoding->alphabet;
  char const *next = alphabet;
  for (int value = 0; value < VALUE_LIMIT; value++)
    {
      symbol[value] = (char) (format->lower ? c_tolower (*next) : *next);
      if (!*++next)
        next = alphabet;
    }
}

struct wrap
format_wrap (struct format const *format)
{
  int64_t width = format->width ? format->width : INT64_MAX;
  struct wrap wrap
      = { .width = width, .room = width, .eol_size = format->crlf ? 2 : 1 };
  memcpy (wrap.eol, format_eol (format), sizeof wrap.eol);
  return wrap;
}
