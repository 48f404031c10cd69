#pragma once

#include "Tokens.h"

#include <clang/Frontend/CompilerInstance.h>

namespace scanfarm {

/// A parsed translation unit: the one that is analysed, or one that it imports from.
struct Unit {
  Unit(clang::CompilerInstance &compiler, std::string name, std::string options)
      : name(std::move(name)), options(std::move(options)), tokens(compiler.getPreprocessor()) {}

  void parsedInto(clang::ASTContext &parsed) {
    context = &parsed;
    end = parsed.getSourceManager().getNextLocalOffset();
  }

  /// False for what the analyzer has imported into it since.
  bool owns(const clang::Decl *declaration) const {
    return declaration && context->getSourceManager().isBeforeInSLocAddrSpace(declaration->getLocation(), end);
  }

  /// As the index of definitions names it; empty for the analysed unit.
  std::string name;
  /// Stands for those of its flags that can change an analysis without changing the syntax tree.
  std::string options;
  Tokens tokens;
  /// In the order in which the parser handed them over.
  std::vector<clang::Decl *> topLevel;
  /// Set once it is parsed without errors.
  clang::ASTContext *context = nullptr;

private:
  clang::SourceLocation::UIntTy end = 0;
};

} // namespace scanfarm
