/* Common media types, and their extensions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_MEDIA_TYPES_H
#define BASENC_ENVELOPE_PAYLOAD_MEDIA_TYPES_H

#include "stream/text.h"

/* Return the usual extension for TYPE, without a dot, or null.  */
char const *extension_of_type (struct span type);

/* Return the media type that the extension of the file NAME means, or null. */
char const *type_of_file (char const *name);

#endif
