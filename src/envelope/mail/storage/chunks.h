/* Keep the sizes of HTTP's chunks from being read as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_CHUNKS_H
#define BASENC_ENVELOPE_MAIL_STORAGE_CHUNKS_H

#include "envelope/envelope.h"

/* Return the reader for READING's envelope.  One that skips the text before
   its payloads would skip the head of an HTTP response too, so it gets a guard
   against a body that is still in chunks.  */
reader_maker guarded_reader_new;

#endif
