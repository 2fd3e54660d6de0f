#!/bin/sh
# What the text around a data URI means for its data.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

# Decode the only URI of each line of the input, in which nothing is special.
each_line() {
  while IFS= read -r line; do
    printf '%s\n' "$line" >page
    fed=$line
    run --envelope=page -d <page
  done
}

transcript() {
  rule 'The end of a comment ends base64'
  each_line <<'END'
/*# sourceMappingURL=data:application/json;base64,eyJhIjoxMjN9*/
/*# sourceMappingURL=data:application/json;base64,eyJhIjoxfQ==*/
/* (data:a/b;base64,aGkh*/aLongSelectorInMixedCaseThatIsNotBase64{}
/* data:a/b;base64,aGkh*aGkh */
END

  rule 'A URI is found after a doubled prefix'
  each_line <<'END'
<img src="data:image/png;base64data:text/plain;base64,aGk=">
<img src="data:image/png;base64,data:text/plain;base64,aGk=">
<img src="data:a/b;base64,data:a/b;base64,data:c/d,hi there">
<img src="data:a/b;base64,data:a/b;base64,aGkh" + more>
<img src="data:a/b;base64,data">
<a href="data:text/plain,data:a/b;base64,aGk=">
metadata:a/b,hi metadata:;base64,aGk=
END
  try '<img src="data:a/b;base64,data:c/d;base64,aGk=">' --list
}

compare_transcripts
