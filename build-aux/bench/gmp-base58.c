/* The benchmark's baseline for base58: GMP's conversion and little else.
   Usage: gmp-base58 [-d] FILE, where the number has no leading zeros.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <gmp.h>
#include <stdio.h>
#include <string.h>

static char const bitcoin_digits[]
    = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
static char const gmp_digits[]
    = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuv";

static void
translate (unsigned char *text, char const *from, char const *to)
{
  unsigned char map[256] = { 0 };
  for (; *from; from++, to++)
    map[(unsigned char) *from] = *to;
  for (; *text; text++)
    *text = map[*text];
}

int
main (int argc, char **argv)
{
  static unsigned char data[8 << 20];
  FILE *file = fopen (argv[argc - 1], "rb");
  if (!file)
    return 1;
  size_t size = fread (data, 1, sizeof data * 7 / 10, file);
  if (fclose (file) != 0)
    return 1;

  mpz_t number;
  mpz_init (number);
  if (argc > 2)
    {
      translate (data, bitcoin_digits, gmp_digits);
      mpz_set_str (number, (char *) data, 58);
      mpz_export (data, &size, 1, 1, 0, 0, number);
    }
  else
    {
      mpz_import (number, size, 1, 1, 0, 0, data);
      size = strlen (mpz_get_str ((char *) data, 58, number));
      translate (data, gmp_digits, bitcoin_digits);
    }
  return fwrite (data, 1, size, stdout) != size;
}
