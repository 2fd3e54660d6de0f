#!/bin/sh
# Names, headers and bodies in legacy charsets become UTF-8.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/has-charset" has-charset
has-charset EUC-JP-MS || skip "this platform's iconv lacks some legacy charsets"

# named PARAMETERS NAME
named() {
  printf 'Content-Disposition: attachment; %s\n\nbody' "$1" >part
  same "$(basenc --envelope=mime --list part | cut -f4)" "$2"
}

named "filename*1*=%DE%A3%D4; filename*0*=koi8-r'ru'%CF%D4" 'отчёт'
same "$(basenc --envelope=mime --select='отчёт' part)" body
named "filename*=ks_c_5601-1987''%C7%D1" '한'
named 'filename="=?ISO-8859-1?Q?=E9?= =?windows-1252?B?gA==?= =?shift_jis?q?=88?= =?shift_jis?q?=9F?="' 'é€亜'
named 'filename="=?iso-2022-jp?B?GyRCMCEbKEI=?="' '亜'

# Labels mean what mailers mean by them.
while read -r label bytes name; do
  named "filename*=$label''$bytes" "$name"
done <<END
shift_jis %87%40 ①
euc-kr %8C%63 똠
windows-949 %8C%63 똠
x-gbk %81%40%80 丂€
x-euc-jp %AD%A1 ①
x-mac-roman %8E é
iso-8859-1 %80 €
unicode-1-1-utf-7 +AOk- é
iso-2022-jp %1B%28I1%1B%28B ｱ
iso-2022-jp %1B%24B-%21%2Dj%7Cb%21A%1B%24%28D0%21%1B%28J%5C ①㈱髙～丂¥
euc-jp %FC%E2%8E%B1%8F%B0%A1 髙ｱ丂
big5 %A3%E1%A1%45%8E%69%88%62 €‧箸Ê̄
koi8-u %AE ў
windows-1252 %81 \\xc2\\x81
utf-16 %FE%FF%00%E9 é
END

# A wrong character is one U+FFFD, with a warning, and costs no other.
while read -r label bytes name; do
  named "filename*=$label''$bytes" "$name" 2>messages
  grep -q "warning: line 1: U+FFFD .* '$label'" messages
done <<END
euc-jp %FF%A9%A1%8F%A1%A1%A4%A2%A4 ���あ�
iso-2022-jp %1B%24B%29%21%24%22%1B%28Ba �あa
shift_jis %81%E9%82%A0%81%22 �あ�"
big5 %81%A1%A4%40%81%40 �一�@
euc-kr %A2%E8%B0%A1 �가
gb2312 %84%31%A5%30%D2%BB%81%30a �一�0a
utf-8 %E2%82a%F0%9F%98 �a�
END

# iconv's options are no charset.
named "filename*=latin1//IGNORE''%E9" '\xe9'

# Words in different charsets join too.
same "$(echo '=?utf-8?q?=C3=A9?= =?LATIN1*fr?q?=E9?= b' | basenc --envelope=header -d)" 'éé b'
printf 'Content-Type: text/plain; charset=latin1\n\ncaf\351 \303\251' >part
same "$(basenc --envelope=mime -d --utf8 part)" 'café Ã©'

# Charsets that take turns each start afresh, even in the byte order of UTF-32.
words='=?latin2?q?=B1?= =?koi8-r?q?=C1?= =?cp850?q?=82?= =?utf-32?b?AAD+/wAAAGE=?=
 =?shift_jis?q?=88=9F?= =?utf-32?b?//4AAGIAAAA=?='
same "$(echo "$words $words" | basenc --envelope=header -d)" 'ąаéa亜bąаéa亜b'
