// What statements and expressions mean, beyond their tokens: what each name resolved to, and what the compiler worked out.
#include "Reach.h"

#include <clang/AST/Attr.h>
#include <clang/AST/ExprCXX.h>
#include <clang/AST/ExprConcepts.h>
#include <clang/AST/StmtCXX.h>

using namespace clang;

namespace scanfarm {

void Reach::describe(const Stmt *root) {
  // Generated code nests too deeply for recursion.
  std::vector<const Stmt *> pending{root};
  while (!pending.empty()) {
    const Stmt *statement = pending.back();
    pending.pop_back();
    hasher << (statement ? statement->getStmtClass() : Stmt::NoStmtClass);
    if (!statement)
      continue;
    size_t before = pending.size();
    if (auto *expression = dyn_cast<Expr>(statement))
      describeValue(*expression);
    if (describeNode(*statement, pending))
      llvm::append_range(pending, statement->children());
    hasher << pending.size() - before;
  }
}

/// Adds the parts that are not among its children to `parts`. Returns whether the children still have to be described.
bool Reach::describeNode(const Stmt &statement, std::vector<const Stmt *> &parts) {
  if (auto *name = dyn_cast<DeclRefExpr>(&statement)) {
    refer(name->getDecl());
  } else if (auto *member = dyn_cast<MemberExpr>(&statement)) {
    refer(member->getMemberDecl());
  } else if (auto *call = dyn_cast<CallExpr>(&statement)) {
    findIdleLineNumbers(*call);
  } else if (auto *declarations = dyn_cast<DeclStmt>(&statement)) {
    for (const Decl *declaration : declarations->decls())
      refer(declaration);
    return false;
  } else if (auto *construction = dyn_cast<CXXConstructExpr>(&statement)) {
    hasher << construction->isElidable() << construction->requiresZeroInitialization();
    refer(construction->getConstructor());
  } else if (auto *inherited = dyn_cast<CXXInheritedCtorInitExpr>(&statement)) {
    refer(inherited->getConstructor());
  } else if (auto *allocation = dyn_cast<CXXNewExpr>(&statement)) {
    refer(allocation->getOperatorNew());
    refer(allocation->getOperatorDelete());
  } else if (auto *deletion = dyn_cast<CXXDeleteExpr>(&statement)) {
    refer(deletion->getOperatorDelete());
  } else if (auto *handler = dyn_cast<CXXCatchStmt>(&statement)) {
    refer(handler->getExceptionDecl());
  } else if (auto *block = dyn_cast<BlockExpr>(&statement)) {
    refer(block->getBlockDecl());
  } else if (auto *lambda = dyn_cast<LambdaExpr>(&statement)) {
    // Its body is reached through its type.
    llvm::append_range(parts, lambda->capture_inits());
    return false;
  } else if (auto *argument = dyn_cast<CXXDefaultArgExpr>(&statement)) {
    parts.push_back(argument->getExpr());
  } else if (auto *initializer = dyn_cast<CXXDefaultInitExpr>(&statement)) {
    parts.push_back(initializer->getExpr());
  } else if (auto *opaque = dyn_cast<OpaqueValueExpr>(&statement)) {
    parts.push_back(opaque->getSourceExpr());
  } else if (auto *list = dyn_cast<InitListExpr>(&statement)) {
    refer(list->getInitializedFieldInUnion());
    parts.push_back(list->getArrayFiller());
  } else if (auto *parenthesized = dyn_cast<CXXParenListInitExpr>(&statement)) {
    parts.push_back(parenthesized->getArrayFiller());
  } else if (auto *attributed = dyn_cast<AttributedStmt>(&statement)) {
    for (const Attr *attribute : attributed->getAttrs())
      if (auto *assumption = dyn_cast<CXXAssumeAttr>(attribute))
        parts.push_back(assumption->getAssumption());
  }
  return true;
}

void Reach::describeValue(const Expr &expression) {
  refer(expression.getType());
  hasher << expression.getValueKind();
  if (expression.isInstantiationDependent() || expression.getType().isNull())
    return;
  if (expression.getType()->isFloatingType())
    hasher << expression.getFPFeaturesInEffect(unit.context->getLangOpts()).getAsOpaqueInt();
  if (auto *conversion = dyn_cast<CastExpr>(&expression)) {
    hasher << conversion->getCastKind();
  } else if (auto *number = dyn_cast<IntegerLiteral>(&expression)) {
    hasher << (idleLineNumbers.contains(number) ? "" : llvm::toString(number->getValue(), 16, /*Signed=*/false));
  } else if (auto *text = dyn_cast<StringLiteral>(&expression)) {
    hasher << text->getBytes();
  } else if (auto *selection = dyn_cast<GenericSelectionExpr>(&expression)) {
    hasher << selection->getResultIndex();
  } else if (auto *identity = dyn_cast<CXXTypeidExpr>(&expression); identity && identity->isTypeOperand()) {
    refer(identity->getTypeOperandSourceInfo()->getType());
  } else if (isa<SourceLocExpr>(expression)) {
    seesItsPlaces = true;
  } else if (isa<UnaryExprOrTypeTraitExpr, OffsetOfExpr, TypeTraitExpr, ArrayTypeTraitExpr, ExpressionTraitExpr, CXXNoexceptExpr,
                 SizeOfPackExpr, RequiresExpr, ConceptSpecializationExpr, CharacterLiteral, CXXBoolLiteralExpr>(expression)) {
    // Their value can depend on code that nothing here names, such as whether some overload exists.
    Expr::EvalResult result;
    hasher << (expression.EvaluateAsInt(result, *unit.context) ? llvm::toString(result.Val.getInt(), 10) : "");
    if (auto *size = dyn_cast<UnaryExprOrTypeTraitExpr>(&expression))
      refer(size->getTypeOfArgument());
    else if (auto *offset = dyn_cast<OffsetOfExpr>(&expression))
      refer(offset->getTypeSourceInfo()->getType());
  }
}

/// `assert` and logging hand `__LINE__` to a function that the analyzer cannot look into, and that only prints it or never
/// returns. Its value then changes no path.
void Reach::findIdleLineNumbers(const CallExpr &call) {
  const FunctionDecl *callee = call.getDirectCallee();
  if (!callee || callee->hasBody() || (mayImport && !unit.context->getSourceManager().isInSystemHeader(callee->getLocation())))
    return;
  auto *format = callee->getAttr<FormatAttr>();
  StringRef name = callee->getIdentifier() ? callee->getName() : "";
  bool prints = format && format->getType()->getName().contains("printf") && !name.contains("sprintf") && !name.contains("snprintf");
  for (unsigned index = 0; index < call.getNumArgs(); index++) {
    auto *number = dyn_cast<IntegerLiteral>(call.getArg(index)->IgnoreParenImpCasts());
    bool isIdle = callee->isNoReturn() || (prints && index >= callee->getNumParams());
    // Zero can be set with #line, and is a null pointer.
    if (number && isIdle && !number->getValue().isZero() && unit.tokens.isLineNumber(number->getLocation()))
      idleLineNumbers.insert(number);
  }
}

} // namespace scanfarm
