/* Check the bytes of a PEM block against what they say of themselves.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <string.h>

#include "minmax.h"

enum
{
  DER_SEQUENCE_TAG = 0x30,
  DER_LONG_FORM = 0x80
};

static idx_t
scan (struct stage *stage, char const *text, char const *end,
      MAYBE_UNUSED bool last)
{
  struct pem_check *self = (struct pem_check *) stage;
  if (self->size < DER_HEAD)
    memcpy (self->head + self->size, text,
            MIN (end - text, DER_HEAD - self->size));
  self->size += end - text;
  if (self->is_armour)
    pgp_checksum_add (&self->checksum, (struct span){ text, end });
  return end - text;
}

struct pem_check *
pem_check_new (struct stream *stream)
{
  return stage_new (stream, sizeof (struct pem_check), scan);
}

struct stage *
pem_check_begin (struct pem_check *self, int traits)
{
  self->size = 0;
  memset (self->head, 0, DER_HEAD);
  self->is_armour = traits & PEM_OPENPGP;
  if (self->is_armour)
    pgp_checksum_begin (&self->checksum, self->stage.stream);
  return traits & (PEM_DER | PEM_OPENPGP) ? &self->stage : NULL;
}

/* Return the size that the first bytes state, or 0 if they are not believed.

   A sequence starts with its tag and its length.  A length of 128 or more is
   written as DER_LONG_FORM plus a count, and then that many bytes, big-endian.
   A shorter one is believed only in a key, since any text that starts with '0'
   would seem to have one, and certutil labels any file CERTIFICATE.  */
static int64_t
stated_size (struct pem_check const *self, int traits)
{
  uint8_t const *head = self->head;
  int const count = head[1] - DER_LONG_FORM;
  if (!(traits & PEM_DER) || head[0] != DER_SEQUENCE_TAG || count == 0
      || count > DER_HEAD - 2)
    return 0;
  if (count < 0)
    return traits & PEM_KEY ? 2 + head[1] : 0;

  int64_t length = 0;
  for (int i = 0; i < count; i++)
    length = length << 8 | head[2 + i];
  return 2 + count + length;
}

bool
pem_check_finds_short_der (struct pem_check const *self, int traits)
{
  return self->size < stated_size (self, traits);
}

enum fault_kind
pem_check_fit (struct pem_check const *self, int traits)
{
  if (!(traits & PEM_DER))
    return FAULT_NONE;
  if (memcmp (self->head, PEM_BEGIN, DER_HEAD) == 0)
    return FAULT_PEM_ALREADY;
  int64_t const stated = stated_size (self, traits);
  if (self->size == 0 || self->size < stated)
    return FAULT_DER_SHORT;
  return stated && self->size > stated && !(traits & PEM_MAY_GO_ON)
             ? FAULT_DER_LONG
             : FAULT_NONE;
}

/* RFC 9580 tells OpenPGP programs to ignore the checksum, because they check
   the packets.  This one cannot.  */
bool
pem_check_finds_wrong_checksum (struct pem_check const *self, struct span text)
{
  if (!self->is_armour || !pem_starts_checksum (text))
    return false;
  char right[PGP_CHECKSUM_SIZE];
  pgp_checksum_text (&self->checksum, right);
  return memcmp (text.start, right, sizeof right) != 0;
}
