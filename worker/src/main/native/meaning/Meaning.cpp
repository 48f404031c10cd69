#include "Meaning.h"

#include <clang/CrossTU/CrossTranslationUnit.h>

using namespace clang;

namespace scanfarm {

/// Checkers look these up by name, whether or not any code uses them.
static const char *const LOOKED_UP_MACROS[] = {"EOF",     "AT_FDCWD",   "SEEK_SET",  "SEEK_CUR",   "SEEK_END",
                                               "O_CREAT", "O_NONBLOCK", "PROT_EXEC", "PROT_WRITE", "PATH_MAX"};
static const char *const LOOKED_UP_DECLARATIONS[] = {
    "errno",   "__errno_location", "___errno",  "__errno",        "_errno",          "__error",
    "stdin",   "stdout",           "stderr",    "FILE",           "fpos_t",          "ssize_t",
    "off_t",   "off64_t",          "mode_t",    "dev_t",          "pid_t",           "uid_t",
    "gid_t",   "DIR",              "stat",      "sockaddr",       "socklen_t",       "msghdr",
    "utimbuf", "timespec",         "timeval",   "itimerval",      "time_t",          "clockid_t",
    "tm",      "va_list",          "pthread_t", "pthread_cond_t", "pthread_attr_t",  "pthread_mutex_t",
    "pthread_mutexattr_t"};

static void forEachMember(const DeclContext &scope, llvm::function_ref<void(const NamedDecl &)> action) {
  for (const Decl *member : scope.decls()) {
    if (isa<FunctionDecl, VarDecl>(member))
      action(*cast<NamedDecl>(member));
    else if (auto *inner = dyn_cast<DeclContext>(member))
      forEachMember(*inner, action);
  }
}

static std::string usrOf(const NamedDecl &declaration) {
  return cross_tu::CrossTranslationUnitContext::getLookupName(&declaration).value_or("");
}

static bool isDefinition(const Decl &declaration) {
  if (auto *variable = dyn_cast<VarDecl>(&declaration))
    return variable->hasInit();
  auto *function = dyn_cast<FunctionDecl>(&declaration);
  return function && function->doesThisDeclarationHaveABody();
}

static bool isUndefined(const Decl &declaration, const Unit &unit) {
  auto *variable = dyn_cast<VarDecl>(&declaration);
  return (variable ? variable->hasGlobalStorage() : isa<FunctionDecl>(declaration)) &&
         llvm::none_of(declaration.redecls(), [&](const Decl *one) { return unit.owns(one) && isDefinition(*one); });
}

Meaning::Meaning(Unit &unit, const std::vector<const Decl *> &entries, const Definers &definers, bool acrossUnits) : definers(definers) {
  Reach &own = reaches.emplace_back(unit, acrossUnits);
  const TranslationUnitDecl &everything = *unit.context->getTranslationUnitDecl();
  for (const Decl *entry : entries)
    own.add(entry);
  links << entries.size();
  for (const char *name : LOOKED_UP_MACROS)
    links << unit.tokens.digestOfMacro(name);
  for (const char *name : LOOKED_UP_DECLARATIONS)
    for (const Decl *found : everything.lookup(&unit.context->Idents.get(name)))
      own.add(found);
  // The analyzer imports the constants that the unit declares before it follows any path, and that counts against its limit.
  if (!definers.empty())
    forEachMember(everything, [&](const NamedDecl &member) {
      if (isa<VarDecl>(member) && isUndefined(member, unit) && definers.contains(usrOf(member)))
        own.add(&member);
    });
}

void Meaning::import(const Importer &importer) {
  std::map<const Reach *, size_t> followed;
  for (bool grew = !definers.empty(); std::exchange(grew, false);)
    for (Reach &reach : reaches)
      for (size_t &next = followed[&reach]; next < reach.declarations.size(); grew = true) {
        auto *named = dyn_cast<NamedDecl>(reach.declarations[next++]);
        if (named && isUndefined(*named, reach.unit))
          follow(*named, importer);
        if (named && &reach != &reaches.front())
          addNamesakes(*named);
      }
}

void Meaning::follow(const NamedDecl &undefined, const Importer &importer) {
  std::string usr = usrOf(undefined);
  auto definer = definers.find(usr);
  if (definer == definers.end()) {
    links << 0U;
    return;
  }
  const std::string &name = definer->second;
  links << unitNumbers.try_emplace(name, unitNumbers.size() + 1).first->second;
  auto [entry, isNew] = imported.try_emplace(name, nullptr);
  if (Unit *unit = isNew ? importer(name, usr) : nullptr) {
    entry->second = &reaches.emplace_back(*unit, /*mayImport=*/true);
    imports.push_back(usr);
    forEachMember(*unit->context->getTranslationUnitDecl(), [&](const NamedDecl &member) {
      if (isDefinition(member) && !member.isTemplated())
        definitions[name][usrOf(member)].push_back(&member);
    });
  }
  links << (entry->second != nullptr);
  if (entry->second)
    for (const Decl *definition : definitions[name][usr])
      entry->second->add(definition);
}

/// The declarations that have a name of another unit's, in the same namespace.
static std::vector<const NamedDecl *> namesakes(const NamedDecl &foreign, ASTContext &context) {
  const DeclContext *scope = foreign.getDeclContext()->getRedeclContext();
  DeclarationName name = foreign.getDeclName();
  if (!scope->isFileContext() || name.isEmpty())
    return {};
  if (name.isIdentifier())
    name = &context.Idents.get(foreign.getName());
  else if (name.getNameKind() == DeclarationName::CXXOperatorName)
    name = context.DeclarationNames.getCXXOperatorName(name.getCXXOverloadedOperator());
  else
    return {};
  const DeclContext *own = context.getTranslationUnitDecl();
  if (auto *space = dyn_cast<NamespaceDecl>(scope)) {
    std::vector<const NamedDecl *> spaces = namesakes(*space, context);
    own = spaces.empty() ? nullptr : dyn_cast<NamespaceDecl>(spaces.front());
  }
  if (!own)
    return {};
  DeclContext::lookup_result found = own->lookup(name);
  return {found.begin(), found.end()};
}

/// The importer merges what it brings with the unit's own declaration of that name, or fails if they differ.
void Meaning::addNamesakes(const NamedDecl &foreign) {
  Reach &own = reaches.front();
  for (const NamedDecl *namesake : namesakes(foreign, *own.unit.context))
    // After an import, a lookup gives the same entity more than once, which must not change the digest.
    if (own.unit.owns(namesake->getCanonicalDecl()) && !own.has(*namesake))
      own.add(namesake);
}

std::string Meaning::digest() const {
  Hasher all;
  all << links.digest();
  for (const Reach &reach : reaches)
    all << reach.unit.options << reach.digest();
  return all.digest();
}

bool Meaning::isIncomplete() const {
  return llvm::any_of(reaches, [](const Reach &reach) { return reach.isIncomplete; });
}

} // namespace scanfarm
