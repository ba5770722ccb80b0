#include "analyzer/engine/holes/hole_patterns.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/engine/holes/hole_terms.h"

namespace sparqlens::engine {
namespace {

using sources::Role;

/// Each variable that a hole may bind makes the tree one deeper.
constexpr std::size_t most_variables = 100;
/// A traversal that can fill this limit can fill any. With ORDER BY, the hardest one is 1.
constexpr std::uint64_t large_limit = 1'000'000;

bool holds_hole(const PathExpr& path) {
  return has_hole(path.iri) || std::ranges::any_of(path.excluded, has_hole) ||
         std::ranges::any_of(path.parts, [](const PathExpr& part) { return holds_hole(part); });
}

bool holds_hole(const TriplePattern& triple) {
  return has_hole(triple.subject.term) || has_hole(triple.predicate.term) ||
         has_hole(triple.object.term);
}

bool holds_hole(const Path& path) {
  return has_hole(path.subject.term) || has_hole(path.object.term) || holds_hole(path.path);
}

/// Any number of rows, in each of which each variable has any value or none.
PatternPtr any_rows(QueryDraft& query, Span span, const std::vector<VarUse>& variables) {
  const auto numbered = [&](auto node) {
    return std::make_unique<Pattern>(Pattern{std::move(node), span, query.pattern_count++});
  };
  const auto fresh_name = [&] {
    return query.terms->iri("urn:sparqlens:rows:" + std::to_string(query.pattern_count));
  };
  // It tells the rows apart.
  const auto row = static_cast<VarId>(query.variables.size());
  query.variables.push_back({"row", Variable::Origin::path_step});
  const Slot name{fresh_name(), 0, span};
  PatternPtr rows = numbered(Bgp{{{name, name, {{}, row, span}, span, true}}});
  for (const VarUse& use : variables) {
    Expr value{
        .op = Op::extension, .id = query.expression_count++, .span = span, .term = fresh_name()};
    value.args.push_back(
        {.op = Op::variable, .id = query.expression_count++, .span = span, .var = row});
    rows = numbered(Extend{std::move(rows), use, std::move(value)});
  }
  return rows;
}

}  // namespace

HolePatterns::HolePatterns(const Query& query, std::span<const sources::StandIn> stand_ins)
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
    return each.role == role && each.span.overlaps(span);
  });
}

void HolePatterns::visit(const Pattern& pattern, Scope& scope) {
  if (const auto* project = pattern.as<Project>()) {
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
  for_each_operand(pattern, [&](const Pattern& part) { visit(part, scope); });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) {
      if (part.op == Op::variable) scope.variables.insert(part.var);
      if (part.pattern) visit(*part.pattern, scope);
    });
  });
}

void HolePatterns::note(const Pattern& pattern, Scope& scope) {
  std::vector<VarUse> own;
  for_each_binder(pattern, [&](VarUse use) {
    scope.variables.insert(use.var);
    own.push_back(use);
  });
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (std::size_t at = 0; !is_positive_ && at < bgp->triples.size(); ++at) {
      if (!bgp->triples[at].magic && holds_hole(bgp->triples[at])) triples_.emplace(pattern.id, at);
    }
  } else if (const auto* path = pattern.as<Path>()) {
    if (holds_hole(*path)) replace(pattern, std::move(own));
  } else if (const auto* values = pattern.as<Values>()) {
    if (own.empty() && overlaps(pattern.span, Role::pattern)) {
      scope.holes.push_back(&pattern);
    } else if (std::ranges::any_of(values->cells, has_hole)) {
      replace(pattern, std::move(own));
    }
  } else if (const auto* labels = pattern.as<Labels>()) {
    for (const LabelBinding& binding : labels->bindings) scope.variables.insert(binding.entity.var);
  } else if (const auto* slice = pattern.as<Slice>()) {
    if (!overlaps(pattern.span, Role::count)) return;
    can_widen_ &= &pattern == query_.root.get();
    widens_limit_ |= &pattern == query_.root.get() && slice->limit == 1U &&
                     modifiers_of(pattern).order == nullptr;
  }
}

void HolePatterns::close(const Scope& scope) {
  for (const Pattern* hole : scope.holes) {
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

void HolePatterns::replace(const Pattern& pattern, std::vector<VarUse> variables) {
  if (variables.size() > most_variables) {
    can_widen_ = false;
  } else {
    replaced_.emplace(pattern.id, std::move(variables));
  }
}

void HolePatterns::widen(QueryDraft& copy) const {
  walk(*copy.root, [&](Pattern& pattern) {
    for (auto [at, end] = triples_.equal_range(pattern.id); at != end; ++at) {
      std::get<Bgp>(pattern.node).triples[at->second].magic = true;
    }
    if (const auto found = replaced_.find(pattern.id); found != replaced_.end()) {
      pattern.node = std::move(any_rows(copy, pattern.span, found->second)->node);
    }
  });
  if (widens_limit_) std::get<Slice>(copy.root->node).limit = large_limit;
}

void HolePatterns::open(QueryDraft& copy) const {
  walk(*copy.root, [&](Pattern& pattern) {
    auto* values = std::get_if<Values>(&pattern.node);
    if (values == nullptr || !values->variables.empty() || !replaced_.contains(pattern.id)) return;
    values->variables = replaced_.at(pattern.id);
    values->cells.resize(values->variables.size());
  });
}

}  // namespace sparqlens::engine
