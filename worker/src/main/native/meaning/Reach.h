#pragma once

#include "Unit.h"

#include <clang/AST/DeclTemplate.h>
#include <clang/AST/Expr.h>
#include <llvm/ADT/MapVector.h>

namespace scanfarm {

/// A declaration outside any class or function, of which something was reached.
struct Piece {
  const clang::Decl *declaration;
  Span span;
  std::string digest;
  /// The functions with a body that were reached in it.
  std::vector<const clang::Decl *> functions;
};

/// Digests all that some declarations reach in one unit: the tokens as they are written, and the syntax tree as Clang
/// has resolved them. A declaration or type is named by the number that it got when it was first met, so two units have
/// the same digest only if they have the same graph.
class Reach {
public:
  /// `mayImport` says whether a function without a body may get one from another unit.
  Reach(Unit &unit, bool mayImport) : unit(unit), mayImport(mayImport) {}

  /// Takes in a declaration and all that it reaches.
  void add(const clang::Decl *root);

  bool has(const clang::Decl &declaration) const { return numbers.contains(declaration.getCanonicalDecl()); }

  std::string digest() const { return hasher.digest(); }

  Unit &unit;
  /// By their first token, in the order in which they were reached.
  llvm::MapVector<std::pair<unsigned, unsigned>, Piece> pieces;
  std::set<std::string> usedMacros;
  /// All that was reached, in that order.
  std::vector<const clang::Decl *> declarations;
  /// Whether the program can learn its own lines and columns in a way that the digest does not show.
  bool seesItsPlaces = false;
  /// Whether the tokens of something that was reached could not be found.
  bool isIncomplete = false;

private:
  // Declarations.cpp
  void refer(const clang::Decl *declaration);
  void describe(const clang::Decl &declaration);
  void describeOne(const clang::Decl &redeclaration);
  void describeFunction(const clang::FunctionDecl &function);
  void describeTag(const clang::TagDecl &tag);
  void describeAttributes(const clang::Decl &declaration);
  Piece *addTokens(const clang::Decl *declaration);

  // Types.cpp
  void refer(clang::QualType type);
  void describe(const clang::Type &type);
  void describe(llvm::ArrayRef<clang::TemplateArgument> arguments);

  // Statements.cpp
  void describe(const clang::Stmt *root);
  bool describeNode(const clang::Stmt &statement, std::vector<const clang::Stmt *> &parts);
  void describeValue(const clang::Expr &expression);
  void findIdleLineNumbers(const clang::CallExpr &call);

  const bool mayImport;
  Hasher hasher;
  size_t described = 0;
  llvm::DenseMap<const clang::Decl *, unsigned> numbers;
  llvm::DenseMap<const clang::Type *, unsigned> typeNumbers;
  llvm::DenseSet<const clang::Expr *> idleLineNumbers;
};

} // namespace scanfarm
