#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "analyzer/syntax/dialects/prefixes.h"
#include "analyzer/syntax/lower/select/select.h"

namespace sparqlens::syntax {

namespace {

/// How their names begin, for the text record `text`.
std::vector<std::string> name_starts(std::string_view predicate, std::string_view text) {
  if (predicate == "contains-entity") {
    return {fmt::format("ql_score_{}_var_", text), fmt::format("ql_score_{}_fixedEntity_", text)};
  }
  if (predicate != "contains-word") return {};
  return {fmt::format("ql_score_word_{}_", text), fmt::format("ql_score_prefix_{}_", text),
          fmt::format("ql_matchingword_{}_", text), fmt::format("ql_textscore_{}", text)};
}

}  // namespace

std::vector<VarUse> implicit_variables(Context& context, const TriplePattern& triple) {
  const Term predicate = triple.predicate.term;
  if (!triple.subject.is_variable() || !predicate ||
      !predicate.text().starts_with(qlever_namespace))
    return {};
  const std::vector<std::string> starts =
      name_starts(predicate.text().substr(qlever_namespace.size()),
                  context.query.variables[triple.subject.var].name);
  if (starts.empty()) return {};
  const Node& unit = context.constants.unit();
  context.findings.spend(triple.span, unit.size / 4);
  std::vector<VarUse> found;
  NameSet seen;
  for (const Node& token : unit.subtree()) {
    const auto begins = [&](const std::string& start) { return token.name().starts_with(start); };
    if (token.is(Symbol::VAR) && std::ranges::any_of(starts, begins) &&
        seen.insert(token.name()).second) {
      found.push_back({context.variable(token.name()), triple.predicate.span});
    }
  }
  return found;
}

}  // namespace sparqlens::syntax
