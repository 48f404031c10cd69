#pragma once

#include "Meaning.h"
#include "Request.h"

#include <clang/CrossTU/CrossTranslationUnit.h>

namespace scanfarm {

/// The plug-in's part in one run of the analyzer. If the unit means something that the worker has a result for, the
/// analyzer follows no paths. Its checkers that only read the syntax tree still run: they are quick, and they also look at
/// code in headers that no path reaches.
class Recall {
public:
  Recall(clang::CompilerInstance &compiler, const Request &request)
      : unit(compiler, "", request.options), compiler(compiler), request(request) {}

  /// For a unit that is being parsed in order to import from it.
  Unit &addImport(clang::CompilerInstance &importer, std::string name, std::string options);

  void beforeAnalysis();
  void afterAnalysis();

  Unit unit;

private:
  bool recognise(const Request::Known &known);
  Unit *parsed(const std::string &name);
  void answer(const Meaning &meaning, bool isKnown);

  clang::CompilerInstance &compiler;
  const Request &request;
  Definers definers;
  /// Without imports. It is worked out before the analysis, which adds what it imports to the syntax tree.
  std::optional<Meaning> own;
  std::string ownDigest;
  std::list<Unit> others;
  /// Parses other units to compare their meaning, and keeps them.
  std::optional<clang::cross_tu::CrossTranslationUnitContext> loader;
};

} // namespace scanfarm
