// What a declaration means, and which others it reaches.
#include "Reach.h"

#include <clang/AST/Attr.h>
#include <clang/AST/RecordLayout.h>

using namespace clang;

namespace scanfarm {

static bool holdsPieces(const DeclContext &context) { return context.isFileContext() || isa<LinkageSpecDecl, ExportDecl>(context); }

void Reach::add(const Decl *root) {
  refer(root);
  while (described < declarations.size())
    describe(*declarations[described++]);
}

void Reach::refer(const Decl *declaration) {
  if (!declaration || isa<TranslationUnitDecl>(declaration)) {
    hasher << 0U;
    return;
  }
  auto [entry, isNew] = numbers.try_emplace(declaration->getCanonicalDecl(), numbers.size() + 1);
  if (isNew)
    declarations.push_back(entry->first);
  hasher << entry->second;
}

void Reach::describe(const Decl &declaration) {
  hasher << declaration.getKind();
  if (auto *named = dyn_cast<NamedDecl>(&declaration))
    hasher << (named->getIdentifier() ? named->getName() : "") << named->getDeclName().getNameKind();
  refer(cast<Decl>(declaration.getDeclContext()->getRedeclContext()));
  if (auto *space = dyn_cast<NamespaceDecl>(&declaration)) {
    hasher << space->isInline();
  } else if (auto *tag = dyn_cast<TagDecl>(&declaration)) {
    // The definition inherits the attributes of the declarations before it, and those after it can add none.
    describeOne(unit.owns(tag->getDefinition()) ? *tag->getDefinition() : *tag);
  } else {
    for (const Decl *redeclaration : declaration.redecls())
      if (unit.owns(redeclaration))
        describeOne(*redeclaration);
  }
  hasher << "end";
}

void Reach::describeOne(const Decl &declaration) {
  hasher << declaration.isImplicit() << declaration.isInvalidDecl();
  addTokens(&declaration);
  describeAttributes(declaration);
  if (declaration.isTemplated())
    return;
  if (auto *value = dyn_cast<ValueDecl>(&declaration))
    refer(value->getType());
  if (auto *function = dyn_cast<FunctionDecl>(&declaration)) {
    describeFunction(*function);
  } else if (auto *tag = dyn_cast<TagDecl>(&declaration)) {
    describeTag(*tag);
  } else if (auto *alias = dyn_cast<TypedefNameDecl>(&declaration)) {
    refer(alias->getUnderlyingType());
  } else if (auto *constant = dyn_cast<EnumConstantDecl>(&declaration)) {
    hasher << llvm::toString(constant->getInitVal(), 10);
  } else if (auto *field = dyn_cast<FieldDecl>(&declaration)) {
    describe(field->getBitWidth());
  } else if (auto *binding = dyn_cast<BindingDecl>(&declaration)) {
    describe(binding->getBinding());
  } else if (auto *object = dyn_cast<TemplateParamObjectDecl>(&declaration)) {
    hasher << object->getValue().getAsString(*unit.context, object->getType());
  } else if (auto *parameter = dyn_cast<ParmVarDecl>(&declaration)) {
    // Its default argument counts where it is used.
    refer(parameter->getOriginalType());
  } else if (auto *variable = dyn_cast<VarDecl>(&declaration)) {
    hasher << variable->isExternC() << variable->isNRVOVariable() << variable->getStorageDuration();
    addTokens(variable->getTemplateInstantiationPattern());
    describe(variable->getInit());
    if (auto *structured = dyn_cast<DecompositionDecl>(variable))
      for (const BindingDecl *part : structured->bindings())
        refer(part);
  } else if (isa<BlockDecl>(declaration)) {
    describe(declaration.getBody());
  }
}

void Reach::describeFunction(const FunctionDecl &function) {
  hasher << function.getBuiltinID() << function.isExternC() << function.isTrivial() << function.isInlined();
  addTokens(function.getTemplateInstantiationPattern());
  if (const TemplateArgumentList *arguments = function.getTemplateSpecializationArgs())
    describe(arguments->asArray());
  for (const ParmVarDecl *parameter : function.parameters())
    refer(parameter);
  if (auto *method = dyn_cast<CXXMethodDecl>(&function))
    for (const CXXMethodDecl *overridden : method->overridden_methods())
      refer(overridden);
  if (!function.doesThisDeclarationHaveABody())
    return;
  if (Piece *piece = addTokens(&function))
    piece->functions.push_back(&function);
  if (auto *constructor = dyn_cast<CXXConstructorDecl>(&function))
    for (const CXXCtorInitializer *initializer : constructor->inits()) {
      refer(initializer->getAnyMember());
      describe(initializer->getInit());
    }
  describe(function.getBody());
}

void Reach::describeTag(const TagDecl &tag) {
  hasher << tag.isCompleteDefinition();
  // Messages name a structure that has no name by its typedef.
  refer(tag.getTypedefNameForAnonDecl());
  if (auto *specialization = dyn_cast<ClassTemplateSpecializationDecl>(&tag))
    describe(specialization->getTemplateArgs().asArray());
  if (auto *enumeration = dyn_cast<EnumDecl>(&tag)) {
    refer(enumeration->getIntegerType());
    for (const EnumConstantDecl *constant : enumeration->enumerators())
      hasher << llvm::toString(constant->getInitVal(), 10);
    return;
  }
  if (!tag.isCompleteDefinition() || tag.isInvalidDecl())
    return;
  const auto &record = cast<RecordDecl>(tag);
  const ASTRecordLayout &layout = unit.context->getASTRecordLayout(&record);
  hasher << layout.getSize().getQuantity() << layout.getAlignment().getQuantity();
  for (const FieldDecl *field : record.fields()) {
    hasher << layout.getFieldOffset(field->getFieldIndex());
    refer(field);
  }
  auto *type = dyn_cast<CXXRecordDecl>(&record);
  if (!type)
    return;
  addTokens(type->getTemplateInstantiationPattern());
  for (const CXXBaseSpecifier &base : type->bases())
    refer(base.getType());
  // The analyzer calls these where no expression names them.
  for (const CXXMethodDecl *method : type->methods())
    if (method->isVirtual() || (isa<CXXDestructorDecl>(method) && !method->isTrivial()))
      refer(method);
  if (type->isGenericLambda())
    for (const FunctionDecl *instance : type->getDependentLambdaCallOperator()->specializations())
      refer(instance);
  else if (type->isLambda())
    refer(type->getLambdaCallOperator());
}

/// Also those that a pragma has added, which are not among the declaration's tokens.
void Reach::describeAttributes(const Decl &declaration) {
  if (!declaration.hasAttrs())
    return;
  for (const Attr *attribute : declaration.attrs()) {
    std::string text;
    llvm::raw_string_ostream out(text);
    attribute->printPretty(out, unit.context->getPrintingPolicy());
    hasher << attribute->getKind() << text;
    if (auto *cleanup = dyn_cast<CleanupAttr>(attribute))
      refer(cleanup->getFunctionDecl());
  }
}

/// Takes in the tokens of the piece that a declaration is written in.
Piece *Reach::addTokens(const Decl *declaration) {
  while (declaration && !holdsPieces(*declaration->getLexicalDeclContext()))
    declaration = cast<Decl>(declaration->getLexicalDeclContext());
  if (!declaration || declaration->getLocation().isInvalid() || (declaration->isImplicit() && !isa<TagDecl>(declaration)))
    return nullptr;
  std::optional<Span> span = unit.tokens.spanOf(*declaration);
  if (!span) {
    isIncomplete = true;
    return nullptr;
  }
  auto [entry, isNew] = pieces.insert({{span->first, span->last}, Piece{declaration, *span, "", {}}});
  hasher << (entry - pieces.begin());
  if (isNew) {
    entry->second.digest = unit.tokens.digest(*span, usedMacros);
    hasher << entry->second.digest;
    // A namespace can suppress the findings within it.
    for (auto *around = declaration->getLexicalDeclContext(); around; around = around->getLexicalParent())
      hasher << cast<Decl>(around)->hasAttr<SuppressAttr>();
  }
  return &entry->second;
}

} // namespace scanfarm
