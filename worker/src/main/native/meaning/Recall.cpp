#include "Recall.h"

#include "Layout.h"

using namespace clang;

namespace scanfarm {

Unit &Recall::addImport(CompilerInstance &importer, std::string name, std::string options) {
  return others.emplace_back(importer, std::move(name), std::move(options));
}

Unit *Recall::parsed(const std::string &name) {
  auto found = llvm::find_if(others, [&](const Unit &other) { return other.name == name && other.context; });
  return found == others.end() ? nullptr : &*found;
}

void Recall::beforeAnalysis() {
  // What comes from a precompiled header or a module has no tokens.
  if (!unit.context || unit.context->getExternalSource())
    return;
  AnalyzerOptions &options = compiler.getAnalyzerOpts();
  if (options.IsNaiveCTUEnabled) {
    auto index = llvm::expectedToOptional(cross_tu::parseCrossTUIndex((options.CTUDir + "/" + options.CTUIndexName).str()));
    // Nor has what is imported from a stored syntax tree, which the plug-in never sees being parsed.
    if (!index || llvm::any_of(*index, [](const auto &entry) { return StringRef(entry.second).ends_with(".ast"); }))
      return;
    definers = std::move(*index);
  }
  own.emplace(unit, entryFunctions(unit, options), definers, options.IsNaiveCTUEnabled);
  ownDigest = own->digest();
  if (llvm::any_of(request.known, [&](const Request::Known &known) { return recognise(known); })) {
    // Zero would mean no limit. The first step only enters a function.
    options.MaxNodesPerTopLevelFunction = 1;
    own.reset();
  } else {
    // Those that were only parsed to compare them must not count as imported.
    others.clear();
  }
}

bool Recall::recognise(const Request::Known &known) {
  if (known.own != ownDigest)
    return false;
  const AnalyzerOptions &options = compiler.getAnalyzerOpts();
  Meaning meaning = *own;
  meaning.import([&](const std::string &name, const std::string &usr) -> Unit * {
    if (!llvm::is_contained(known.imports, usr))
      return nullptr;
    if (!loader)
      loader.emplace(compiler);
    llvm::consumeError(loader->loadExternalAST(usr, options.CTUDir, options.CTUIndexName).takeError());
    return parsed(name);
  });
  if (meaning.isIncomplete() || meaning.digest() != known.whole)
    return false;
  // As the analyzer would have said it.
  for (const Reach &reach : llvm::drop_begin(meaning.reaches))
    llvm::errs() << "CTU loaded AST file: " << reach.unit.name << "\n";
  answer(meaning, true);
  return true;
}

void Recall::afterAnalysis() {
  if (!own)
    return;
  own->import([&](const std::string &name, const std::string &) { return parsed(name); });
  // If the analyzer has imported from a unit that nothing seems to lead to, it has seen more than the meaning holds.
  if (!own->isIncomplete() && own->imports.size() == others.size())
    answer(*own, false);
}

void Recall::answer(const Meaning &meaning, bool isKnown) {
  writeAnswer([&](llvm::json::OStream &out) {
    out.attribute("known", isKnown);
    out.attributeObject("meaning", [&] {
      out.attribute("own", ownDigest);
      out.attribute("whole", meaning.digest());
      out.attribute("imports", meaning.imports);
    });
    out.attributeArray("sources", [&] {
      for (const Reach &reach : meaning.reaches)
        for (const std::string &path : sourcesOf(reach.unit.context->getSourceManager()))
          out.value(path);
    });
    out.attributeObject("layout", [&] { writeLayout(meaning, out); });
  });
}

} // namespace scanfarm
