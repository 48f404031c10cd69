// Where Clang enters the extractor: clang -fsyntax-only -fplugin=LIBRARY -fplugin-arg-extractor-FILE.
// It writes FILE only for a unit without errors. Extract.java describes the format.
// With -fplugin-arg-extractor-notes before that, it also lowers the functions that nothing uses, and writes FILE.notes.
#include "Notes.h"
#include "Unit.h"

#include <clang/AST/ASTConsumer.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/FrontendPluginRegistry.h>
#include <clang/Lex/Preprocessor.h>

#include <utility>

using namespace clang;

namespace scanfarm {
namespace {

class Consumer : public ASTConsumer {
public:
  Consumer(std::string path, bool withNotes, std::shared_ptr<Assertions> assertions)
      : path(std::move(path)), withNotes(withNotes), assertions(std::move(assertions)) {}

  void HandleTranslationUnit(ASTContext &context) override {
    DiagnosticsEngine &diagnostics = context.getDiagnostics();
    if (diagnostics.hasUncompilableErrorOccurred())
      return;
    write(diagnostics, path, [&](llvm::raw_ostream &out) { Unit(context, withNotes, *assertions).write(out); });
    if (withNotes)
      write(diagnostics, path + ".notes", [&](llvm::raw_ostream &out) { Notes(context).write(out); });
  }

private:
  static void write(DiagnosticsEngine &diagnostics, const std::string &path,
                    llvm::function_ref<void(llvm::raw_ostream &)> content) {
    std::error_code failure;
    llvm::raw_fd_ostream out(path, failure);
    if (!failure) {
      content(out);
      out.close();
      failure = out.error();
      out.clear_error();
    }
    if (failure)
      diagnostics.Report(diagnostics.getCustomDiagID(DiagnosticsEngine::Error, "cannot write the extract to %0: %1"))
          << path << failure.message();
  }

  std::string path;
  bool withNotes;
  std::shared_ptr<Assertions> assertions;
};

class Action : public PluginASTAction {
public:
  ActionType getActionType() override { return AddAfterMainAction; }

  bool ParseArgs(const CompilerInstance & /*compiler*/, const std::vector<std::string> &arguments) override {
    path = arguments.empty() ? "" : arguments.back();
    withNotes = llvm::is_contained(arguments, "notes");
    return !path.empty();
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &compiler, StringRef /*file*/) override {
    auto assertions = std::make_shared<Assertions>();
    compiler.getPreprocessor().addPPCallbacks(std::make_unique<AssertionWatch>(assertions));
    return std::make_unique<Consumer>(path, withNotes, assertions);
  }

private:
  std::string path;
  bool withNotes = false;
};

const FrontendPluginRegistry::Add<Action> action("extractor", "Lowers a unit's functions for scanfarm's analyzer");

} // namespace
} // namespace scanfarm
