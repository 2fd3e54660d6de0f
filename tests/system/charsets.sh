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
utf-16 %FE%FF%00%E9 é
END

# Bytes that cannot be converted stay, and iconv's options are no charset.
named "filename*=euc-jp''%FF" '\xff'
named "filename*=euc-jp''a%A4" 'a\xa4'
named "filename*=latin1//IGNORE''%E9" '\xe9'

# Words in different charsets join too.
same "$(echo '=?utf-8?q?=C3=A9?= =?LATIN1*fr?q?=E9?= b' | basenc --envelope=header -d)" 'éé b'
printf 'Content-Type: text/plain; charset=latin1\n\ncaf\351 \303\251' >part
same "$(basenc --envelope=mime -d --utf8 part)" 'café Ã©'
