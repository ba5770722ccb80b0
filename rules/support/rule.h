#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "analyzer/algebra/query.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::rules {

class Context;
class Source;

/// How much the holes of a template can change, from the least to the most.
enum class Holes : std::uint8_t {
  /// Which terms it names.
  terms,
  /// Also which variables a filter reads.
  conditions,
  /// Also which variables are bound, and which rows stay.
  patterns,
  /// Which parts of its text count.
  sections,
  everything,
};

/// What a rule's findings point at. That tells whether a hole or a parameter there excuses one.
enum class PointsAt : std::uint8_t { part, variable, literal, prefix, clause };

/// A lint rule with its manual. The tests run both examples.
struct Rule {
  std::string_view name;
  Severity severity = Severity::warning;
  /// One sentence.
  std::string_view summary;
  /// Markdown paragraphs.
  std::string_view explanation;
  /// The examples may use the prefixes `:` and `xsd:` undeclared.
  std::string_view firing, quiet;
  /// What the examples need on the command line.
  Dialect dialect = Dialect::standard;
  std::string_view requirement;
  /// The examples are SHACL constraints.
  bool in_shape = false;
  /// An option or a key that names a file, and the Turtle in that file.
  std::pair<std::string_view, std::string_view> needs;

  /// A rule looks at the whole text, which may have errors, or at each query in it, or both.
  void (*check_source)(Source& source) = nullptr;
  void (*check_query)(Context& context) = nullptr;
  /// It is about the results of a query, which an update lacks.
  bool needs_results = false;
  /// Other findings may be its consequences, so it runs even where it is not selected.
  bool is_cause = false;
  /// `select` does not switch it off.
  bool always_selected = false;
  /// It runs only under a preset, or where it is named.
  bool needs_preset = false;
  /// The first in which a preset has it.
  Edition edition = Edition::first;
  /// It says how a query runs by link traversal, so the preset `recommended` leaves it out.
  bool about_traversal = false;
  /// Its findings hold however such holes are filled.
  Holes tolerates = Holes::terms;
  PointsAt points_at = PointsAt::part;
};

/// In the order in which they run: causes before their consequences.
std::span<const Rule* const> all_rules();
/// Null if there is no such rule.
const Rule* find_rule(std::string_view name);
/// Says that a name is no rule's, and which rule may have been meant.
std::string unknown_rule_message(std::string_view name);

extern const Rule syntax_error, undeclared_prefix, over_limit, unknown_suppression,
    unbound_variable, ill_typed_literal, failing_expression, disjoint_minus, unsatisfiable_query,
    dead_pattern, misplaced_optional, alias_in_having, cartesian_product, redundant_filter,
    nonstandard_syntax, non_monotonic, blocking_order_by, follows_every_link, unmet_requirement,
    wrong_namespace, unknown_term, quoted_iri, wikidata_model, invalid_template, duplicate_prefix,
    shacl_forbidden, inflated_aggregate, unordered_slice, useless_optional, date_as_string,
    empty_column, unread_template, unreachable_pattern, graph_mismatch, disjoint_exists,
    misused_term, symmetric_delete, foreign_extension, unbound_in_aggregate, absent_term,
    data_mismatch, shape_mismatch, deprecated_term;

}  // namespace sparqlens::rules
