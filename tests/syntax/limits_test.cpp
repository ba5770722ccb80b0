#include "analyzer/syntax/limits.h"

#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

/// Each `@` becomes the number of the copy.
std::string repeated(const std::string& part, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    for (const char c : part) text += c == '@' ? std::to_string(i) : std::string(1, c);
  }
  return text;
}

ParseStatus status_of(const std::string& text) {
  return parse(text, in(Dialect::automatic)).status;
}

TEST_CASE("long lists are ordinary") {
  for (const std::string& body : {
           "VALUES (?a ?b) {" + repeated("(:a@ @)", 100'000) + "}",
           "{}" + repeated("UNION { ?a :p @ }", 5'000),
           repeated("OPTIONAL { ?a :p ?b@ }", 5'000),
           repeated("BIND(@ AS ?a@)", 5'000),
           "FILTER(false" + repeated("|| ?a = @", 10'000) + ")",
           repeated("?a@ :p ?b .", 50'000),
           "?a :p (" + repeated("@ ", 20'000) + ")",
       }) {
    CHECK(status_of("SELECT * {" + body + "}") == ParseStatus::query);
  }
}

TEST_CASE("nesting has a limit") {
  const auto braces = [](std::size_t depth) {
    return "ASK " + std::string(depth, '{') + std::string(depth, '}');
  };
  CHECK(status_of(braces(max_nesting)) == ParseStatus::query);
  CHECK(status_of(braces(max_nesting + 1)) == ParseStatus::over_limit);
  CHECK(status_of(braces(100'000)) == ParseStatus::over_limit);
  CHECK(status_of("ASK { FILTER" + std::string(100'000, '(')) == ParseStatus::over_limit);
  CHECK(status_of("ASK {" + repeated("[ :p ", 100'000)) == ParseStatus::over_limit);
}

TEST_CASE("chains of operators have a limit") {
  CHECK(status_of("ASK {" + repeated("OPTIONAL {}", max_depth) + "}") == ParseStatus::over_limit);
  CHECK(status_of("ASK { FILTER(1" + repeated(" + 1", max_depth) + ") }") ==
        ParseStatus::over_limit);
  CHECK(status_of("SELECT" + repeated("(1 AS ?a@)", max_depth) + "{}") == ParseStatus::over_limit);
}

TEST_CASE("what a short text expands to has a limit") {
  std::string doubling = "ASK WITH { SELECT ?a { ?a :p (" + repeated("1 ", 50) + ") FILTER(" +
                         repeated("((((((1))))))||", 100) + "1) } } AS %s0";
  for (int i = 0; i < 40; ++i) {
    const std::string include = " INCLUDE %s" + std::to_string(i);
    doubling.append(" WITH { SELECT ?a {")
        .append(include)
        .append(include)
        .append("} } AS %s")
        .append(std::to_string(i + 1));
  }
  CHECK(status_of(doubling + "{ INCLUDE %s40 }") == ParseStatus::over_limit);
  CHECK(status_of("ASK WITH { SELECT * { INCLUDE %s } } AS %s { INCLUDE %s }") ==
        ParseStatus::over_limit);
  CHECK(status_of("ASK { ?a :p{99999999999} ?b }") == ParseStatus::over_limit);
}

TEST_CASE("size has a limit") {
  const Parsed parsed = parse("ASK {}" + std::string(max_bytes, ' '));
  CHECK(parsed.status == ParseStatus::over_limit);
  CHECK(parsed.errors.at(0).kind == SyntaxError::Kind::over_limit);
}

}  // namespace
}  // namespace sparqlens::syntax
