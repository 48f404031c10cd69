// Colours C and C++.

const KEYWORDS = `alignas alignof asm break case catch class co_await co_return co_yield concept const const_cast
  consteval constexpr constinit continue decltype default delete do dynamic_cast else enum explicit export extern final
  for friend goto if inline mutable namespace new noexcept operator override private protected public register
  reinterpret_cast requires restrict return sizeof static static_assert static_cast struct switch template this throw
  try typedef typeid typename union using virtual volatile while`;

const TOKENS = {
  comment: /\/\/(?:\\\n|.)*|\/\*[^]*?(?:\*\/|$(?![^]))/,
  string: /R"(?<fence>[^()\s]{0,16})\([^]*?\)\k<fence>"|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<(?<=include\s*<).*?>/,
  directive: /^[ \t]*#[ \t]*\w+/,
  literal: /\b(?:\d[\w.']*|true|false|nullptr|NULL)\b/,
  keyword: new RegExp(`\\b(?:${KEYWORDS.split(/\s+/).join("|")})\\b`),
  type: /\b(?:auto|bool|char|double|float|int|long|short|signed|unsigned|void|\w+_t)\b/,
  call: /\b\w+(?=\()/,
};
const TOKEN = new RegExp(Object.entries(TOKENS).map(([kind, rule]) => `(?<${kind}>${rule.source})`).join("|"), "gm");

/** For each line, its pieces as [text, kind]; plain text has no kind. */
function highlight(lines) {
  const text = lines.join("\n");
  const pieces = [[]];
  const add = (piece, kind) =>
    piece.split("\n").forEach((part, index) => {
      if (index > 0) pieces.push([]);
      if (part) pieces.at(-1).push([part, kind]);
    });
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    add(text.slice(end, match.index));
    add(match[0], Object.keys(TOKENS).find((kind) => match.groups[kind]));
    end = match.index + match[0].length;
  }
  add(text.slice(end));
  return pieces;
}
