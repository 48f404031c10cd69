#pragma once

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/BLAKE3.h>

#include <string>

namespace scanfarm {

/// Digests a sequence of numbers and texts. Different sequences never give the same bytes.
class Hasher {
public:
  Hasher &operator<<(uint64_t number) {
    for (; number >= 0x80; number >>= 7)
      bytes.push_back(static_cast<char>(number | 0x80));
    bytes.push_back(static_cast<char>(number));
    return *this;
  }

  Hasher &operator<<(llvm::StringRef text) {
    *this << text.size();
    bytes.append(text.data(), text.size());
    return *this;
  }

  std::string digest() const { return of(bytes); }

  static std::string of(llvm::StringRef text) {
    return llvm::toHex(llvm::BLAKE3::hash<16>(llvm::arrayRefFromStringRef(text)), /*LowerCase=*/true);
  }

private:
  std::string bytes;
};

} // namespace scanfarm
