#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/examine.h"

namespace sparqlens::report {

/// What the summary and the CSV report take from a query's report, under the report's names.
struct Digest {
  using Names = std::vector<std::string_view>;

  std::uint64_t hash = 0;
  std::string_view status, form;
  /// In the order of `every_property` and of `every_semantics`; empty unless the status is `ok`.
  std::array<std::string_view, std::size(project::every_property)> verdicts;
  std::array<std::string_view, std::size(analysis::every_semantics)> classes;
  Names fragments, assumptions;
  /// The lint rules that fire, and the reasons for `unknown`: each once.
  Names rules, reasons;
  /// The first diagnostic's message, where the text could not be analysed.
  std::string error;

  bool is_classified() const { return status == name_of(project::Status::ok); }
  bool is_rejected() const {
    return !is_classified() && status != name_of(project::Status::update);
  }
};

Digest digest_of(std::string_view text, const project::Examination& examination);

void add_once(Digest::Names& names, std::string_view name);

}  // namespace sparqlens::report
