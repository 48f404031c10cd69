// What a type means. Its sugar counts too: checkers know typedefs by name, and messages show them.
#include "Reach.h"

using namespace clang;

namespace scanfarm {

void Reach::refer(QualType type) {
  if (type.isNull()) {
    hasher << 0U;
    return;
  }
  auto [entry, isNew] = typeNumbers.try_emplace(type.getTypePtr(), typeNumbers.size() + 1);
  hasher << entry->second << type.getLocalQualifiers().getAsOpaqueValue();
  if (isNew)
    describe(*type);
}

void Reach::describe(const Type &type) {
  hasher << type.getTypeClass();
  if (type.isDependentType())
    return;
  QualType plainer = type.getLocallyUnqualifiedSingleStepDesugaredType();
  if (plainer.getTypePtr() != &type) {
    if (auto *alias = dyn_cast<TypedefType>(&type))
      refer(alias->getDecl());
    else if (auto *attributed = dyn_cast<AttributedType>(&type))
      hasher << attributed->getAttrKind();
    refer(plainer);
  } else if (auto *builtin = dyn_cast<BuiltinType>(&type)) {
    hasher << builtin->getKind();
  } else if (isa<TagType>(type)) {
    refer(type.getAsTagDecl());
  } else if (auto *member = dyn_cast<MemberPointerType>(&type)) {
    refer(member->getMostRecentCXXRecordDecl());
    refer(member->getPointeeType());
  } else if (!type.getPointeeType().isNull()) {
    refer(type.getPointeeType());
  } else if (auto *array = dyn_cast<ArrayType>(&type)) {
    refer(array->getElementType());
    if (auto *fixed = dyn_cast<ConstantArrayType>(array))
      hasher << fixed->getSize().getLimitedValue();
    else if (auto *variable = dyn_cast<VariableArrayType>(array))
      describe(variable->getSizeExpr());
  } else if (auto *function = dyn_cast<FunctionType>(&type)) {
    hasher << function->getNoReturnAttr() << function->getCallConv();
    refer(function->getReturnType());
    if (auto *prototype = dyn_cast<FunctionProtoType>(function)) {
      hasher << prototype->getNumParams() << prototype->isVariadic() << prototype->getExceptionSpecType();
      for (QualType parameter : prototype->param_types())
        refer(parameter);
    }
  } else if (auto *atomic = dyn_cast<AtomicType>(&type)) {
    refer(atomic->getValueType());
  } else {
    // Vectors, complex numbers and the like are made of numbers alone.
    hasher << type.getCanonicalTypeInternal().getAsString();
  }
}

void Reach::describe(ArrayRef<TemplateArgument> arguments) {
  hasher << arguments.size();
  for (const TemplateArgument &argument : arguments) {
    hasher << argument.getKind();
    if (argument.getKind() == TemplateArgument::Type) {
      refer(argument.getAsType());
    } else if (argument.getKind() == TemplateArgument::Declaration) {
      refer(argument.getAsDecl());
    } else if (argument.getKind() == TemplateArgument::Pack) {
      describe(argument.getPackAsArray());
    } else {
      std::string text;
      llvm::raw_string_ostream out(text);
      argument.print(unit.context->getPrintingPolicy(), out, /*IncludeType=*/true);
      hasher << text;
    }
  }
}

} // namespace scanfarm
