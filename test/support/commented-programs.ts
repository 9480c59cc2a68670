const program = ({ raw }: TemplateStringsArray) =>
  `${raw[0].trim().replaceAll('´', '`').replaceAll('＄', '$')}\n`;

/**
 * Texts that print or hold tokens. Where a token stands, `§^` expects a comment on a line above, `§>` one
 * at the end of its line, and `§-` none. `´` is a backquote, and `＄` a dollar sign.
 */
export const PROGRAMS = [
  [
    'a.js',
    'javascript',
    program`
const quotes = /['"´]/, half = 4 / 2; // it's a ´ in a comment
const plain = '§^';
const above =
  '§^';
const own = ´
§^
´;
const template = ´
  first ＄{[1].map((each) => ´}´ + each)}
  Authorization: §-
  last §>´;
const continued = 'a \
§^';
// eslint-disable-next-line
const linted = '§>';
console.log(plain, above, own, template, continued, '§^');`,
  ],
  [
    'a.tsx',
    'typescriptreact',
    program`
const same = <T,>(value: T) => value;
const page = (
  <p title="a > b">
    It's <b>bold</b> {same("}")} <br /> and
    token §-
  </p>
);
const after = '§^';`,
  ],
  [
    'a.py',
    'python',
    program`
a = "§^"  # it's '''
b = """
text
Bearer: §-
end §>"""
c = r'''\'''
and §-
'''
d = f"""{a!r:>{4}} {'"'}
and §-
"""
e = 1, \
    "§^"
print(a, b, c, d, e, [
    "§^",
])`,
  ],
  [
    'a.sh',
    'shellscript',
    program`
echo $# ＄{#HOME} $((1 << 2)) '§^' # it's
cat <<EOF; cat <<-'END'
first
token: §-
EOF
	EOF
	token: §-
	END
echo "$(echo "a
b §-
c")" '
x §-
'
echo a \
  "b §^"
cat <<<"§^"
echo $'\'' §^`,
  ],
  [
    'a.rb',
    'ruby',
    program`
puts ?', /"/.source, 4 / 2, '§^'
puts <<~ONE, <<-'TWO'
  first
  token: §-
ONE
  token: §-
  TWO
puts %q(a (nested)
token §-
), "#{"}"}
token §-
"
puts '§^', DATA.read
__END__
token §-`,
  ],
  [
    'a.pl',
    'perl',
    program`
my @a = ("it's"); my %h = (y => 1, s => 2); (my $s = $a[$#a]) =~ s/'/"/;
print $s, $h{y}, '§^';
print <<"ONE";
first
token: §-
ONE
print q{a {nested}
token §-
}, $s =~ /"/;
print '§^', <DATA>;
__DATA__
token §-`,
  ],
  [
    'a.php',
    'php',
    program`
<?php echo '§>';
echo <<<EOT
  first
  token: §-
  EOT;
echo 'a
token §-
'; # it's
echo '§^';
?>
token §-
<?php echo '§-' ?>`,
  ],
  [
    'a.lua',
    'lua',
    program`
print("§^") -- it's
print([==[ ]] text
token §-
]==])
print('§^')`,
  ],
  [
    'a.sql',
    'sql',
    program`
SELECT 'it''s', '§^'; -- it's
SELECT 'first
token §-
last';
SELECT '§^';`,
  ],
  [
    'Makefile',
    'makefile',
    program`
A = §^
define B
first
token §-
endef
$(info $(A) $(B))
all:
	echo §^
	echo a \
	  §^`,
  ],
  [
    'a.cpp',
    'cpp',
    program`
#include <cstdio>
#define A "a " \
  "b §^"
const char *b = R"x(a )"
token §-
)x";
int main() { std::printf("%s %s %c %d %s", A, b, '"', 1'000, "§^"); }`,
  ],
  [
    'A.java',
    'java',
    program`
class A { public static void main(String[] all) {
  char quote = '"';
  String a = "§^";
  String b = """
    first \""" and
    token §-
    """;
  System.out.print(quote + a + b + "§^");
} }`,
  ],
  [
    'a.rs',
    'rust',
    program`
fn same<'a>(text: &'a str) -> &'a str { /* a /* nested " */ " */ text }
fn main() {
    let a = "§^";
    let b = r#"a "
token §-
"#;
    let c = "a
token §-
";
    print!("{}{}{}{}{}", same(a), b, c, '"', "§^");
}`,
  ],
  [
    'a.yaml',
    'yaml',
    program`
plain: §^
own: |
  §^
script: |
  curl it's
  header: §-
quoted: "first
  key: §-
  last"
folded: first
  - §-
list:
  - §^
  - run: >
      first
      - §-
    next: §^
  - |+
    first
    key: §-

last: §^`,
  ],
  [
    'a.toml',
    'toml',
    program`
a = "§^" # it's
b = """
first
c = §-
"""
d = '''
first
e = §-
'''
f = ['\', "§^"]`,
  ],
  [
    'a.md',
    'markdown',
    program`
A paragraph §^

First line
and §> in the middle.

´´´sh
curl
-H §-
´´´

- an item
- another §>

  ~~~~
  ~~~
  token §-
  ~~~~

Text

    indented §-

A [link].

[link]:
/a?token=§-

| a | b |
| - | - |
| c | §> |

´´´
§^
´´´`,
  ],
  [
    'a.xml',
    'xml',
    program`
<?xml version="1.0"?><all a="§-">
  <a>§^</a>
  <b>
    §^
  </b>
  <c
    d="§-"/>
  <e>first
    and §-</e>
  <f><![CDATA[ <g>
  <h>§-</h>
  ]]></f>
</all>`,
  ],
  [
    'a.env',
    'dotenv',
    program`
A=§^
B="first
C=§-
"
D=it's
E=§^`,
  ],
  [
    'a.go',
    'go',
    program`
var a = '"'
var b = ´\´; var d = "§^"
var c = ´first
token §-
´`,
  ],
  [
    'a.cs',
    'csharp',
    program`
var a = F(@"C:\", "§^");
var b = @"first ""
token §-
";
var c = """"
  """
  token §-
  """";
var d = F($"{(a == "" ? "}" : "")}", "§^");`,
  ],
  [
    'a.kt',
    'plaintext',
    program`
val a = f("""\""", "§^")
val b = """first ＄{"""x"""}
token §-
"""`,
  ],
  [
    'a.swift',
    'swift',
    program`
let a = [#"\"#, "\("x")", "§^"]
let b = """
  first
  token §-
  """`,
  ],
  [
    'a.ps1',
    'powershell',
    program`
$a = "C:\", '§^'
$b = @"
first "
token §-
"@
curl ´
  -H "§>"`,
  ],
  [
    'a.tf',
    'plaintext',
    program`
a = "＄{f("}")} §^"
b = <<-EOT
  first
  token §-
  EOT
c = "§^"`,
  ],
  [
    'Dockerfile',
    'dockerfile',
    program`
ENV A=b \
    C=§^
COPY <<EOT /a
first
token §-
EOT
ENV D=§^`,
  ],
  [
    'a.http',
    'plaintext',
    program`
@token = §^

POST /a
Authorization: Bearer §^

first
token=§-
###
GET /b?token=§^`,
  ],
  [
    'a.html',
    'html',
    program`
<p>
<a href="?token=§^">a</a>
<script>
const a = ´<b>
<i>§-</i>´;
</script>`,
  ],
  [
    'magic.py',
    'python',
    program`
%%bash
echo first
echo §-`,
  ],
  ...[
    ['a.dart', 'dart', "r'''", "'''"],
    ['a.groovy', 'groovy', '$/', '/$'],
    ['a.fs', 'fsharp', '@"', '"'],
    ['a.exs', 'plaintext', '~S"""', '"""'],
    ['a.jl', 'julia', '"""', '"""'],
    ['a.nix', 'nix', "''", "''"],
    ['a.r', 'r', 'r"-(', ')-"'],
    ['a.hs', 'haskell', '[r|', '|]'],
    ['a.clj', 'clojure', '"', '"'],
    ['a.erl', 'erlang', '"', '"'],
    ['a.vb', 'vb', '"', '"'],
    ['a.graphql', 'graphql', '"""', '"""'],
    ['a.ini', 'ini', '"', '"'],
    ['a.conf', 'properties', "'", "'"],
    ['a.css', 'css', '/*', '*/'],
  ].map(([file, id, open, close]) => [
    file,
    id,
    `a = "§^"\nb = ${open}\nfirst\nc = §-\n${close}\nd = "§^"\n`,
  ]),
  ['a.bat', 'bat', 'set A=§^\necho ^\n and §-\n'],
  ['a.ldif', 'plaintext', 'a: §^\nb: first\n and §-\n'],
  ['', 'plaintext', 'Bearer §^\n'],
  ['a.json', 'json', '["§-"]'],
  ['token.txt', 'plaintext', '§-'],
  ['unclosed.py', 'python', 'a = "§-"\nb = """'],
].map(([file, languageId, template]) => ({ file, languageId, template }));
