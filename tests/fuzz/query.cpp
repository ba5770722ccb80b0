// The front end takes any bytes, and what it gives back keeps the promises of its headers.

#include <vector>

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"
#include "tests/fuzz/require.h"

namespace sparqlens::syntax {
namespace {

void check_span(Span span, std::string_view text) {
  require(span.begin <= span.end && span.end <= text.size(), "a span lies within the text");
}

class DenseIds {
 public:
  explicit DenseIds(std::size_t count) : seen_(count), missing_(count) {}

  void see(std::uint32_t id) {
    require(id < seen_.size() && !seen_[id], "an id is below the count and used once");
    seen_[id] = true;
    --missing_;
  }
  bool complete() const { return missing_ == 0; }

 private:
  std::vector<bool> seen_;
  std::size_t missing_;
};

void check_query(const Query& query, std::string_view text) {
  DenseIds patterns(query.pattern_count), expressions(query.expression_count);
  walk(*query.root, [&](const Pattern& pattern) {
    patterns.see(pattern.id);
    check_span(pattern.span, text);
    for_each_binder(pattern, [&](VarUse use) {
      require(use.var < query.variables.size(), "a variable is listed");
      check_span(use.span, text);
    });
    if (const auto* values = pattern.as<Values>()) {
      require(values->cells.size() == values->row_count * values->variables.size(),
              "VALUES is a rectangle");
    }
  });
  walk_expressions(*query.root, [&](const Expr& expression) {
    expressions.see(expression.id);
    check_span(expression.span, text);
  });
  require(patterns.complete() && expressions.complete(), "ids are dense");
  require(!find_invalid_utf8(print_algebra(query)), "terms are UTF-8");
}

ParseStatus check(std::string_view text, const ParseOptions& options) {
  const Parsed parsed = parse(text, options);
  const bool failed =
      parsed.status == ParseStatus::error || parsed.status == ParseStatus::over_limit;
  require(failed != parsed.errors.empty(), "a failure has an error, and a success has none");
  require(parsed.status != ParseStatus::query || parsed.queries.size() == 1, "a query is one");
  for (const SyntaxError& error : parsed.errors) {
    check_span(error.span, text);
    require(!find_invalid_utf8(error.message + error.help), "a message is UTF-8");
    require(!error.message.starts_with("expected ,"), "something is expected");
  }
  for (const QueryPtr& query : parsed.queries) check_query(*query, text);
  return parsed.status;
}

}  // namespace
}  // namespace sparqlens::syntax

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sparqlens::syntax;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  ParseOptions options{.dialect = sparqlens::Dialect::automatic,
                       .prefixes = {{"", "http://example.org/"}}};
  if (size % 4 == 0) options.prebound = {"x"};
  const ParseStatus lenient = check(text, options);
  // Most inputs are errors, and a second parse of them all would halve the rate.
  if (lenient == ParseStatus::error && size % 8 != 1) return 0;
  options.dialect = sparqlens::Dialect::standard;
  const ParseStatus strict = check(text, options);
  sparqlens::require(strict != ParseStatus::query || lenient == strict,
                     "`auto` takes every standard query");
  return 0;
}
