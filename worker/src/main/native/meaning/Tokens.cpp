#include "Tokens.h"

#include <llvm/Support/Path.h>

using namespace clang;

namespace scanfarm {

Tokens::Tokens(Preprocessor &preprocessor) : preprocessor(preprocessor), sources(preprocessor.getSourceManager()) {
  // There is room for one watcher, which the analyzer has taken for its macro notes, and no public way to call it.
  preprocessor.setTokenWatcher([this, analyzers = std::move(preprocessor.OnToken)](const Token &token) mutable {
    if (analyzers)
      analyzers(token);
    if (!token.isAnnotation() || tok::isPragmaAnnotation(token.getKind()))
      all.push_back(token);
  });
}

std::optional<unsigned> Tokens::indexOf(SourceLocation place) {
  if (byPlace.empty()) {
    byPlace.reserve(all.size());
    for (unsigned index = 0; index < all.size(); index++)
      byPlace.emplace_back(all[index].getLocation(), index);
    // They are nearly in order, which suits a merge sort.
    std::stable_sort(byPlace.begin(), byPlace.end());
  }
  auto found = std::lower_bound(byPlace.begin(), byPlace.end(), std::pair(place, 0U));
  return found != byPlace.end() && found->first == place ? std::optional(found->second) : std::nullopt;
}

std::optional<Span> Tokens::spanOf(const Decl &declaration) {
  std::optional<Span> span;
  // An end may be no token of its own, as where the parser has split `>>`.
  for (SourceLocation place : {declaration.getBeginLoc(), declaration.getLocation(), declaration.getEndLoc()})
    if (std::optional<unsigned> index = indexOf(place))
      span = span ? Span{std::min(span->first, *index), std::max(span->last, *index)} : Span{*index, *index};
  if (!span)
    return span;
  while (span->first > 0 && !all[span->first - 1].isOneOf(tok::semi, tok::l_brace, tok::r_brace))
    span->first--;
  if (!declaration.getAsFunction() || all[span->last].isNot(tok::r_brace))
    while (span->last + 1 < all.size() && all[span->last].isNot(tok::semi))
      span->last++;
  return span;
}

StringRef Tokens::spelling(const Token &token) const {
  if (token.isAnnotation())
    return "";
  if (token.isLiteral() && token.getLiteralData())
    return StringRef(token.getLiteralData(), token.getLength());
  if (const IdentifierInfo *name = token.getIdentifierInfo())
    return name->getName();
  const char *punctuator = tok::getPunctuatorSpelling(token.getKind());
  return punctuator ? punctuator : "";
}

/// What the analyzer asks about a file. It has a rule for `sys/queue.h`.
std::string Tokens::describeFile(SourceLocation place) const {
  StringRef path = sources.getFilename(place);
  return (sources.isInSystemHeader(place) ? "system " : "") + std::string(sources.isInMainFile(place) ? "main " : "") +
         (path.ends_with("sys/queue.h") ? "queue " : "") + llvm::sys::path::extension(path).str();
}

const Tokens::Origin &Tokens::originOf(SourceLocation place) {
  FileID id = sources.getFileID(place);
  if (auto known = origins.find(id); known != origins.end())
    return known->second;
  const SrcMgr::ExpansionInfo &expansion = sources.getSLocEntry(id).getExpansion();
  Origin origin;
  origin.body = id;
  Hasher hasher;
  auto include = [&](const Origin &other) {
    hasher << other.digest;
    for (StringRef macro : other.macros)
      if (!llvm::is_contained(origin.macros, macro))
        origin.macros.push_back(macro);
  };
  SourceLocation use = expansion.getExpansionLocStart();
  SourceLocation text = expansion.getSpellingLoc();
  hasher << expansion.isMacroArgExpansion() << use.isMacroID() << text.isMacroID();
  if (use.isMacroID())
    include(originOf(use));
  if (expansion.isMacroArgExpansion()) {
    origin.body = sources.getFileID(use);
    if (text.isMacroID()) {
      include(originOf(text));
      origin.isLineNumber = originOf(text).isLineNumber;
    }
  } else {
    SourceLocation written = sources.getSpellingLoc(use);
    StringRef name(sources.getCharacterData(written), Lexer::MeasureTokenLength(written, sources, preprocessor.getLangOpts()));
    // A pasted token also counts as an expansion of its first part, which has two ends.
    origin.isLineNumber = name == "__LINE__" && use == expansion.getExpansionLocEnd();
    origin.macros.push_back(name);
    hasher << name << describeFile(sources.getSpellingLoc(text));
  }
  origin.digest = hasher.digest();
  return origins[id] = std::move(origin);
}

bool Tokens::isLineNumber(SourceLocation place) { return place.isMacroID() && originOf(place).isLineNumber; }

std::string Tokens::digest(Span span, std::set<std::string> &usedMacros) {
  Hasher hasher;
  const Origin *previous = nullptr;
  SourceLocation previousUse;
  FileID previousFile;
  for (unsigned index = span.first; index <= span.last; index++) {
    SourceLocation place = all[index].getLocation();
    SourceLocation use = sources.getExpansionLoc(place);
    const Origin *origin = place.isMacroID() ? &originOf(place) : nullptr;
    FileID file = sources.getFileID(use);
    hasher << all[index].getKind() << (origin && origin->isLineNumber ? "" : spelling(all[index]));
    hasher << (file == previousFile ? "" : describeFile(use)) << (origin ? origin->digest : "");
    if (origin) {
      hasher << (use == previousUse) << (previous && previous->body == origin->body);
      if (origin != previous)
        for (StringRef macro : origin->macros)
          usedMacros.insert(macro.str());
    }
    previous = origin;
    previousUse = use;
    previousFile = file;
  }
  return hasher.digest();
}

std::string Tokens::digestOfMacro(StringRef name) const {
  const MacroInfo *macro = preprocessor.getMacroInfo(preprocessor.getIdentifierInfo(name));
  if (!macro)
    return "";
  Hasher hasher;
  for (const Token &token : macro->tokens())
    hasher << spelling(token);
  return hasher.digest();
}

} // namespace scanfarm
