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

  rule 'An attribute has references, and a backslash is data'
  each_line <<'END'
<img alt="" src="data:image/svg+xml,%3csvg%3eAT&amp;amp;T%3c/svg%3e">
<a download href='data:application/json,{"p":"a\nb"}'>
<a title="C:\" onclick="if (a<b && c>d) f ()" href = "data:a/b,\&lt;\">
<a @click.stop=f [x]='<b>' y={{a: "b"}} {% if a > b %} href=data:a/b,\&lt;>
<a b="c", d="{{ _("e") }}" href="data:a/b,\&lt;">
<?xml-stylesheet href="data:a/b,\&lt;"?>
<p>It's 5" wide, he said: "see <a href='data:a/b,\&lt;'>this</a>".
<a href="data:a/b,c&#150;d">
END
  rule 'A string has backslashes, and a reference is data'
  each_line <<'END'
const a="data:image/svg+xml,%3csvg%3eAT&amp;T%3c/svg%3e";
if (a<b) x="data:a/b,&lt;\\"
if (a<b && c) x="data:a/b,&lt;\\"
if a<b: x="data:a/b,&lt;\\"
<script type="module">x="data:a/b,&lt;\\"</script>
<style>a{b:url(data:a/b,&lt;\))}</style>
<img src={"data:a/b,&lt;\\"}>
{"a": "data:a/b,\face \bad "}
a{b:url("data:a/b,\face \bad ")}
END
  rule 'Where one holds the other, both are read, the outer first'
  each_line <<'END'
<div style="color:red; background:url('data:image/svg+xml,<svg width=&quot;1&quot;></svg>')">
<p style="b:url(&quot;data:a/b,\&quot;&#92;26 lt;&quot;)">
<a onclick="f('data:a/b,\&#39;\x26lt;')">
{"a": "<a href=\"data:a/b,\\n\u0026lt;&#92;n\">"}
{"a": "<p>b</p><a href='data:a/b,\\n&lt;'>"}
{"a": "\u003ca href\u003d\"data:a/b,\\n&lt;\"\u003e"}
<b>", "a": "<a href='data:a/b,\\n&lt;'>"}
a.innerHTML = '<a href="data:a/b,\\n\'&lt;">'
JSON.parse('{"a":"data:a/b,\\\\n\\"&lt;"}')
<a b='{"c":"url(\"data:a/b,\\\"&lt;\")"}'>
<a b="{&quot;c&quot;:&quot;url(\&quot;data:a/b,\\\&quot;&lt;\&quot;)&quot;}">
<item>&lt;a href=&quot;data:a/b,\n&amp;amp;lt;&quot;&gt;</item>
END
  rule 'Markdown, the text of an element, and plain text'
  each_line <<'END'
![a](data:a/b,\n\)&lt;\&lt;)
<image>data:a/b,\n&amp;</image>
<code>url("data:a/b,&lt;a&gt;")</code>
NOTE:data:a/b,c\,&lt;
END
  rule 'The tag may start far before the URI'
  long=$(repeat 200000 x)
  printf "%s\n" "<a title='$long' b=\"data:;base64,$long\" c=\"data:a/b,<c d='$long'>\" href=\"data:c/d,\\&lt;\">" >far
  run --select=c/d far
  printf "%s\n" "<p style=\"a:$long; b:url('data:a/b,\\&#39;')\">" >far
  run -d --envelope=page far
  printf "%s\n" "<p title='$long'>$long x=\"data:a/b,&lt;\"" >far
  run -d --envelope=page far

  rule 'Only in a srcset does a size or a comma end percent-encoded data'
  each_line <<'END'
<a href="data:text/csv,bulb 60w,3%0Alamp,9">
<a href="data:text/csv,bulb 2x">
<a href="data:text/csv,a,data:b">
<img srcset="a.png" src="data:text/csv,bulb 2x">
<img data-srcset="data:a/b,hi 60w,b.png 90w">
<img srcset="data:a/b,h,%20i, b.png 2x">
<img srcset='a.png 1x, data:a/b,\&lt; 2x'>
<img srcset='a.png 2x, data:a/b,hi'>
{"srcSet": "data:a/b,hi 2x"}
END
}

compare_transcripts
