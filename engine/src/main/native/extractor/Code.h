#pragma once

#include <clang/AST/Decl.h>

#include <set>
#include <string>
#include <vector>

namespace scanfarm {

/// As the extract writes it, such as %3, #-1 or &0.
using Operand = std::string;

/// A block's number.
using Label = unsigned;

/// Where an instruction comes from. The line counts from the function's first.
struct Site {
  unsigned line = 0;
  unsigned column = 1;
  bool inMacro = false;
};

/// A function's text, and the functions that it calls.
struct Listing {
  std::string text;
  std::vector<const clang::FunctionDecl *> callees;
};

/// Collects a function's variables and instructions. Code that nothing leads to is left out in the end.
class Code {
public:
  Code() : blocks(1) {}

  Operand temporary() { return "%" + std::to_string(temporaries++); }

  /// Gives its address. `kind` is parameter or variable, and the parameters come first.
  Operand declare(llvm::StringRef kind, llvm::StringRef name, llvm::StringRef type);

  /// Notes a line near which another configuration has other code.
  void noteConditional(unsigned line) { conditionalLines.insert(line); }

  /// Notes a name in an assertion, whether or not that is on.
  void noteAsserted(unsigned line, const std::string &name) { asserted.emplace(line, name); }

  Label newBlock();

  /// The current block must have ended.
  void continueIn(Label block) { current = block; }

  void add(Site site, const std::string &instruction);
  void noteCallee(const clang::FunctionDecl *callee) { blocks[current].callees.push_back(callee); }

  /// Ends the current block. What follows is unreachable until `continueIn`.
  void end(Site site, const std::string &instruction, std::vector<Label> successors = {});
  void jump(Site site, Label target) { end(site, "jump", {target}); }

  /// The same for a jump that the source writes, which keeps a block of its own.
  void leave(Site site, Label target);
  /// Ends the current block with a jump to `block`, and goes on there.
  void enter(Site site, Label block);

  /// `heading` is the start of the first line.
  Listing finish(const std::string &heading) const;

private:
  struct Block {
    std::string text;
    /// It lacks the numbers of the successors. A block that never got one stops.
    std::string last = "0:1m stop";
    std::vector<Label> successors;
    std::vector<const clang::FunctionDecl *> callees;
    bool onlyJumps = false;
  };

  Label skipJumps(Label block) const;

  std::vector<Block> blocks;
  std::string variables;
  std::set<unsigned> conditionalLines;
  std::set<std::pair<unsigned, std::string>> asserted;
  unsigned variableCount = 0;
  unsigned temporaries = 0;
  Label current = 0;
};

} // namespace scanfarm
