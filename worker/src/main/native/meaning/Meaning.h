#pragma once

#include "Reach.h"

#include <llvm/ADT/StringMap.h>

#include <functional>
#include <list>

namespace scanfarm {

/// By USR, the name of the unit that defines it. It is empty unless Clang analyses across units.
using Definers = llvm::StringMap<std::string>;

/// All that the analyzer's paths can depend on: what the entry functions reach in their own unit, and in those that they
/// import from.
class Meaning {
public:
  /// Gives the unit of a name if the analysis imports from it. It also gets a USR that the unit defines.
  using Importer = std::function<Unit *(const std::string &name, const std::string &usr)>;

  Meaning(Unit &unit, const std::vector<const clang::Decl *> &entries, const Definers &definers, bool acrossUnits);

  /// Goes on into other units.
  void import(const Importer &importer);

  std::string digest() const;
  bool isIncomplete() const;

  /// The analysed unit's comes first.
  std::list<Reach> reaches;
  /// One USR for each unit that was imported from. Units' names differ from scan to scan.
  std::vector<std::string> imports;

private:
  void follow(const clang::NamedDecl &undefined, const Importer &importer);
  void addNamesakes(const clang::NamedDecl &imported);

  const Definers &definers;
  Hasher links;
  llvm::StringMap<unsigned> unitNumbers;
  /// By unit name; null where the analysis does not import from it.
  llvm::StringMap<Reach *> imported;
  /// By unit name, and then by USR.
  llvm::StringMap<llvm::StringMap<std::vector<const clang::Decl *>>> definitions;
};

} // namespace scanfarm
