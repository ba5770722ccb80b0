#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"

namespace sparqlens::report {

/// What the summary and the CSV report take from a query's report, under the report's names.
struct Digest {
  using Names = std::vector<std::string_view>;

  std::uint64_t hash = 0;
  /// A stored report that has neither it nor the query has none.
  std::optional<std::uint64_t> template_hash;
  std::string_view status, form;
  /// In the order of `every_property` and of `every_semantics`; empty unless the status is `ok`.
  std::array<std::string_view, std::size(engine::every_property)> verdicts;
  std::array<std::string_view, std::size(analysis::every_semantics)> classes;
  /// Empty unless completeness was asked for.
  std::array<std::string_view, std::size(analysis::every_convention)> complete;
  Names fragments, assumptions;
  /// Empty unless data was named. A stored report has no `present_terms`.
  std::string_view on_data;
  std::vector<std::string> present_terms, absent_terms;
  /// The lint rules that fire, and the reasons for `unknown`: each once.
  Names rules, reasons;
  /// The first diagnostic's message, where the text could not be analysed.
  std::string error;
  /// The part for which it can never return anything.
  Span clash;
  std::optional<analysis::Structure> structure;

  std::string_view class_under(analysis::Semantics semantics) const {
    return classes[static_cast<std::size_t>(semantics)];
  }
  bool has_completeness() const { return !complete.front().empty(); }
  bool is_unsatisfiable() const { return verdicts.front() == "no"; }
  bool is_malformed() const { return status == name_of(engine::Status::syntax_error); }
  bool is_classified() const { return status == name_of(engine::Status::ok); }
  bool is_rejected() const { return !is_classified() && status != name_of(engine::Status::update); }
  void add_diagnostic(std::string_view rule, std::string_view message, Span span);
};

/// Those of this release.
std::span<const std::string_view> status_names();

Digest digest_of(std::string_view text, const engine::Examination& examination);

void add_once(Digest::Names& names, std::string_view name);

}  // namespace sparqlens::report
