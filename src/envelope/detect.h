/* Tell what kind of envelope a text is.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_DETECT_H
#define BASENC_ENVELOPE_DETECT_H

#include "envelope/envelope.h"

/* Return the kind that TEXT, the start of an input, most likely is, or null.
 */
struct envelope const *envelope_guess (struct span text);

/* Return a reader for whichever kind its input turns out to be.  */
struct stage *auto_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

#endif
