#pragma once

#include "Assertions.h"
#include "Code.h"
#include "Names.h"

#include <clang/AST/Attr.h>
#include <clang/AST/ExprCXX.h>
#include <clang/AST/StmtCXX.h>
#include <clang/Basic/SourceManager.h>
#include <llvm/ADT/MapVector.h>

#include <functional>
#include <optional>

namespace scanfarm {

/// The members that a list initialises, each with its value. There are none for an array.
std::vector<std::pair<const clang::FieldDecl *, const clang::Expr *>>
initialisedFields(const clang::InitListExpr *list);

/// Turns one function's syntax tree into instructions. It decides nothing: what the form cannot express becomes an
/// unknown value or a call of an unknown function. Each group of methods has a source file of its own.
class Lowering {
public:
  Lowering(clang::ASTContext &context, Names &names, const clang::FunctionDecl *function);

  /// It takes those of the function, before `lower`.
  void noteAssertions(const Assertions &assertions);

  Listing lower();

  /// The place from which the lines count.
  clang::SourceLocation start() const { return first; }

private:
  static constexpr const char *unknown = "?";

  /// What the source does with a call's result.
  enum class Fate : std::uint8_t { used, dropped, castToVoid };

  /// A call that is being put together.
  struct Call {
    Site site;
    std::string type = "v0";
    Fate fate = Fate::dropped;
    std::string callee = R"(direct "" "" "")";
    Operand pointer = unknown;
    std::string arguments;
  };

  /// A statement whose variables end with it, and what must run then.
  struct Scope {
    const clang::Stmt *statement;
    std::vector<std::function<void(Site)>> cleanups;
  };

  /// Where `break` or `continue` goes, and how many scopes stay open.
  struct Exit {
    Label label = 0;
    size_t scopes = 0;
  };

  // Lowering.cpp
  Site siteOf(clang::SourceLocation place);
  Site siteOf(const clang::Expr *expression) { return siteOf(expression->getExprLoc()); }
  bool isInMacro(clang::SourceLocation place) const;
  std::string typeOf(clang::QualType type) const;
  std::string typeOf(const clang::Expr *expression) const;
  std::string typeOf(const clang::FieldDecl *field) const;
  int64_t sizeOf(clang::QualType type) const;
  Operand define(Site site, const std::string &name, const std::string &rest);
  Operand convert(Site site, const std::string &to, const std::string &from, const Operand &value);
  Operand compute(Site site, const std::string &type, const std::string &operation, const Operand &left,
                  const Operand &right);
  Operand newObject(clang::QualType type);
  void escape(Site site, const Operand &pointer);
  clang::SourceLocation lastPlace() const;
  void noteConditionalLines();

  // Statements.cpp
  void statement(const clang::Stmt *node);
  void scoped(const clang::Stmt *node);
  void closeScope(clang::SourceLocation end);
  void cleanUp(Site site, size_t scopesLeft);
  void declare(const clang::VarDecl *variable);
  void lowerIf(const clang::IfStmt *node);
  void lowerLoop(const clang::Stmt *node, const clang::Stmt *body, const std::function<void(Label, Label)> &test,
                 const clang::Expr *step);
  void lowerLoop(const clang::Stmt *node);
  void lowerSwitch(const clang::SwitchStmt *node);
  void lowerReturn(const clang::ReturnStmt *node);
  void lowerGoto(const clang::GotoStmt *node);
  void lowerTry(const clang::CXXTryStmt *node);
  void lowerAssembler(const clang::GCCAsmStmt *node);
  void maybeJump(Site site, Label target);
  Label labelOf(const clang::Stmt *node);

  // Conditions.cpp
  void branch(const clang::Expr *condition, clang::SourceLocation keyword, Label whenTrue, Label whenFalse);
  Operand compareWithZero(const clang::Expr *expression, const std::string &operation);
  Operand truthOf(const clang::BinaryOperator *logical);
  Operand choose(const clang::AbstractConditionalOperator *choice, Fate fate);

  // Expressions.cpp
  /// The address of an lvalue or an aggregate, and else the value.
  Operand evaluate(const clang::Expr *expression, Fate fate = Fate::used);
  Operand evaluatePlain(const clang::Expr *expression, Fate fate);
  std::optional<Operand> constantOf(const clang::Expr *expression) const;
  Operand evaluateCast(const clang::CastExpr *cast, Fate fate);
  Operand evaluateUnary(const clang::UnaryOperator *unary);
  Operand evaluateBinary(const clang::BinaryOperator *binary, Fate fate);
  Operand evaluateStatements(const clang::StmtExpr *block, Fate fate);
  Operand calculate(const clang::BinaryOperator *binary, clang::QualType type, const Operand &left,
                    const Operand &right);
  Operand assign(const clang::BinaryOperator *binary);
  Operand opaque(const clang::Expr *expression);

  // Memory.cpp
  Operand addressOf(const clang::ValueDecl *declaration, Site site);
  Operand globalOf(const clang::VarDecl *variable);
  Operand memberOf(const clang::MemberExpr *member);
  Operand fieldOf(Site site, const Operand &object, const clang::FieldDecl *field);
  Operand baseOf(Site site, const Operand &object, const clang::CXXRecordDecl *derived,
                 const clang::CXXBaseSpecifier &base);
  Operand elementOf(const clang::ArraySubscriptExpr *subscript);
  Operand advance(Site site, const Operand &pointer, clang::QualType type, const Operand &index, int64_t length = 0);
  Operand textOf(const clang::StringLiteral *literal) const;
  Operand load(const clang::Expr *place, const Operand &address);
  void store(Site site, const clang::Expr *place, const Operand &address, const Operand &value);
  void initialise(const Operand &address, clang::QualType type, const clang::Expr *value);
  void initialise(const Operand &object, const clang::FieldDecl *field, const clang::Expr *value);
  void initialiseList(const Operand &address, const clang::InitListExpr *list);

  // Calls.cpp
  Operand evaluateCall(const clang::CallExpr *node, Fate fate);
  std::optional<Operand> evaluateBuiltin(const clang::CallExpr *node);
  Call callOf(Site site, const clang::FunctionDecl *callee, bool isVirtual = false, const std::string &macro = "");
  Call callThroughPointer(Site site, const clang::Expr *pointer);
  Site siteOfCall(const clang::CallExpr *node);
  std::string macroNaming(const clang::CallExpr *node) const;
  static void pass(Call &call, const std::string &type, const Operand &value, const std::string &traits = "");
  void passAll(Call &call, const clang::FunctionDecl *callee, llvm::ArrayRef<const clang::Expr *> arguments);
  Operand emit(const Call &call);

  // Objects.cpp
  Operand self(Site site);
  void initialiseMembers(const clang::CXXConstructorDecl *constructor);
  void destroyMembersLater(const clang::CXXRecordDecl *record);
  void construct(const Operand &address, const clang::CXXConstructExpr *construction);
  void destroy(Site site, const Operand &address, clang::QualType type, bool isVirtual = false);
  Operand evaluateNew(const clang::CXXNewExpr *node);
  Operand evaluateDelete(const clang::CXXDeleteExpr *node);
  Operand evaluateTemporary(const clang::Expr *value, clang::QualType type);

  clang::ASTContext &context;
  const clang::SourceManager &sources;
  Names &names;
  const clang::FunctionDecl *function;
  clang::SourceLocation first;
  std::string pointerType;
  std::string indexType;
  Code code;
  Site latest;
  /// The address of the parameter `this`, where there is one.
  Operand thisParameter;
  llvm::DenseMap<const clang::ValueDecl *, Operand> locals;
  llvm::DenseMap<const clang::OpaqueValueExpr *, Operand> shared;
  llvm::MapVector<const clang::Stmt *, Label> labels;
  /// The block that every `goto *pointer` passes through.
  std::optional<Label> dispatch;
  std::vector<Scope> scopes;
  Exit onBreak;
  Exit onContinue;
  unsigned depth = 0;
};

} // namespace scanfarm
