#include "analyzer/syntax/parser/keywords.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

constexpr std::string_view engine_functions[] = {"ADJUST", "CALL", "EBV",       "IDIV",
                                                 "ISREF",  "MOD",  "SAMEVALUE", "SHA224"};
constexpr std::string_view engine_aggregates[] = {"STDEV",      "MEDIAN",   "MODE",    "STDEV_POP",
                                                  "STDEV_SAMP", "VARIANCE", "VAR_POP", "VAR_SAMP"};

}  // namespace

std::span<const BuiltIn> built_ins() {
  static const std::vector<BuiltIn> all = [] {
    std::vector<BuiltIn> found;
    for (const Operator& function : operators) {
      if (function.is(Operator::keyword)) found.push_back({to_upper(function.name), function.op});
      if (function.op == Op::is_iri) found.push_back({"ISURI", function.op});
      if (function.op == Op::iri) found.push_back({"URI", function.op});
    }
    for (const std::string_view name : engine_functions)
      found.push_back({std::string(name), Op::extension});
    return found;
  }();
  return all;
}

std::span<const AggregateName> aggregate_names() {
  static const std::vector<AggregateName> all = [] {
    std::vector<AggregateName> found;
    for (const AggregateOperator& each : aggregate_operators()) {
      if (each.op != AggregateOp::extension) found.push_back({each.name, each.op});
    }
    for (const std::string_view name : engine_aggregates)
      found.push_back({name, AggregateOp::extension});
    return found;
  }();
  return all;
}

const BuiltIn* built_in(std::string_view name) {
  const std::span<const BuiltIn> all = built_ins();
  const auto found = std::ranges::find_if(
      all, [&](const BuiltIn& function) { return same_ignoring_case(function.name, name); });
  return found != all.end() ? &*found : nullptr;
}

AggregateOp aggregate_op(std::string_view name) {
  return std::ranges::find(aggregate_names(), to_upper(name), &AggregateName::name)->op;
}

}  // namespace sparqlens::syntax
