#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "analyzer/syntax/turtle/reader.h"

namespace sparqlens::test {

inline void append_term(std::string& out, const syntax::RdfTerm& term) {
  using Kind = syntax::RdfTerm::Kind;
  if (term.kind == Kind::iri) out.append(" <").append(term.text).append(">");
  if (term.kind == Kind::blank) out.append(" _:").append(term.text);
  if (term.kind == Kind::literal) out.append(" ").append(term.text).append(term.language);
  for (const syntax::RdfTerm& part : term.parts) append_term(out, part);
}

/// Every quad and error of a text, a line each. With `piece`, the reader gets so many bytes at a
/// time.
inline std::string transcript(std::string_view text, const syntax::TurtleOptions& options,
                              std::size_t piece = 0) {
  const syntax::TurtleReader::Source source = [&](std::string& buffer) {
    buffer += text.substr(0, piece);
    text.remove_prefix(std::min(piece, text.size()));
    return !text.empty();
  };
  auto reader =
      piece > 0 ? syntax::TurtleReader(source, options) : syntax::TurtleReader(text, options);
  std::string out;
  const syntax::TurtleReader::Sink write = [&](const syntax::RdfQuad& quad) {
    out.append("@").append(std::to_string(quad.object.place.line));
    for (const auto* term : {&quad.subject, &quad.predicate, &quad.object, &quad.graph})
      append_term(out, *term);
    out += '\n';
  };
  for (;;) {
    try {
      if (!reader.read_statement(write)) return out;
    } catch (const syntax::TurtleError& error) {
      out.append(std::to_string(error.place.line)).append(": ").append(error.what()) += '\n';
      reader.skip_statement(write);
    }
  }
}

}  // namespace sparqlens::test
