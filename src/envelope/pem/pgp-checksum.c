/* OpenPGP's checksum (RFC 9580 section 6.1).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <stdint.h>

enum
{
  /* The checksum is updated for this many bytes at a time.  */
  SLICES = 8
};

/* The 24-bit checksum is kept in the top bits of a 32-bit word.  */
static uint32_t const CRC_START = 0xb704ce00;
static uint32_t const CRC_POLYNOMIAL = 0x864cfb00;

/* by_byte[N][B] is what the byte B adds to the checksum if N bytes follow.  */
struct pgp_tables
{
  uint32_t by_byte[SLICES][256];
};

void
pgp_checksum_begin (struct pgp_checksum *self, struct stream *stream)
{
  self->crc = CRC_START;
  if (self->tables)
    return;
  self->tables = stream_alloc (stream, sizeof *self->tables);
  for (uint32_t byte = 0; byte <= UINT8_MAX; byte++)
    {
      uint32_t crc = byte << 24;
      for (int bit = 0; bit < 8 * SLICES; bit++)
        self->tables->by_byte[bit / 8][byte] = crc
            = crc << 1 ^ (crc >> 31 ? CRC_POLYNOMIAL : 0);
    }
}

void
pgp_checksum_add (struct pgp_checksum *self, struct span bytes)
{
  struct pgp_tables const *tables = self->tables;
  uint8_t const *p = (uint8_t const *) bytes.start;
  idx_t size = span_size (bytes);
  uint32_t crc = self->crc;
  for (; size >= SLICES; size -= SLICES)
    {
      uint32_t sum = 0;
#pragma GCC unroll 8
      for (int after = SLICES - 1; after >= 0; after--, crc <<= 8)
        sum ^= tables->by_byte[after][crc >> 24 ^ *p++];
      crc = sum;
    }
  for (; size > 0; size--)
    crc = crc << 8 ^ tables->by_byte[0][crc >> 24 ^ *p++];
  self->crc = crc;
}

void
pgp_checksum_text (struct pgp_checksum const *self,
                   char text[PGP_CHECKSUM_SIZE])
{
  text[0] = '=';
  for (int i = 1; i < PGP_CHECKSUM_SIZE; i++)
    text[i] = encodings[BASE64].alphabet[self->crc >> (32 - 6 * i) & 63];
}
