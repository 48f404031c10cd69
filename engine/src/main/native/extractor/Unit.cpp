#include "Unit.h"

#include "Lowering.h"

#include <clang/AST/DeclTemplate.h>
#include <clang/Basic/FileManager.h>

using namespace clang;

namespace scanfarm {
namespace {

const char *linkageOf(const FunctionDecl *function) {
  if (!function->isExternallyVisible())
    return "internal";
  if (function->hasAttr<WeakAttr>())
    return "weak";
  return function->isInlined() || function->isTemplateInstantiation() ? "inline" : "external";
}

/// The integer with static storage whose address a statement takes, or null.
const VarDecl *integerAddressedBy(const Stmt *statement) {
  const auto *address = dyn_cast<UnaryOperator>(statement);
  const auto *name = address != nullptr && address->getOpcode() == UO_AddrOf
                         ? dyn_cast<DeclRefExpr>(address->getSubExpr()->IgnoreParens())
                         : nullptr;
  const auto *variable = name == nullptr ? nullptr : dyn_cast<VarDecl>(name->getDecl());
  return variable != nullptr && variable->hasGlobalStorage() && variable->getType()->isIntegralOrEnumerationType()
             ? variable
             : nullptr;
}

} // namespace

void Unit::write(llvm::raw_ostream &out) {
  for (const Decl *declaration : context.getTranslationUnitDecl()->decls())
    visit(declaration);
  std::string bodies;
  // The list grows while it is read.
  for (size_t done = 0; done < functions.size();)
    bodies += extract(functions[done++]);
  out << "scanfarm-extract 1\n";
  for (const std::string &file : files)
    out << "file " << inQuotes(file) << '\n';
  for (const auto &[key, function] : targets)
    out << "target " << inQuotes(key) << ' ' << inQuotes(function) << '\n';
  for (const std::string &name : exported)
    out << "defines " << inQuotes(name) << '\n';
  for (const auto &[name, value] : firstValues)
    out << "starts " << inQuotes(name) << ' ' << value << '\n';
  statics.write(out);
  out << bodies << "done\n";
}

void Unit::visit(const Decl *declaration) {
  const SourceManager &sources = context.getSourceManager();
  const SourceLocation place = sources.getExpansionLoc(declaration->getLocation());
  if (place.isInvalid() || sources.isInSystemHeader(place))
    return;
  if (const auto *function = dyn_cast<FunctionDecl>(declaration)) {
    statics.noteFunction(function);
    // A header's inline functions count only where they are used.
    if (function->doesThisDeclarationHaveABody() && !function->isImplicit() &&
        (withUnused || sources.isWrittenInMainFile(place) ||
         (!function->isInlined() && function->isExternallyVisible())))
      reach(function);
  } else if (const auto *variable = dyn_cast<VarDecl>(declaration)) {
    if (!variable->isTemplated())
      noteVariable(variable);
    if (!variable->isTemplated() && variable->isExternallyVisible() &&
        variable->isThisDeclarationADefinition() != VarDecl::DeclarationOnly)
      exported.insert(names.key(variable));
  } else if (const auto *pattern = dyn_cast<FunctionTemplateDecl>(declaration)) {
    for (const FunctionDecl *instance : pattern->specializations())
      visit(instance);
  } else if (const auto *pattern = dyn_cast<ClassTemplateDecl>(declaration)) {
    for (const CXXRecordDecl *instance : pattern->specializations())
      if (pattern->isThisDeclarationADefinition())
        visit(instance);
  } else if (isa<NamespaceDecl, LinkageSpecDecl, ExportDecl, CXXRecordDecl>(declaration)) {
    for (const Decl *member : cast<DeclContext>(declaration)->decls())
      visit(member);
  }
}

void Unit::reach(const FunctionDecl *function) {
  const FunctionDecl *definition = nullptr;
  if (function->getBody(definition) == nullptr || definition->isDependentContext() || definition->isInvalidDecl())
    return;
  const SourceManager &sources = context.getSourceManager();
  const SourceLocation place = sources.getExpansionLoc(definition->getLocation());
  if (place.isInvalid() || sources.isInSystemHeader(place) || sources.getFilename(place).empty() ||
      !functions.insert(definition))
    return;
  const auto *method = dyn_cast<CXXMethodDecl>(definition);
  if (method != nullptr && method->isVirtual())
    noteVirtual(method, method);
  if (isa<CXXConstructorDecl>(definition)) {
    for (const CXXMethodDecl *member : method->getParent()->methods()) {
      if (member->isVirtual() && !member->isPureVirtual() && !member->isDeleted()) {
        noteVirtual(member, member);
        reach(member);
      }
    }
  }
}

void Unit::noteVirtual(const CXXMethodDecl *overridden, const CXXMethodDecl *method) {
  targets.emplace(names.virtualKey(overridden), names.key(method));
  for (const CXXMethodDecl *further : overridden->getCanonicalDecl()->overridden_methods())
    noteVirtual(further, method);
}

void Unit::noteVariable(const VarDecl *variable) {
  const QualType type = variable->getType();
  const Expr *first = variable->getInit();
  notePointers(first);
  statics.noteVariable(variable);
  if (variable->isThisDeclarationADefinition() == VarDecl::DeclarationOnly || !type->isIntegralOrEnumerationType() ||
      (first == nullptr && variable->getAnyInitializer() != nullptr))
    return;
  Expr::EvalResult result;
  const bool isPlain =
      !type.isVolatileQualified() && !variable->hasAttr<SectionAttr>() && !variable->hasAttr<WeakAttr>();
  std::string value = isPlain && first == nullptr ? "0" : "?";
  if (isPlain && first != nullptr && !first->isValueDependent() && first->EvaluateAsInt(result, context) &&
      result.Val.getInt().isRepresentableByInt64())
    value = std::to_string(result.Val.getInt().getExtValue());
  firstValues.emplace(names.key(variable), value);
}

void Unit::notePointers(const Stmt *root) {
  std::vector<const Stmt *> pending = {root};
  while (!pending.empty()) {
    const Stmt *statement = pending.back();
    pending.pop_back();
    if (statement == nullptr || isa<UnaryExprOrTypeTraitExpr>(statement))
      continue;
    if (const auto *lambda = dyn_cast<LambdaExpr>(statement)) {
      reach(lambda->getCallOperator());
      continue;
    }
    if (const auto *call = dyn_cast<CallExpr>(statement); call != nullptr && call->getDirectCallee() != nullptr) {
      llvm::append_range(pending, call->arguments());
      continue;
    }
    if (const auto *name = dyn_cast<DeclRefExpr>(statement); name != nullptr && isa<FunctionDecl>(name->getDecl())) {
      targets.emplace(names.signatureKey(name->getDecl()->getType()), names.key(name->getDecl()));
      reach(cast<FunctionDecl>(name->getDecl()));
    } else if (const VarDecl *variable = integerAddressedBy(statement)) {
      firstValues.emplace(names.key(variable), "?");
    } else if (const auto *declarations = dyn_cast<DeclStmt>(statement)) {
      for (const Decl *declaration : declarations->decls())
        if (const auto *local = dyn_cast<VarDecl>(declaration); local != nullptr && local->isStaticLocal())
          statics.noteVariable(local);
    } else if (const auto *list = dyn_cast<InitListExpr>(statement)) {
      noteInitialisers(list);
    } else if (const auto *binary = dyn_cast<BinaryOperator>(statement);
               binary != nullptr && binary->getOpcode() == BO_Assign) {
      if (const auto *member = dyn_cast<MemberExpr>(binary->getLHS()->IgnoreParens()))
        noteStored(dyn_cast<FieldDecl>(member->getMemberDecl()), binary->getRHS());
    }
    llvm::append_range(pending, statement->children());
  }
}

void Unit::noteInitialisers(const InitListExpr *list) {
  for (const auto &[field, value] : initialisedFields(list))
    noteStored(field, value);
}

void Unit::noteStored(const FieldDecl *field, const Expr *value) {
  if (field == nullptr || !field->getType()->isFunctionPointerType() || isa<ImplicitValueInitExpr>(value) ||
      value->IgnoreParenCasts()->isNullPointerConstant(context, Expr::NPC_ValueDependentIsNull) != Expr::NPCK_NotNull)
    return;
  const FunctionDecl *function = functionNamedBy(value);
  targets.emplace(names.fieldKey(field), function == nullptr ? "?" : names.key(function));
}

std::string Unit::extract(const FunctionDecl *function) {
  notePointers(function->getBody());
  if (const auto *constructor = dyn_cast<CXXConstructorDecl>(function)) {
    for (const CXXCtorInitializer *initialiser : constructor->inits()) {
      notePointers(initialiser->getInit());
      noteStored(initialiser->getAnyMember(), initialiser->getInit());
    }
  }
  Lowering lowering(context, names, function);
  lowering.noteAssertions(assertions);
  const Listing listing = lowering.lower();
  for (const FunctionDecl *callee : listing.callees)
    reach(callee);

  const SourceManager &sources = context.getSourceManager();
  SmallString<0> path(sources.getFilename(lowering.start()));
  sources.getFileManager().makeAbsolutePath(path);
  const auto number = static_cast<size_t>(llvm::find(files, path.str()) - files.begin());
  if (number == files.size())
    files.emplace_back(path.str());
  return "function " + inQuotes(names.key(function)) + " " + linkageOf(function) + " " + std::to_string(number) + " " +
         std::to_string(sources.getSpellingLineNumber(lowering.start())) + "\n" + listing.text + "end\n";
}

} // namespace scanfarm
