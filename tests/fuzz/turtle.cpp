// The reader of RDF takes any bytes, and gives the same however they arrive and are saved.

#include <string>

#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"
#include "tests/fuzz/require.h"
#include "tests/syntax/turtle_transcript.h"

namespace sparqlens::syntax {
namespace {

std::string replaced(std::string_view text, char old, std::string_view replacement) {
  std::string out;
  for (const char c : text) out += c == old ? replacement : std::string_view(&c, 1);
  return out;
}

void check_variants(std::string_view text, const TurtleOptions& options) {
  const std::string whole = test::transcript(text, options);
  require(whole == test::transcript(text, options, 1 + text.size() % 7), "pieces change nothing");
  if (!text.starts_with("\xEF\xBB\xBF")) {
    require(whole == test::transcript("\xEF\xBB\xBF" + std::string(text), options),
            "a byte-order mark changes nothing");
  }
  if (!contains(text, '\r')) {
    require(replaced(whole, '\r', "") ==
                replaced(test::transcript(replaced(text, '\n', "\r\n"), options), '\r', ""),
            "CRLF changes only the line ends in long strings");
  }
}

void check_round_trip(std::string_view text, const TurtleOptions& options) {
  TermPool terms, fresh;
  if (options.quoted_triples) {
    terms.quote_triples();
    fresh.quote_triples();
  }
  RdfFile file;
  try {
    file = read_rdf(terms, text, "input", options.base, options.syntax);
  } catch (const FileError& error) {
    require(!find_invalid_utf8(error.what()), "a message is UTF-8");
    return;
  }
  for (const InputRange& place : file.places)
    require(place.begin < place.end && place.end <= text.size(), "a place lies within the text");
  const std::string written = to_nquads(file.quads);
  require(!find_invalid_utf8(written), "terms are UTF-8");
  require(read_rdf(fresh, written, "output", options.base).quads.size() == file.quads.size(),
          "what is written reads back");
}

}  // namespace
}  // namespace sparqlens::syntax

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sparqlens::syntax;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const TurtleOptions options{.syntax = static_cast<RdfSyntax>(size % 5),
                              .base = "http://example.org/a/b",
                              .quoted_triples = size % 3 == 0,
                              .lenient = size % 4 == 0};
  check_variants(text, options);
  check_round_trip(text, options);
  sparqlens::test::transcript(text, {.max_token_bytes = 16}, size % 3);
  return 0;
}
