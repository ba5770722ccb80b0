#include <fmt/core.h>

#include "analyzer/text/spelling.h"
#include "rules/support/rule.h"

namespace sparqlens::rules {

std::span<const Rule* const> all_rules() {
  // clang-format off
  static constexpr const Rule* table[] = {
      &syntax_error,
      &undeclared_prefix,
      &over_limit,
      &unread_template,
      &unknown_suppression,
      &duplicate_prefix,
      &wrong_namespace,
      &unknown_term,
      &misused_term,
      &foreign_extension,
      &unbound_variable,
      &empty_column,
      &quoted_iri,
      &invalid_template,
      &ill_typed_literal,
      &failing_expression,
      &disjoint_minus,
      &unsatisfiable_query,
      &dead_pattern,
      &misplaced_optional,
      &disjoint_exists,
      &graph_mismatch,
      &symmetric_delete,
      &alias_in_having,
      &wikidata_model,
      &shacl_forbidden,
      &absent_term,
      &data_mismatch,
      &shape_mismatch,
      &deprecated_term,
      &cartesian_product,
      &inflated_aggregate,
      &unbound_in_aggregate,
      &unordered_slice,
      &useless_optional,
      &date_as_string,
      &redundant_filter,
      &nonstandard_syntax,
      &non_monotonic,
      &blocking_order_by,
      &follows_every_link,
      &unreachable_pattern,
      &unmet_requirement,
  };
  // clang-format on
  return table;
}

const Rule* find_rule(std::string_view name) {
  for (const Rule* rule : all_rules()) {
    if (rule->name == name) return rule;
  }
  return nullptr;
}

std::string unknown_rule_message(std::string_view name) {
  Speller speller(name);
  for (const Rule* rule : all_rules()) speller.consider(rule->name);
  if (const auto guess = speller.best()) {
    return fmt::format("there is no rule `{}`; did you mean `{}`?", name, guess->word);
  }
  return fmt::format("there is no rule `{}`; `sparqlens rules` lists them", name);
}

}  // namespace sparqlens::rules
