#include "analyzer/project/holes/hole_patterns.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/parts.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/project/holes/hole_terms.h"

namespace sparqlens::project {
namespace {

using sources::Role;

/// Each variable that a hole may bind makes the tree one deeper.
constexpr std::size_t most_variables = 100;
/// A traversal that can fill this limit can fill any. With ORDER BY, the hardest one is 1.
constexpr std::uint64_t large_limit = 1'000'000;

bool has_hole(const PathExpr& path) {
  return project::has_hole(path.iri) || std::ranges::any_of(path.excluded, project::has_hole) ||
         std::ranges::any_of(path.parts, [](const PathExpr& part) { return has_hole(part); });
}

bool has_hole(const TriplePattern& triple) {
  return project::has_hole(triple.subject.term) || project::has_hole(triple.predicate.term) ||
         project::has_hole(triple.object.term);
}

bool has_hole(const Path& path) {
  return project::has_hole(path.subject.term) || project::has_hole(path.object.term) ||
         has_hole(path.path);
}

}  // namespace

HolePatterns::HolePatterns(Query& query, std::span<const sources::StandIn> stand_ins)
    : query_(query), stand_ins_(stand_ins) {
  // Without negation or counting, which terms a pattern names makes no difference to a proof.
  walk(query, [&](const Pattern& pattern) {
    is_positive_ &= pattern.as<LeftJoin>() == nullptr && pattern.as<Minus>() == nullptr &&
                    pattern.as<Group>() == nullptr &&
                    (pattern.as<Slice>() == nullptr || &pattern == query.root.get());
  });
  walk_expressions(query, [&](const Expr& part) { is_positive_ &= !part.pattern; });

  Scope scope;
  for (const TriplePattern& triple : query.construct_template) {
    for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
      if (slot->is_variable()) scope.variables.insert(slot->var);
    }
  }
  visit(*query.root, scope);
  close(scope);
  const auto written = std::ranges::count_if(stand_ins, [&](const sources::StandIn& each) {
    return each.role == Role::pattern && query.span.begin <= each.span.begin &&
           each.span.begin < query.span.end;
  });
  can_widen_ &= pattern_holes_ >= static_cast<std::size_t>(written);
}

bool HolePatterns::overlaps(Span span, Role role) const {
  return std::ranges::any_of(stand_ins_, [&](const sources::StandIn& each) {
    return each.role == role && each.span.begin < span.end && span.begin < each.span.end;
  });
}

void HolePatterns::visit(Pattern& pattern, Scope& scope) {
  if (auto* project = std::get_if<Project>(&pattern.node)) {
    Scope inner;
    for (const VarUse& use : project->variables) {
      scope.variables.insert(use.var);
      inner.variables.insert(use.var);
    }
    visit(*project->input, inner);
    // It would show variables that the text names only outside it.
    if (project->star && !inner.holes.empty() && &pattern != modifiers_of(*query_.root).project) {
      can_widen_ = false;
    }
    return close(inner);
  }
  note(pattern, scope);
  for_each_operand(pattern, [&](const Pattern& part) { visit(const_cast<Pattern&>(part), scope); });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) {
      if (part.op == Op::variable) scope.variables.insert(part.var);
      if (part.pattern) visit(*part.pattern, scope);
    });
  });
}

void HolePatterns::note(Pattern& pattern, Scope& scope) {
  std::vector<VarUse> own;
  for_each_binder(pattern, [&](VarUse use) {
    scope.variables.insert(use.var);
    own.push_back(use);
  });
  if (auto* bgp = std::get_if<Bgp>(&pattern.node)) {
    for (TriplePattern& triple : bgp->triples) {
      if (!is_positive_ && !triple.magic && has_hole(triple)) triples_.push_back(&triple);
    }
  } else if (const auto* path = pattern.as<Path>()) {
    if (has_hole(*path)) replace(pattern, std::move(own));
  } else if (const auto* values = pattern.as<Values>()) {
    if (own.empty() && overlaps(pattern.span, Role::pattern)) {
      scope.holes.push_back(&pattern);
    } else if (std::ranges::any_of(values->cells, project::has_hole)) {
      replace(pattern, std::move(own));
    }
  } else if (const auto* labels = pattern.as<Labels>()) {
    for (const LabelBinding& binding : labels->bindings) scope.variables.insert(binding.entity.var);
  } else if (auto* slice = std::get_if<Slice>(&pattern.node)) {
    if (!overlaps(pattern.span, Role::count)) return;
    can_widen_ &= &pattern == query_.root.get();
    if (slice->limit == 1U && modifiers_of(pattern).order == nullptr) limit_ = slice;
  }
}

void HolePatterns::close(const Scope& scope) {
  for (Pattern* hole : scope.holes) {
    ++pattern_holes_;
    std::vector<VarUse> variables;
    for (const VarId var : scope.variables) {
      if (query_.variables[var].origin == Variable::Origin::written) {
        variables.push_back({var, hole->span});
      }
    }
    replace(*hole, std::move(variables));
  }
}

void HolePatterns::replace(Pattern& pattern, std::vector<VarUse> variables) {
  if (variables.size() > most_variables) {
    can_widen_ = false;
    return;
  }
  replaced_.push_back(
      {&pattern, std::move(variables), static_cast<VarId>(query_.variables.size())});
  query_.variables.push_back({"row", Variable::Origin::path_step});
}

/// Any number of rows, in each of which each variable has any value or none.
PatternPtr HolePatterns::any_rows(const Replaced& replaced) {
  const Span span = replaced.pattern->span;
  const auto numbered = [&](auto node) {
    return std::make_unique<Pattern>(Pattern{std::move(node), span, query_.pattern_count++});
  };
  const auto fresh_name = [&] {
    return query_.terms->iri("urn:sparqlens:rows:" + std::to_string(query_.pattern_count));
  };
  const Slot name{fresh_name(), 0, span};
  PatternPtr rows = numbered(Bgp{{{name, name, {{}, replaced.row, span}, span, true}}});
  for (const VarUse& use : replaced.variables) {
    Expr value{
        .op = Op::extension, .id = query_.expression_count++, .span = span, .term = fresh_name()};
    value.args.push_back(
        {.op = Op::variable, .id = query_.expression_count++, .span = span, .var = replaced.row});
    rows = numbered(Extend{std::move(rows), use, std::move(value)});
  }
  return rows;
}

void HolePatterns::widen() {
  for (TriplePattern* triple : triples_) triple->magic = true;
  for (Replaced& each : replaced_) {
    each.written = std::exchange(each.pattern->node, std::move(any_rows(each)->node));
  }
  if (limit_ != nullptr) limit_->limit = large_limit;
  list_parts(query_);
}

void HolePatterns::restore() {
  for (TriplePattern* triple : triples_) triple->magic = false;
  for (Replaced& each : replaced_) {
    each.pattern->node = std::move(each.written);
    auto* values = std::get_if<Values>(&each.pattern->node);
    if (values == nullptr || !values->variables.empty()) continue;
    values->variables = each.variables;
    values->cells.resize(each.variables.size());
  }
  if (limit_ != nullptr) limit_->limit = 1;
  list_parts(query_);
}

}  // namespace sparqlens::project
