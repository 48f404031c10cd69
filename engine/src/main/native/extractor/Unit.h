#pragma once

#include "Assertions.h"
#include "Statics.h"

#include <llvm/ADT/SetVector.h>

#include <set>

namespace scanfarm {

/// Finds the functions that a unit defines or reaches, and where calls through pointers may lead.
class Unit {
public:
  Unit(clang::ASTContext &context, bool withUnused, const Assertions &assertions)
      : context(context), names(context), statics(context, names), withUnused(withUnused), assertions(assertions) {}

  void write(llvm::raw_ostream &out);

private:
  void visit(const clang::Decl *declaration);
  void reach(const clang::FunctionDecl *function);
  void noteVirtual(const clang::CXXMethodDecl *overridden, const clang::CXXMethodDecl *method);
  void noteVariable(const clang::VarDecl *variable);
  void notePointers(const clang::Stmt *root);
  void noteInitialisers(const clang::InitListExpr *list);
  void noteStored(const clang::FieldDecl *field, const clang::Expr *value);
  std::string extract(const clang::FunctionDecl *function);

  clang::ASTContext &context;
  Names names;
  Statics statics;
  bool withUnused;
  const Assertions &assertions;
  /// The variables that it defines for other units.
  std::set<std::string> exported;
  llvm::SetVector<const clang::FunctionDecl *> functions;
  std::vector<std::string> files;
  /// The integers that the unit defines, each with its first value, and the variables whose address an initialiser
  /// takes.
  std::set<std::pair<std::string, std::string>> firstValues;
  /// A callee's key, and a function that it may mean.
  std::set<std::pair<std::string, std::string>> targets;
};

} // namespace scanfarm
