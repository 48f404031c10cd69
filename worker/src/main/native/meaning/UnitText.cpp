#include "UnitText.h"

#include "Layout.h"

using namespace clang;

namespace scanfarm {

UnitText::UnitText(Preprocessor &preprocessor, const Request &request)
    : preprocessor(preprocessor), sources(preprocessor.getSourceManager()), request(request) {
  hasher << request.options;
}

bool UnitText::isPredefined(SourceLocation place) const { return sources.isInFileID(place, preprocessor.getPredefinesFileID()); }

void UnitText::FileChanged(SourceLocation place, FileChangeReason reason, SrcMgr::CharacteristicKind kind, FileID) {
  FileID id = sources.getFileID(place);
  OptionalFileEntryRef file = sources.getFileEntryRefForID(id);
  if (!file)
    return;
  hasher << reason << kind << sources.getFileOffset(place);
  if (reason == EnterFile) {
    // Diagnostics name files, and each job's own headers are in a folder of its own.
    llvm::SmallString<256> path = file->getName();
    sources.getFileManager().makeAbsolutePath(path);
    StringRef name = path;
    name.consume_front(std::getenv("TMPDIR"));
    hasher << name << Hasher::of(sources.getBufferData(id));
  }
}

void UnitText::SourceRangeSkipped(SourceRange range, SourceLocation) {
  hasher << "skipped" << sources.getFileOffset(range.getBegin()) << sources.getFileOffset(range.getEnd());
}

void UnitText::MacroExpands(const Token &, const MacroDefinition &macro, SourceRange, const MacroArgs *) {
  addIfPredefined(macro.getMacroInfo());
}

void UnitText::MacroDefined(const Token &name, const MacroDirective *directive) {
  StringRef spelling = name.getIdentifierInfo()->getName();
  // Some checks ask about these themselves. Defining a macro again gives a warning.
  if (spelling.starts_with("__STDC") || spelling == "NDEBUG") {
    hasher << spelling;
    addIfPredefined(directive->getMacroInfo());
  }
  if (const MacroDirective *earlier = directive->getPrevious(); earlier && earlier->isDefined()) {
    hasher << spelling;
    addIfPredefined(earlier->getMacroInfo());
  }
}

void UnitText::addIfPredefined(const MacroInfo *macro) {
  if (!macro || macro->getDefinitionLoc().isInvalid() || !isPredefined(macro->getDefinitionLoc()))
    return;
  const char *start = sources.getCharacterData(macro->getDefinitionLoc());
  hasher << StringRef(start, std::strcspn(start, "\n"));
}

void UnitText::finish() {
  std::string digest = hasher.digest();
  bool isKnown = llvm::any_of(request.known, [&](const Request::Known &known) { return known.whole == digest; });
  writeAnswer([&](llvm::json::OStream &out) {
    out.attribute("known", isKnown);
    out.attribute("meaning", llvm::json::Object{{"own", digest}, {"whole", digest}, {"imports", llvm::json::Array()}});
    out.attribute("sources", sourcesOf(sources));
  });
  if (isKnown)
    std::_Exit(0);
}

} // namespace scanfarm
