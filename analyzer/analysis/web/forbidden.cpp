#include "analyzer/analysis/web/forbidden.h"

#include "analyzer/algebra/mentions.h"

namespace sparqlens::analysis {

namespace {

bool mentions_any(const Pattern& body, const RowFacts& row) {
  bool found = false;
  for_each_mention(body, [&](VarId var) { found |= !row.never_bound(var); });
  return found;
}

const Pattern* forbidden_body(const Expr& condition, const Pattern& input, const Facts& facts) {
  const bool is_negated = condition.op == Op::logical_not;
  const Expr& test = is_negated ? condition.args[0] : condition;
  const Pattern* body = nullptr;
  const Pattern* rows = &input;
  const auto* optional = input.as<LeftJoin>();
  if (test.op == (is_negated ? Op::exists : Op::not_exists)) {
    body = test.pattern.get();
  } else if (is_negated && test.op == Op::bound && optional != nullptr &&
             optional->conditions.empty() &&
             facts.of(*optional->right).always_bound(test.args[0].var)) {
    body = optional->right.get();
    rows = optional->left.get();
  }
  return body != nullptr && !mentions_any(*body, facts.of(*rows)) ? body : nullptr;
}

}  // namespace

std::vector<const Pattern*> forbidden_bodies(const PreparedQuery& prepared) {
  std::vector<const Pattern*> bodies;
  const auto* filter = prepared.top.body->as<Filter>();
  if (filter == nullptr || filter->having || prepared.query.form == Form::describe) {
    return bodies;
  }
  for (const Expr& condition : filter->conditions) {
    const Pattern* body = forbidden_body(condition, *filter->input, prepared.facts);
    if (body != nullptr) bodies.push_back(body);
  }
  return bodies;
}

}  // namespace sparqlens::analysis
