/* Write base64 between fixed texts: PEM, and the one-line envelopes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FRAME_WRITER_H
#define BASENC_ENVELOPE_FRAME_WRITER_H

#include "envelope/envelope.h"

writer_maker frame_writer_new;

#endif
