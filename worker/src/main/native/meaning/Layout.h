#pragma once

#include "Meaning.h"

#include <llvm/Support/JSON.h>

namespace scanfarm {

/// Writes where the code of a meaning stands today, as attributes of a JSON object. Layout.java describes them.
void writeLayout(const Meaning &meaning, llvm::json::OStream &out);

/// Any bytes as a JSON string.
inline std::string jsonText(llvm::StringRef bytes) { return llvm::json::isUTF8(bytes) ? bytes.str() : llvm::json::fixUTF8(bytes); }

/// The files that a unit's preprocessor has read.
std::vector<std::string> sourcesOf(const clang::SourceManager &sources);

} // namespace scanfarm
