#include "analyzer/syntax/parser/scanner.h"

#include <random>

#include "analyzer/syntax/parser/keywords.h"
#include "grammar/SparqlLexer.h"
#include "tests/support/manifest.h"
#include "tests/support/paths.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

using Tokens = std::vector<std::pair<std::size_t, std::string>>;

Tokens generated_tokens(const std::string& text) {
  antlr4::ANTLRInputStream input(text);
  grammar::SparqlLexer lexer(&input);
  Tokens tokens;
  for (const auto& token : lexer.getAllTokens())
    tokens.emplace_back(token->getType(), token->getText());
  return tokens;
}

/// They agree up to a stray character, where the scanner stops.
void check_same_tokens(const std::string& text) {
  const Tokens expected = generated_tokens(text);
  Tokens actual;
  for (const Node& token : scan(text)) {
    if (!token.is(Symbol::END))
      actual.emplace_back(static_cast<std::size_t>(token.symbol), token.text);
  }
  const auto is_stray = [](const auto& token) {
    return token.first == grammar::SparqlLexer::UNKNOWN;
  };
  INFO(text);
  if (actual.empty() || !is_stray(actual.back())) {
    REQUIRE(actual == expected);
    return;
  }
  // The generated lexer reads an open `"""` as an empty string and a quote.
  const bool opens_long_string = holds(text, R"(""")") || holds(text, "'''");
  REQUIRE((opens_long_string || std::ranges::any_of(expected, is_stray)));
  REQUIRE(actual.size() <= expected.size());
  REQUIRE(std::equal(actual.begin(), actual.end() - 1, expected.begin()));
}

TEST_CASE("the scanner and the generated lexer agree on random text") {
  std::vector<std::string> pieces = {
      " ",    " ",     "\n",     "\r",      "\t",    "\f", "#",   "a",       "e",
      "E",    "x",     "_",      "1",       "20",    "é",  "·",   "‿",       "×",
      "😀",   "\"",    "'",      "\"\"\"",  "'''",   "\\", "\\n", "\\u00e9", "\\U0001F600",
      "%41",  "_:",    "p:",     "@en",     "--ltr", "<<", ">>",  "and",     "OR",
      "true", "False", "t_step", "same_as", "score", "<a>"};
  for (const char c : std::string_view("{}()[].,;*/+-!?$|^&=<>:@%~")) pieces.emplace_back(1, c);
  std::vector<std::string> words;
  for (const auto& keyword : grammar::keywords) words.emplace_back(keyword.text);
  for (const BuiltIn& function : built_ins()) words.emplace_back(function.name);
  for (const AggregateName& function : aggregate_names()) words.emplace_back(function.name);
  for (const std::string& word : words) check_same_tokens(word);

  std::mt19937 random(1);
  for (int i = 0; i < 20000; ++i) {
    std::string text;
    for (std::size_t length = 1 + random() % 7; length > 0; --length) {
      const auto& from = random() % 8 == 0 ? words : pieces;
      text += from[random() % from.size()];
    }
    check_same_tokens(text);
  }
}

TEST_CASE("the scanner and the generated lexer agree on the W3C's queries") {
  const auto manifest = test::shared_path("data/w3c/sparql/sparql10/manifest-syntax.ttl");
  if (!manifest) return;
  for (const auto& entry : test::read_manifest(*manifest))
    check_same_tokens(test::read_file(entry.query));
}

}  // namespace
}  // namespace sparqlens::syntax
