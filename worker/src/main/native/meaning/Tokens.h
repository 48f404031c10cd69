#pragma once

#include "Hasher.h"

#include <clang/AST/Decl.h>
#include <clang/Lex/Preprocessor.h>

#include <optional>
#include <set>
#include <vector>

namespace scanfarm {

/// Some tokens in a row; both ends belong to it.
struct Span {
  unsigned first;
  unsigned last;
};

/// The tokens that the parser was given, after macros were expanded.
class Tokens {
public:
  explicit Tokens(clang::Preprocessor &preprocessor);

  const clang::Token &operator[](unsigned index) const { return all[index]; }

  /// Those of a declaration outside any class or function, with its attributes and its semicolon.
  std::optional<Span> spanOf(const clang::Decl &declaration);

  /// Stands for their spelling and the macros that they came from, and not for their places. What `__LINE__` gave is
  /// left out: the syntax tree has it wherever it matters.
  std::string digest(Span span, std::set<std::string> &usedMacros);

  bool isLineNumber(clang::SourceLocation place);

  llvm::StringRef spelling(const clang::Token &token) const;

  /// Stands for a macro as it is defined at the unit's end.
  std::string digestOfMacro(llvm::StringRef name) const;

private:
  /// How the tokens of one expansion came about.
  struct Origin {
    std::string digest;
    std::vector<llvm::StringRef> macros;
    /// The expansion of the macro whose body holds the tokens, or the parameter that they replace.
    clang::FileID body;
    bool isLineNumber = false;
  };

  const Origin &originOf(clang::SourceLocation place);
  std::optional<unsigned> indexOf(clang::SourceLocation place);
  std::string describeFile(clang::SourceLocation place) const;

  clang::Preprocessor &preprocessor;
  const clang::SourceManager &sources;
  std::vector<clang::Token> all;
  /// The tokens' indices, in the order of their locations' numbers.
  std::vector<std::pair<clang::SourceLocation, unsigned>> byPlace;
  std::map<clang::FileID, Origin> origins;
};

} // namespace scanfarm
