#pragma once

#include "Unit.h"

namespace scanfarm {

/// One of several jobs that divide a unit's entry functions among them by name.
struct Share {
  unsigned index = 0;
  unsigned count = 1;

  bool has(const clang::Decl &function) const;
};

/// The share of this process.
inline Share share;

/// The functions in which the analyzer may start paths, in the order in which it takes them. The order matters, since it
/// starts none in a function that it has been through already.
std::vector<const clang::Decl *> entryFunctions(Unit &unit, const clang::AnalyzerOptions &options);

} // namespace scanfarm
