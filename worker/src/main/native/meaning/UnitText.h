#pragma once

#include "Hasher.h"
#include "Request.h"

#include <clang/Lex/PPCallbacks.h>

namespace scanfarm {

/// For clang-tidy, which also reads comments and layout. Two variants of a unit are the same to it if they have the same
/// files, skip the same parts of them, and expand none of the command line's macros in which they differ.
class UnitText : public clang::PPCallbacks {
public:
  UnitText(clang::Preprocessor &preprocessor, const Request &request);

  /// Writes the answer. If the worker has the result already, it ends the process.
  void finish();

private:
  void FileChanged(clang::SourceLocation place, FileChangeReason reason, clang::SrcMgr::CharacteristicKind kind, clang::FileID) override;
  void SourceRangeSkipped(clang::SourceRange range, clang::SourceLocation) override;
  void MacroExpands(const clang::Token &, const clang::MacroDefinition &macro, clang::SourceRange, const clang::MacroArgs *) override;
  void MacroDefined(const clang::Token &name, const clang::MacroDirective *directive) override;
  void addIfPredefined(const clang::MacroInfo *macro);
  bool isPredefined(clang::SourceLocation place) const;

  clang::Preprocessor &preprocessor;
  const clang::SourceManager &sources;
  const Request &request;
  Hasher hasher;
};

} // namespace scanfarm
