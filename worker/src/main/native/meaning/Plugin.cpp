// Where Clang enters the plug-in. Once it is loaded, it joins every parse of the process: first that of the analysed unit,
// and then those of the units that the analyzer imports from.
#include "Recall.h"
#include "UnitText.h"

#include <clang/AST/ASTConsumer.h>
#include <clang/Frontend/FrontendPluginRegistry.h>

using namespace clang;

namespace scanfarm {
namespace {

/// It is never destroyed, since Clang does not destroy what it refers to either.
Recall *recall;

class Consumer : public ASTConsumer {
public:
  /// `unit` may be null.
  Consumer(Unit *unit, std::function<void(ASTContext &)> whenParsed) : unit(unit), whenParsed(std::move(whenParsed)) {}

  bool HandleTopLevelDecl(DeclGroupRef group) override {
    if (unit)
      llvm::append_range(unit->topLevel, group);
    return true;
  }

  void HandleTranslationUnit(ASTContext &context) override {
    if (context.getDiagnostics().hasErrorOccurred())
      return;
    if (unit)
      unit->parsedInto(context);
    if (whenParsed)
      whenParsed(context);
  }

private:
  Unit *unit;
  std::function<void(ASTContext &)> whenParsed;
};

class Before : public PluginASTAction {
  ActionType getActionType() override { return AddBeforeMainAction; }

  /// An imported unit's command gives its name and the digest of its options.
  bool ParseArgs(const CompilerInstance &, const std::vector<std::string> &given) override {
    arguments = given;
    return Request::ofThisProcess().has_value();
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &compiler, StringRef) override {
    const Request &request = *Request::ofThisProcess();
    if (request.byText) {
      auto owned = std::make_unique<UnitText>(compiler.getPreprocessor(), request);
      UnitText *text = owned.get();
      compiler.getPreprocessor().addPPCallbacks(std::move(owned));
      return std::make_unique<Consumer>(nullptr, [text](ASTContext &context) {
        if (!context.getExternalSource())
          text->finish();
      });
    }
    if (recall) {
      arguments.resize(2);
      return std::make_unique<Consumer>(&recall->addImport(compiler, arguments[0], arguments[1]), nullptr);
    }
    share = request.share;
    recall = new Recall(compiler, request);
    return std::make_unique<Consumer>(&recall->unit, [](ASTContext &) { recall->beforeAnalysis(); });
  }

  std::vector<std::string> arguments;
};

class After : public PluginASTAction {
  ActionType getActionType() override { return AddAfterMainAction; }

  bool ParseArgs(const CompilerInstance &, const std::vector<std::string> &) override { return true; }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &, StringRef) override {
    return std::make_unique<Consumer>(nullptr, [](ASTContext &context) {
      if (recall && recall->unit.context == &context)
        recall->afterAnalysis();
    });
  }
};

FrontendPluginRegistry::Add<Before> before("scanfarm", "Recognises a unit whose meaning was analysed before");
FrontendPluginRegistry::Add<After> after("scanfarm-record", "Says what the analysed unit means");

} // namespace
} // namespace scanfarm
