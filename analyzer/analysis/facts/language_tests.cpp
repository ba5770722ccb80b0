#include "analyzer/analysis/facts/language_tests.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/language.h"

namespace sparqlens::analysis {

namespace {

bool is_malformed(const Expr& argument) {
  if (argument.op != Op::constant || !argument.term.is_literal()) return false;
  const std::string_view text = argument.term.text();
  // LANGMATCHES has wildcards, and engines forgive it stray hyphens.
  const bool is_range = text.find('*') != std::string_view::npos || text.ends_with('-');
  return !text.empty() && !is_range && !is_language_tag(text) && !is_language_placeholder(argument);
}

}  // namespace

bool is_language_placeholder(const Expr& argument) {
  return argument.op == Op::constant &&
         argument.term.text().find_first_of("[{<$%?") != std::string_view::npos;
}

bool asks_for_malformed_language(const Expr& test) {
  if (test.op != Op::equal && test.op != Op::in && test.op != Op::langmatches) return false;
  const auto& sides = test.args;
  const Expr& language = test.op == Op::equal && sides[1].op == Op::lang ? sides[1] : sides[0];
  const auto fails = [&](const Expr& side) { return &side == &language || is_malformed(side); };
  return language.op == Op::lang && sides.size() > 1 && std::ranges::all_of(sides, fails);
}

bool may_make_tags(const Query& query) {
  bool found = false;
  walk_expressions(query, [&](const Expr& call) {
    found |= call.op == Op::strlang || call.op == Op::strlangdir || call.op == Op::extension;
  });
  return found;
}

}  // namespace sparqlens::analysis
