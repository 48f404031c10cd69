#include "Layout.h"

#include <clang/Analysis/IssueHash.h>

using namespace clang;

namespace scanfarm {
namespace {

class LayoutWriter {
public:
  explicit LayoutWriter(llvm::json::OStream &out) : out(out) {}

  void write(const Meaning &meaning) {
    out.attributeArray("pieces", [&] {
      for (const Reach &reach : meaning.reaches) {
        unit = &reach.unit;
        sources = &unit->context->getSourceManager();
        fileNumbers.clear();
        for (const auto &entry : reach.pieces)
          writePiece(entry.second);
      }
    });
    out.attributeArray("files", [&] {
      for (const auto &[path, file] : files)
        out.object([&, &path = path, &file = file] {
          out.attribute("path", jsonText(path));
          out.attribute("state", file.state.digest());
          out.attributeObject("lines", [&] {
            for (const auto &[number, text] : file.lines)
              out.attribute(std::to_string(number), jsonText(text));
          });
        });
    });
  }

private:
  struct File {
    Hasher state;
    std::map<unsigned, std::string> lines;
  };

  unsigned numberOf(FileID id) {
    auto [known, isNew] = fileNumbers.try_emplace(id, 0);
    if (isNew) {
      OptionalFileEntryRef entry = sources->getFileEntryRefForID(id);
      auto file = files.insert({entry ? entry->getName().str() : "", File()}).first;
      file->second.state << (entry ? Hasher::of(sources->getBufferData(id)) : "");
      known->second = file - files.begin();
    }
    return known->second;
  }

  /// Where findings can point: at a token that is written, and at both ends of a macro's use.
  std::vector<SourceLocation> placesOf(Span span, Hasher &shape) {
    std::vector<SourceLocation> places;
    SourceLocation previous;
    for (unsigned index = span.first; index <= span.last; index++) {
      SourceLocation place = unit->tokens[index].getLocation();
      if (place.isFileID()) {
        places.push_back(place);
      } else if (CharSourceRange use = sources->getExpansionRange(place); use.getBegin() != previous) {
        previous = use.getBegin();
        places.insert(places.end(), {use.getBegin(), use.getEnd()});
        shape << Lexer::getSourceText(use, *sources, unit->context->getLangOpts());
      }
    }
    return places;
  }

  void writePiece(const Piece &piece) {
    Hasher shape;
    std::vector<SourceLocation> places = placesOf(piece.span, shape);
    for (SourceLocation place : places) {
      auto [id, offset] = sources->getDecomposedLoc(place);
      unsigned number = numberOf(id);
      files.begin()[number].second.state << offset;
    }
    if (sources->isInSystemHeader(places.front()))
      return;
    auto *named = dyn_cast<NamedDecl>(piece.declaration);
    out.object([&] {
      out.attribute("name", named && !named->getDeclName().isEmpty() ? jsonText(named->getQualifiedNameAsString()) : "");
      out.attribute("digest", piece.digest);
      out.attributeArray("places", [&] { writePlaces(places, shape); });
      out.attribute("shape", shape.digest());
      out.attributeArray("signatures", [&] {
        for (const Decl *function : piece.functions)
          out.value(jsonText(signatureOf(*function)));
      });
      out.attributeObject("expansions", [&] { writeExpansions(piece.span); });
    });
  }

  /// The shape is the text between neighbours on one line. So indentation, and comments before or after the code, are not in it.
  void writePlaces(const std::vector<SourceLocation> &places, Hasher &shape) {
    std::tuple<FileID, unsigned, unsigned> previous;
    for (SourceLocation place : places) {
      auto [id, offset] = sources->getDecomposedLoc(place);
      unsigned line = sources->getLineNumber(id, offset);
      unsigned column = sources->getColumnNumber(id, offset);
      unsigned number = numberOf(id);
      auto [previousId, previousLine, previousOffset] = std::exchange(previous, {id, line, offset});
      bool continuesLine = id == previousId && line == previousLine;
      shape << continuesLine << (continuesLine ? sources->getBufferData(id).slice(previousOffset, offset) : "");
      if (!continuesLine)
        files.begin()[number].second.lines.try_emplace(line, withoutBlanks(id, offset - column + 1));
      for (unsigned value : {number, line, column})
        out.value(value);
    }
  }

  /// A line as it enters a finding's hash. Clang's own function would count the lines from the file's start each time.
  std::string withoutBlanks(FileID id, unsigned lineStart) const {
    StringRef buffer = sources->getBufferData(id);
    Lexer lexer(sources->getLocForStartOfFile(id), unit->context->getLangOpts(), buffer.begin(), buffer.begin() + lineStart, buffer.end());
    std::string text;
    Token token;
    while (!lexer.LexFromRawLexer(token) && (text.empty() || !token.isAtStartOfLine()))
      text.append(lexer.getBufferLocation() - token.getLength(), token.getLength());
    return text;
  }

  /// The second field of the text that Clang hashes.
  std::string signatureOf(const Decl &function) const {
    FullSourceLoc anywhere(sources->getLocForStartOfFile(sources->getMainFileID()), *sources);
    std::string without = getIssueString(anywhere, "", "", nullptr, unit->context->getLangOpts());
    std::string with = getIssueString(anywhere, "", "", &function, unit->context->getLangOpts());
    return with.substr(1, with.size() - without.size());
  }

  /// By the index of their place, the uses of macros that give a line number, as a finding's note shows them.
  void writeExpansions(Span span) {
    unsigned place = 0;
    for (unsigned index = span.first; index <= span.last;) {
      if (unit->tokens[index].getLocation().isFileID()) {
        place++;
        index++;
        continue;
      }
      SourceLocation use = sources->getExpansionLoc(unit->tokens[index].getLocation());
      std::string text;
      bool hasLineNumber = false;
      for (; index <= span.last && sources->getExpansionLoc(unit->tokens[index].getLocation()) == use; index++) {
        const Token &token = unit->tokens[index];
        hasLineNumber |= unit->tokens.isLineNumber(token.getLocation());
        text += unit->tokens.spelling(token);
        text += !token.isAnnotation() && token.getIdentifierInfo() ? " " : "";
      }
      if (hasLineNumber)
        out.attribute(std::to_string(place), jsonText(text));
      place += 2;
    }
  }

  llvm::json::OStream &out;
  llvm::MapVector<std::string, File, std::map<std::string, unsigned>> files;
  // Of the unit whose pieces are being written.
  Unit *unit = nullptr;
  const SourceManager *sources = nullptr;
  llvm::DenseMap<FileID, unsigned> fileNumbers;
};

} // namespace

void writeLayout(const Meaning &meaning, llvm::json::OStream &out) {
  LayoutWriter(out).write(meaning);
  out.attribute("sees_its_places", llvm::any_of(meaning.reaches, [](const Reach &reach) { return reach.seesItsPlaces; }));
  out.attributeObject("macros", [&] {
    std::map<std::string, std::string> macros;
    for (const Reach &reach : meaning.reaches)
      for (const std::string &name : reach.usedMacros)
        macros.try_emplace(jsonText(name), reach.unit.tokens.digestOfMacro(name));
    for (const auto &[name, digest] : macros)
      if (!digest.empty())
        out.attribute(name, digest);
  });
}

std::vector<std::string> sourcesOf(const SourceManager &sources) {
  std::vector<std::string> paths;
  for (auto file = sources.fileinfo_begin(); file != sources.fileinfo_end(); ++file)
    paths.push_back(jsonText(file->first.getName()));
  return paths;
}

} // namespace scanfarm
