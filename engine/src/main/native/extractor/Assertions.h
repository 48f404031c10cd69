#pragma once

#include <clang/Lex/PPCallbacks.h>

#include <map>
#include <set>
#include <string>

namespace scanfarm {

/// By the place of each use of a macro such as `assert`, the names in its arguments. A release build leaves no trace of
/// those in the syntax tree.
using Assertions = std::map<clang::SourceLocation, std::set<std::string>>;

/// Fills `Assertions` while the unit is read.
class AssertionWatch : public clang::PPCallbacks {
public:
  explicit AssertionWatch(std::shared_ptr<Assertions> found) : found(std::move(found)) {}

  void MacroExpands(const clang::Token &name, const clang::MacroDefinition &macro, clang::SourceRange range,
                    const clang::MacroArgs *arguments) override;

private:
  std::shared_ptr<Assertions> found;
};

} // namespace scanfarm
