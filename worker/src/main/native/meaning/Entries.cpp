#include "Entries.h"

#include <clang/Analysis/CallGraph.h>
#include <clang/StaticAnalyzer/Core/Checker.h>
#include <clang/StaticAnalyzer/Core/PathSensitive/AnalysisManager.h>
#include <clang/StaticAnalyzer/Core/PathSensitive/CheckerContext.h>
#include <clang/StaticAnalyzer/Frontend/CheckerRegistry.h>
#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/Support/xxhash.h>

using namespace clang;

namespace scanfarm {

bool Share::has(const Decl &function) const {
  if (count == 1)
    return true;
  // Only plain names count, as that of a lambda holds its line.
  std::string name;
  for (auto *scope = dyn_cast<DeclContext>(&function); scope; scope = scope->getParent())
    if (auto *named = dyn_cast<NamedDecl>(scope); named && named->getIdentifier())
      name += named->getName().str() + ":";
  return llvm::xxh3_64bits(name) % count == index;
}

std::vector<const Decl *> entryFunctions(Unit &unit, const AnalyzerOptions &options) {
  const SourceManager &sources = unit.context->getSourceManager();
  CallGraph graph;
  for (Decl *declaration : unit.topLevel)
    graph.addToCallGraph(declaration);
  std::vector<const Decl *> entries;
  for (const CallGraphNode *node : llvm::ReversePostOrderTraversal<CallGraph *>(&graph)) {
    const Decl *function = node->getDecl();
    if (!function || !function->getBody() || !share.has(*function))
      continue;
    SourceLocation place = sources.getExpansionLoc(function->getBody()->getBeginLoc());
    if (options.AnalyzeAll || (place.isValid() && !sources.isInSystemHeader(place) && ento::AnalysisManager::isInCodeFile(place, sources)))
      entries.push_back(function);
  }
  return entries;
}

namespace {

/// Ends at once the paths that start in another share's function.
class ShareChecker : public ento::Checker<ento::check::BeginFunction> {
public:
  void checkBeginFunction(ento::CheckerContext &context) const {
    if (context.inTopFrame() && !share.has(*context.getLocationContext()->getDecl()))
      context.generateSink(context.getState(), context.getPredecessor());
  }
};

} // namespace
} // namespace scanfarm

#pragma GCC visibility push(default)
extern "C" void clang_registerCheckers(ento::CheckerRegistry &registry) {
  registry.addChecker<scanfarm::ShareChecker>("scanfarm.Share", "Leaves out the functions of other jobs", "");
}

extern "C" const char clang_analyzerAPIVersionString[] = CLANG_ANALYZER_API_VERSION_STRING;
#pragma GCC visibility pop
