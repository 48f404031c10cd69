#include "Request.h"

#include <llvm/Support/MemoryBuffer.h>

namespace scanfarm {

static std::string inScratch(const char *name) {
  const char *folder = std::getenv("TMPDIR");
  return std::string(folder ? folder : "/nonexistent") + "/" + name;
}

static bool fromJSON(const llvm::json::Value &json, Request::Known &known, llvm::json::Path path) {
  llvm::json::ObjectMapper fields(json, path);
  return fields && fields.map("own", known.own) && fields.map("whole", known.whole) && fields.map("imports", known.imports);
}

static bool fromJSON(const llvm::json::Value &json, Request &request, llvm::json::Path path) {
  llvm::json::ObjectMapper fields(json, path);
  int index = 0;
  int count = 0;
  bool isWhole = fields && fields.map("by_text", request.byText) && fields.map("options", request.options) &&
                 fields.map("known", request.known) && fields.map("share", index) && fields.map("shares", count);
  request.share = Share{static_cast<unsigned>(index), static_cast<unsigned>(count)};
  return isWhole && count > 0;
}

const std::optional<Request> &Request::ofThisProcess() {
  static const std::optional<Request> request = []() -> std::optional<Request> {
    auto file = llvm::MemoryBuffer::getFile(inScratch("meaning-request.json"));
    return file ? llvm::expectedToOptional(llvm::json::parse<Request>((*file)->getBuffer())) : std::nullopt;
  }();
  return request;
}

void writeAnswer(llvm::function_ref<void(llvm::json::OStream &)> attributes) {
  std::error_code error;
  llvm::raw_fd_ostream file(inScratch("meaning-answer.json"), error);
  // The analysis may have been cut short by now, so it must not seem to have succeeded.
  if (error)
    llvm::report_fatal_error("cannot write the meaning of the unit", /*gen_crash_diag=*/false);
  llvm::json::OStream out(file);
  out.object([&] { attributes(out); });
}

} // namespace scanfarm
