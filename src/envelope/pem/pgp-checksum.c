/* OpenPGP's checksum (RFC 9580 section 6.1), for programs that need one.

   The standard discourages it, but GnuPG 2.2 reads on into the END line unless
   padding or a checksum stops it.  So a checksum is written if the data
   consists of OpenPGP packets and its base64 has no padding.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <stdint.h>

enum
{
  /* The first byte of any OpenPGP packet has this bit set.  */
  PACKET_BIT = 0x80,
  /* The checksum is updated for this many bytes at a time.  */
  SLICES = 8
};

/* The 24-bit checksum is kept in the top bits of a 32-bit word.  */
static uint32_t const CRC_START = 0xb704ce00;
static uint32_t const CRC_POLYNOMIAL = 0x864cfb00;

struct armour_encoder
{
  struct stage stage;
  struct stage *encoder;
  struct sink *out;
  int64_t size;
  bool packets; /* The data starts as a packet does.  */
  uint32_t crc;

  /* tables[N][B] is what the byte B adds to the checksum if N bytes follow. */
  uint32_t tables[SLICES][256];
};

static void
add_to_crc (struct armour_encoder *self, uint8_t const *p, idx_t size)
{
  uint32_t crc = self->crc;
  for (; size >= SLICES; size -= SLICES)
    {
      uint32_t sum = 0;
#pragma GCC unroll 8
      for (int after = SLICES - 1; after >= 0; after--, crc <<= 8)
        sum ^= self->tables[after][crc >> 24 ^ *p++];
      crc = sum;
    }
  for (; size > 0; size--)
    crc = crc << 8 ^ self->tables[0][crc >> 24 ^ *p++];
  self->crc = crc;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct armour_encoder *self = (struct armour_encoder *) stage;
  if (self->size == 0)
    self->packets = text < end && *text & PACKET_BIT;
  if (self->packets)
    add_to_crc (self, (uint8_t const *) text, end - text);
  self->size += end - text;
  stage_feed (self->encoder, text, end - text, last);

  if (last && self->packets && self->size % 3 == 0)
    {
      char const crc[] = { (char) (self->crc >> 24), (char) (self->crc >> 16),
                           (char) (self->crc >> 8) };
      sink_put (self->out, '=');
      stage_feed (self->encoder, crc, sizeof crc, true);
    }
  return end - text;
}

struct stage *
armour_encoder_new (struct stream *stream, struct format const *format,
                    struct sink *out)
{
  struct armour_encoder *self = stage_new (stream, sizeof *self, scan);
  self->encoder = encoder_new (stream, format, out);
  self->out = out;
  self->crc = CRC_START;
  for (uint32_t byte = 0; byte <= UINT8_MAX; byte++)
    {
      uint32_t crc = byte << 24;
      for (int bit = 0; bit < 8 * SLICES; bit++)
        self->tables[bit / 8][byte] = crc
            = crc << 1 ^ (crc >> 31 ? CRC_POLYNOMIAL : 0);
    }
  return &self->stage;
}
