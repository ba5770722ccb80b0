#include "analyzer/engine/holes/hole_patterns.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/engine/holes/hole_terms.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::engine {
namespace {

using sources::Role;

/// Each variable that a hole may bind makes the tree one deeper.
constexpr std::size_t most_variables = 100;
/// A traversal that can fill this limit can fill any. Where rows are ranked, the hardest one is 1.
constexpr std::uint64_t large_limit = 1'000'000;

/// The ends of the groups that stand by themselves, and not as the body of OPTIONAL or the like.
std::set<std::uint32_t> ends_of_plain_groups(std::string_view text) {
  std::set<std::uint32_t> ends;
  std::vector<bool> open;
  Token last, before_last;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token token = tokens.take();
    if (token.text == "{") {
      open.push_back(!last.is("optional minus exists lateral") &&
                     !before_last.is("graph service silent values"));
    } else if (token.text == "}" && !open.empty()) {
      if (open.back()) ends.insert(token.span.end);
      open.pop_back();
    }
    before_last = std::exchange(last, token);
  }
  return ends;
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

HolePatterns::HolePatterns(const Query& query, std::string_view text,
                           std::span<const sources::StandIn> stand_ins)
    : query_(query), text_(text), stand_ins_(stand_ins) {
  if (overlaps(query.span, Role::pattern)) group_ends_ = ends_of_plain_groups(text);
  Scope scope;
  for (const TriplePattern& triple : query.construct_template) {
    for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
      if (slot->is_variable()) scope.variables.insert(slot->var);
    }
    // The stand-in for whole triples is a list.
    if (is_any_term(triple.object.term) && triple.predicate.term &&
        triple.predicate.term.text() == vocabulary::rdf_first)
      holes_ = rules::Holes::patterns;
  }
  visit(*query.root, scope);
  close(scope);
  const auto written = std::ranges::count_if(stand_ins, [&](const sources::StandIn& each) {
    return each.role == Role::pattern && query.span.begin <= each.span.begin &&
           each.span.begin < query.span.end;
  });
  if (pattern_holes_ < static_cast<std::size_t>(written)) give_up();
}

bool HolePatterns::overlaps(Span span, Role role) const {
  return std::ranges::any_of(stand_ins_, [&](const sources::StandIn& each) {
    return each.role == role && each.span.overlaps(span);
  });
}

/// A hole for a function or for a condition of HAVING may be an aggregate, and so make a grouping.
void HolePatterns::note_aggregates(const Pattern& pattern) {
  const auto* filter = pattern.as<Filter>();
  const bool is_having = filter != nullptr && filter->having;
  const bool is_column = pattern.as<Extend>() != nullptr &&
                         !Tokens(part_of(text_, pattern.span)).peek().is("bind let");
  if (!is_having && !is_column && pattern.as<OrderBy>() == nullptr) return;
  // An engine that takes a column without a name lets a term stand where DISTINCT may.
  if (const Expr* column = is_column ? &pattern.as<Extend>()->expression : nullptr;
      column != nullptr && is_any_term(column->term) &&
      !Tokens(text_.substr(column->span.end)).peek().is("as"))
    give_up();
  const Pattern* below = &pattern;
  while (is_having && (below == &pattern || below->as<Extend>() != nullptr))
    for_each_operand(*below, [&](const Pattern& input) { below = &input; });
  const bool may_group = is_having && below->as<Group>() == nullptr;
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) {
      if (is_any_term(part.term) && (part.op == Op::extension || may_group)) give_up();
    });
  });
}

void HolePatterns::note_unions(const Join& join) {
  for (std::size_t at = 1; at < join.operands.size(); ++at) {
    const auto follows_group = [&](const sources::StandIn& each) {
      // It may itself be followed by UNION.
      const std::uint32_t start = join.operands[at]->span.begin;
      if (each.role != Role::pattern || !each.span.contains({start, start + 1})) return false;
      const auto next = group_ends_.upper_bound(each.span.begin);
      return next != group_ends_.begin() &&
             Tokens(part_of(text_, {*std::prev(next), each.span.begin})).at_end();
    };
    if (std::ranges::any_of(stand_ins_, follows_group))
      before_union_.insert(join.operands[at - 1]->id);
  }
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
    const bool is_result =
        &pattern == modifiers_of(*query_.root).project && query_.form == Form::select;
    if (project->star && !inner.holes.empty() && !is_result) give_up();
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
  note_aggregates(pattern);
  if (const auto* join = pattern.as<Join>()) {
    if (!group_ends_.empty()) note_unions(*join);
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
    if (&pattern != query_.root.get()) return give_up();
    widens_limit_ = slice->limit == 1U &&
                    (modifiers_of(pattern).order == nullptr ||
                     !analysis::order_matters(pattern, analysis::Facts(query_, Logic::standard)));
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
    give_up();
  } else {
    replaced_.emplace(pattern.id, std::move(variables));
  }
}

void HolePatterns::allow_unions(QueryDraft& copy) const {
  walk(*copy.root, [&](Pattern& pattern) {
    auto* join = std::get_if<Join>(&pattern.node);
    if (join == nullptr) return;
    for (PatternPtr& group : join->operands) {
      if (!is_before_union(group->id)) continue;
      const Span span = group->span;
      Union either;
      either.branches.push_back(std::move(group));
      either.branches.push_back(
          std::make_unique<Pattern>(Pattern{Bgp{}, {span.end, span.end}, copy.pattern_count++}));
      group = std::make_unique<Pattern>(Pattern{std::move(either), span, copy.pattern_count++});
    }
  });
}

void HolePatterns::widen(QueryDraft& copy) const {
  walk(*copy.root, [&](Pattern& pattern) {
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
