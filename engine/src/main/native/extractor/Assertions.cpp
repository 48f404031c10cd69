#include "Assertions.h"

#include <clang/Lex/MacroArgs.h>

using namespace clang;

namespace scanfarm {

void AssertionWatch::MacroExpands(const Token &name, const MacroDefinition & /*macro*/, SourceRange /*range*/,
                                  const MacroArgs *arguments) {
  // An assertion inside another macro is mostly one for the compiler, about a size or a type.
  if (arguments == nullptr || !name.getLocation().isFileID() ||
      !name.getIdentifierInfo()->getName().contains_insensitive("assert"))
    return;
  for (unsigned index = 0; index < arguments->getNumMacroArguments(); index++) {
    const Token *start = arguments->getUnexpArgument(index);
    for (const Token &token : ArrayRef(start, MacroArgs::getArgLength(start)))
      if (token.is(tok::identifier))
        (*found)[name.getLocation()].insert(token.getIdentifierInfo()->getName().str());
  }
}

} // namespace scanfarm
