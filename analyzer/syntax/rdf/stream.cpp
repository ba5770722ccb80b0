#include "analyzer/syntax/rdf/stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "analyzer/syntax/rdf/other_formats.h"
#include "analyzer/syntax/rdf/rdf_xml.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

/// Enough to pass a licence and a list of entities.
constexpr std::size_t telling_bytes = std::size_t{64} << 10U;

/// An input whose start can be seen before it is read.
class Lookahead {
 public:
  explicit Lookahead(const RdfPieces& pieces) : pieces_(pieces) {
    try {
      while (start_.size() < telling_bytes && !ended_) {
        if (rest_.empty()) rest_ = pieces_();
        ended_ = rest_.empty();
        const std::string_view part = rest_.substr(0, telling_bytes - start_.size());
        start_ += part;
        rest_.remove_prefix(part.size());
      }
    } catch (const std::runtime_error& error) {
      throw TurtleError({.line = 1 + static_cast<std::uint64_t>(std::ranges::count(start_, '\n'))},
                        error.what());
    }
  }

  std::string& start() { return start_; }

  /// In small pieces, so that no reader copies a whole text. `line` is for an error.
  std::string_view next(std::uint64_t line) {
    if (!std::exchange(started_, true)) return start_;
    try {
      if (rest_.empty() && !ended_) rest_ = pieces_();
    } catch (const std::runtime_error& error) {
      throw TurtleError({.line = std::max<std::uint64_t>(line, 1)}, error.what());
    }
    ended_ = rest_.empty();
    const std::string_view part = rest_.substr(0, telling_bytes);
    rest_.remove_prefix(part.size());
    return part;
  }

 private:
  const RdfPieces& pieces_;
  std::string start_;
  std::string_view rest_;
  bool started_ = false, ended_ = false;
};

void stream_turtle(Lookahead& input, const RdfStream& stream, const TurtleReader::Sink& sink) {
  TurtleReader reader(
      [&](std::string& buffer) {
        const std::string_view piece = input.next(reader.line());
        buffer += piece;
        return !piece.empty();
      },
      {.base = stream.base, .quoted_triples = stream.quoted_triples});
  while (reader.read_statement(sink)) continue;
}

}  // namespace

RdfPieces in_one_piece(std::string_view text) {
  return [text]() mutable { return std::exchange(text, {}); };
}

void stream_rdf(const RdfStream& stream, const TurtleReader::Sink& sink) {
  try {
    Lookahead input(stream.pieces);
    if (const std::optional<OtherFormat> other = other_format(input.start())) {
      throw FileError(fmt::format("{}: this is {}, which is not read; {}", stream.name, other->name,
                                  other->remedy),
                      stream.name);
    }
    if (!looks_like_xml(input.start())) return stream_turtle(input, stream, sink);
    prepare_xml_prolog(input.start());
    read_rdf_xml([&](std::uint64_t line) { return input.next(line); }, stream.base, sink);
  } catch (const TurtleError& error) {
    throw fault_in_file(stream.name, error);
  }
}

bool looks_like_xml(std::string_view text) {
  text = trimmed(text.substr(0, telling_bytes));
  if (text.starts_with("<?xml") || text.starts_with("<!--") || text.starts_with("<!DOCTYPE"))
    return true;
  if (text.size() < 2 || text[0] != '<' || !is_letter(text[1])) return false;
  const std::string_view tag = text.substr(0, text.find('>'));
  return has_space(tag) && contains(tag, "xmlns");
}

FileError fault_in_file(const std::string& name, const TurtleError& error) {
  return FileError(fmt::format("{}:{}: {}", name, error.place.line, error.what()), name,
                   error.place.line);
}

}  // namespace sparqlens::syntax
