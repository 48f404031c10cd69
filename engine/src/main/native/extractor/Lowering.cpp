// A function as a whole, and the sites, types and instructions that all parts write.
#include "Lowering.h"

using namespace clang;

namespace scanfarm {

Lowering::Lowering(ASTContext &context, Names &names, const FunctionDecl *function)
    : context(context), sources(context.getSourceManager()), names(names), function(function),
      first(sources.getExpansionLoc(function->getLocation())),
      pointerType("p" + std::to_string(context.getTypeSize(context.VoidPtrTy))),
      indexType("i" + pointerType.substr(1)) {
  // An instance of a template has the place of the first declaration, which can be in another file than the body.
  const SourceLocation body = sources.getExpansionLoc(function->getBody()->getBeginLoc());
  if (body.isValid() && (!sources.isWrittenInSameFile(first, body) || body < first))
    first = body;
}

Listing Lowering::lower() {
  const auto *method = dyn_cast<CXXMethodDecl>(function);
  if (method != nullptr && method->isImplicitObjectMemberFunction())
    thisParameter = code.declare("parameter", "this", pointerType);
  for (const ParmVarDecl *parameter : function->parameters())
    locals[parameter] = code.declare("parameter", parameter->getName(), typeOf(parameter->getType()));

  noteConditionalLines();
  const Stmt *body = function->getBody();
  scopes.push_back({body, {}});
  if (const auto *constructor = dyn_cast<CXXConstructorDecl>(function))
    initialiseMembers(constructor);
  else if (isa<CXXDestructorDecl>(function))
    destroyMembersLater(method->getParent());
  statement(body);
  closeScope(body->getEndLoc());
  const Site end = siteOf(body->getEndLoc());
  code.end(end, function->isMain() ? "return #0" : "return ?");

  if (dispatch) {
    code.continueIn(*dispatch);
    for (const auto &[target, label] : labels)
      if (isa<LabelStmt>(target))
        maybeJump(end, label);
  }
  return code.finish("named " + inQuotes(names.shown(function)) + " " + typeOf(function->getReturnType()) + " " +
                     pointerType.substr(1));
}

/// Invalid unless the function's text is one stretch of one file.
SourceLocation Lowering::lastPlace() const {
  const SourceLocation last = sources.getExpansionLoc(function->getBody()->getEndLoc());
  const bool isApart =
      first.isInvalid() || last.isInvalid() || !sources.isWrittenInSameFile(first, last) || last < first;
  return isApart ? SourceLocation() : last;
}

/// Those of the preprocessor's directives.
void Lowering::noteConditionalLines() {
  const SourceLocation last = lastPlace();
  if (last.isInvalid())
    return;
  llvm::StringRef rest(sources.getCharacterData(first), sources.getFileOffset(last) - sources.getFileOffset(first));
  for (unsigned line = 0; !rest.empty(); line++) {
    const auto [text, later] = rest.split('\n');
    if (text.ltrim().starts_with("#"))
      code.noteConditional(line);
    rest = later;
  }
}

void Lowering::noteAssertions(const Assertions &assertions) {
  const SourceLocation last = lastPlace();
  if (last.isInvalid())
    return;
  for (const auto &[place, named] : llvm::make_range(assertions.lower_bound(first), assertions.lower_bound(last)))
    for (const std::string &name : named)
      code.noteAsserted(sources.getSpellingLineNumber(place) - sources.getSpellingLineNumber(first), name);
}

bool Lowering::isInMacro(SourceLocation place) const {
  return place.isInvalid() || (place.isMacroID() && sources.getFileLoc(place) != sources.getSpellingLoc(place));
}

Site Lowering::siteOf(SourceLocation place) {
  const SourceLocation written = place.isValid() ? sources.getFileLoc(place) : place;
  // Default arguments and included fragments stand elsewhere. They take the site of the code that uses them.
  if (written.isInvalid() || !sources.isWrittenInSameFile(written, first) || written < first ||
      sources.getExpansionRange(function->getBody()->getEndLoc()).getEnd() < written)
    return {latest.line, latest.column, true};
  latest = {sources.getSpellingLineNumber(written) - sources.getSpellingLineNumber(first),
            sources.getSpellingColumnNumber(written), isInMacro(place)};
  return latest;
}

int64_t Lowering::sizeOf(QualType type) const {
  const bool known = !type->isPlaceholderType() && !type->isIncompleteType() && !type->isFunctionType() &&
                     !type->isSizelessType() && !type->isDependentType() && type->isConstantSizeType();
  return known ? context.getTypeSizeInChars(type).getQuantity() : 0;
}

std::string Lowering::typeOf(QualType type) const {
  if (const auto *atomic = type->getAs<AtomicType>())
    return typeOf(atomic->getValueType());
  if (type->isPointerType() || type->isReferenceType() || type->isNullPtrType() || type->isFunctionType())
    return pointerType;
  if (type->isVoidType())
    return "v0";
  constexpr int64_t largest = 1 << 27;
  const std::string bits = std::to_string(std::min(sizeOf(type), largest) * context.getCharWidth());
  if (type->isIntegralOrEnumerationType())
    return (type->isSignedIntegerOrEnumerationType() ? "i" : "u") + bits;
  // Vectors, complex numbers and pointers to members count as floating point: values that the engine does not follow.
  return (type->isRecordType() || type->isArrayType() ? "a" : "f") + bits;
}

std::string Lowering::typeOf(const Expr *expression) const {
  return expression->isGLValue() ? pointerType : typeOf(expression->getType());
}

std::string Lowering::typeOf(const FieldDecl *field) const {
  if (!field->isBitField())
    return typeOf(field->getType());
  return typeOf(field->getType()).front() +
         std::to_string(field->getBitWidth()->EvaluateKnownConstInt(context).getZExtValue()) + "." +
         std::to_string(context.getFieldOffset(field) % CHAR_BIT);
}

Operand Lowering::define(Site site, const std::string &name, const std::string &rest) {
  Operand result = code.temporary();
  code.add(site, name + " " + result + " " + rest);
  return result;
}

Operand Lowering::convert(Site site, const std::string &to, const std::string &from, const Operand &value) {
  return to == from ? value : define(site, "convert", to + " " + from + " " + value);
}

Operand Lowering::compute(Site site, const std::string &type, const std::string &operation, const Operand &left,
                          const Operand &right) {
  return define(site, "compute", type + " " + operation + " " + left + " " + right);
}

Operand Lowering::newObject(QualType type) { return code.declare("variable", "", typeOf(type)); }

/// Stores a pointer in an unknown place, from where anything may happen to its object.
void Lowering::escape(Site site, const Operand &pointer) {
  code.add({site.line, site.column, true}, "store " + pointerType + " ? " + pointer);
}

} // namespace scanfarm
