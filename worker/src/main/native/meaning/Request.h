#pragma once

#include "Entries.h"

#include <llvm/Support/JSON.h>

namespace scanfarm {

/// What the worker asks of the plug-in: `meaning-request.json` in $TMPDIR. Request.java describes it.
struct Request {
  /// A meaning whose result the worker has.
  struct Known {
    std::string own;
    std::string whole;
    std::vector<std::string> imports;
  };

  bool byText = false;
  std::string options;
  std::vector<Known> known;
  Share share;

  /// Nothing if there is none, or it cannot be read.
  static const std::optional<Request> &ofThisProcess();
};

/// Writes `meaning-answer.json` beside the request. `attributes` writes those of its one object.
void writeAnswer(llvm::function_ref<void(llvm::json::OStream &)> attributes);

} // namespace scanfarm
