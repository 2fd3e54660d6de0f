/* What others may not do with a file, because of what it holds.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/secrets.h"

#include <stdint.h>
#include <string.h>

/* Does HEAD hold part of a line that begins or ends a private key?  That may
   stand anywhere, as it does in a JSON string.  */
static bool
has_private_key (struct kernel const *kernel, struct span head)
{
  static char const *const signs[]
      = { "PRIVATE KEY-----",           "PRIVATE KEY BLOCK-----",
          "PRIVATE KEY ----",           "SECRET KEY BLOCK-----",
          "OpenVPN Static key V1-----", NULL };
  static char const starts[][NEEDLE_SIZE + 1] = { "PRIVA", "SECRE", "OpenV" };
  struct needle_set needles = { 0 };
  for (size_t n = 0; n < sizeof starts / sizeof *starts; n++)
    for (int i = 0; i < NEEDLE_SIZE; i++)
      needles.by_nibble[i][starts[n][i] % 16] |= 1 << n;

  for (idx_t lfs = 0; span_size (head) >= NEEDLE_SIZE; head.start++)
    {
      head.start = kernel->find_needle (&needles, head.start, head.end, &lfs);
      for (char const *const *sign = signs; *sign; sign++)
        if (span_starts (head, *sign))
          return true;
    }
  return false;
}

/* Skip the tag and the length that start a SEQUENCE of ASN.1, or return false.
   A length byte from 0x80 up says how many more follow.  BER's indefinite
   length has none.  */
static bool
enter_sequence (struct span *head)
{
  if (!skip_word (head, "\x30") || span_size (*head) == 0)
    return false;
  uint8_t const length = *head->start++;
  head->start
      = within (head->start, head->end, length < 0x80 ? 0 : length - 0x80);
  return true;
}

/* PKCS #12 (RFC 7292) starts with the version 3, and then a content type of
   PKCS #7, whose identifiers are under 1.2.840.113549.1.7.  */
static bool
is_pkcs12 (struct span head)
{
  return enter_sequence (&head) && skip_word (&head, "\x02\x01\x03")
         && enter_sequence (&head)
         && span_starts (head, "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07");
}

/* These are the magic numbers of JKS and JCEKS.  */
static bool
is_java_keystore (struct span head)
{
  return span_starts (head, "\xfe\xed\xfe\xed")
         || span_starts (head, "\xce\xce\xce\xce");
}

int
withheld_by_head (struct kernel const *kernel, struct span head)
{
  head.end = within (head.start, head.end, SECRET_HEAD_SIZE);
  return is_pkcs12 (head) || is_java_keystore (head)
                 || has_private_key (kernel, head)
             ? GROUP_AND_OTHERS
             : 0;
}

void
secrecy_see (struct secrecy *self, struct span bytes)
{
  bytes.end = within (bytes.start, bytes.end, SECRET_HEAD_SIZE - self->size);
  memcpy (self->head + self->size, bytes.start, span_size (bytes));
  self->size += span_size (bytes);
}

int
secrecy_withheld (struct secrecy const *self, struct kernel const *kernel)
{
  struct span const head = { self->head, self->head + self->size };
  return self->withheld | withheld_by_head (kernel, head);
}

struct tap
{
  struct stage stage;
  struct secrecy *secrecy;
  struct stage *next;
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct tap *self = (struct tap *) stage;
  secrecy_see (self->secrecy, (struct span){ text, end });
  return stage_feed (self->next, text, end - text, last) ? end - text
                                                         : REFUSED;
}

/* Leave the records to the scanner until the head is complete.  */
static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *text, char const *end)
{
  struct tap *self = (struct tap *) stage;
  return self->secrecy->size < SECRET_HEAD_SIZE
             ? text
             : self->next->take_records (self->next, ends, text, end);
}

struct stage *
secrecy_tap_new (struct secrecy *secrecy, struct stage *next)
{
  if (!secrecy)
    return next;
  struct tap *self = stage_new (next->stream, sizeof *self, scan);
  self->stage.take_records = next->take_records ? take_records : NULL;
  self->secrecy = secrecy;
  self->next = next;
  return &self->stage;
}
