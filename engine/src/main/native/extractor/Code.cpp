#include "Code.h"

#include "Names.h"

namespace scanfarm {
namespace {

std::string textOf(Site site) {
  return std::to_string(site.line) + ":" + std::to_string(site.column) + (site.inMacro ? "m " : " ");
}

} // namespace

Operand Code::declare(llvm::StringRef kind, llvm::StringRef name, llvm::StringRef type) {
  variables += kind.str() + " " + inQuotes(name) + " " + type.str() + "\n";
  return "&" + std::to_string(variableCount++);
}

Label Code::newBlock() {
  blocks.emplace_back();
  return static_cast<Label>(blocks.size() - 1);
}

void Code::add(Site site, const std::string &instruction) { blocks[current].text += textOf(site) + instruction + "\n"; }

void Code::end(Site site, const std::string &instruction, std::vector<Label> successors) {
  Block &block = blocks[current];
  block.last = textOf(site) + instruction;
  block.onlyJumps = block.text.empty() && successors.size() == 1;
  block.successors = std::move(successors);
  current = newBlock();
}

void Code::leave(Site site, Label target) {
  const Label leaving = current;
  jump(site, target);
  blocks[leaving].onlyJumps &= site.inMacro;
}

void Code::enter(Site site, Label block) {
  jump(site, block);
  continueIn(block);
}

Label Code::skipJumps(Label block) const {
  // The limit is for a loop that does nothing.
  constexpr int most = 16;
  for (int hops = 0; hops < most && blocks[block].onlyJumps; hops++)
    block = blocks[block].successors.front();
  return block;
}

Listing Code::finish(const std::string &heading) const {
  std::vector<Label> order = {0};
  llvm::DenseMap<Label, size_t> numbers = {{0, 0}};
  Listing listing;
  // The list grows while it is read.
  for (size_t done = 0; done < order.size();) {
    const Block &block = blocks[order[done++]];
    listing.text += "block\n" + block.text + block.last;
    for (const Label successor : block.successors) {
      const auto [entry, isNew] = numbers.try_emplace(skipJumps(successor), order.size());
      if (isNew)
        order.push_back(entry->first);
      listing.text += " " + std::to_string(entry->second);
    }
    listing.text += "\n";
    llvm::append_range(listing.callees, block.callees);
  }
  std::string start =
      heading + " " + std::to_string(temporaries) + " " + std::to_string(order.size()) + "\n" + variables;
  for (const unsigned line : conditionalLines)
    start += "conditional " + std::to_string(line) + "\n";
  for (const auto &[line, name] : asserted)
    start += "asserted " + std::to_string(line) + " " + inQuotes(name) + "\n";
  listing.text.insert(0, start);
  return listing;
}

} // namespace scanfarm
