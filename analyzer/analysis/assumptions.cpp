#include "analyzer/analysis/assumptions.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

bool reads_label(const PreparedQuery& prepared) {
  if (!prepared.has_labels) return false;
  std::vector<bool> is_label(prepared.query.variables.size());
  walk(prepared.query, [&](const Pattern& pattern) {
    if (const auto* labels = pattern.as<Labels>()) {
      for (const LabelBinding& binding : labels->bindings) is_label[binding.label.var] = true;
    }
  });
  bool is_read = false;
  walk_expressions(prepared.query, [&](const Expr& expression) {
    is_read |= expression.op == Op::variable && is_label[expression.var];
  });
  return is_read;
}

std::vector<std::string_view> find_assumptions(const PreparedQuery& prepared, bool depends_on_label,
                                               bool depends_on_engine) {
  const Query& query = prepared.query;
  const auto remarked = [&](Remark::Kind kind) {
    return std::ranges::find(query.remarks, kind, &Remark::kind) != query.remarks.end();
  };
  const std::pair<bool, std::string_view> readings[] = {
      {query.form == Form::describe, "describe"},
      {prepared.top.slice != nullptr && prepared.top.slice->as<Slice>()->offset > 0, "offset"},
      {remarked(Remark::Kind::dataset_clause), "dataset-clause"},
      {prepared.has_service, "service"},
      {remarked(Remark::Kind::label_service), "label-service"},
      {depends_on_label, "label-read"},
      {remarked(Remark::Kind::hint), "hints"},
      {prepared.has_magic, "magic-predicate"},
      {remarked(Remark::Kind::alias_in_having), "alias-in-having"},
      {depends_on_engine || remarked(Remark::Kind::engine_literal), "engine"},
  };
  std::vector<std::string_view> codes;
  for (const auto& [applies, code] : readings) {
    if (applies) codes.push_back(code);
  }
  return codes;
}

}  // namespace sparqlens::analysis
