/* Encoders and decoders: the stages that write to a sink.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_CODEC_H
#define BASENC_CODEC_CODEC_H

#include "codec/encoding.h"

struct stage *encoder_new (struct stream *, struct format const *,
                           struct sink *);

/* MODE is a set of the flags in encoding.h, such as MODE_FORGIVING.  */
struct stage *decoder_new (struct stream *, struct format const *, int mode,
                           struct sink *);

#endif
