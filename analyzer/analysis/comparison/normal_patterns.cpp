#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/comparison/normaliser.h"
#include "analyzer/analysis/properties/embedding.h"
#include "analyzer/text/words.h"

namespace sparqlens::analysis::normal {

namespace {

/// A larger table is only compared as a whole.
constexpr std::size_t most_listed_rows = 64;

std::string label_of(const PathExpr& path) {
  return fmt::format("{}:{}[{}]({})", static_cast<int>(path.op), path.iri.id(),
                     joined(path.excluded, " ", id_of), joined(path.parts, " ", label_of));
}

/// Whether nothing stands before it, and it holds only triples and paths.
bool is_leading(const LeftJoin& optional) {
  const auto* left = optional.left->as<Bgp>();
  bool is_plain = left != nullptr && left->triples.empty() && optional.conditions.empty();
  walk(*optional.right, [&](const Pattern& part) {
    is_plain = is_plain && (part.as<Bgp>() != nullptr || part.as<Path>() != nullptr ||
                            part.as<Join>() != nullptr);
  });
  return is_plain;
}

/// How many calls before this one see the same solution, and so the same node for a label in BNODE.
std::size_t volatile_on_same_row(const Pattern& pattern) {
  bool has_label = false;
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& call) { has_label |= call.op == Op::bnode && !call.args.empty(); });
  });
  std::size_t count = 0;
  for (const Pattern* at = &pattern; has_label && at != nullptr;) {
    count += calls_volatile(*at) ? 1 : 0;
    const auto* extend = at->as<Extend>();
    const auto* filter = at->as<Filter>();
    at = extend != nullptr   ? extend->input.get()
         : filter != nullptr ? filter->input.get()
                             : nullptr;
  }
  return count;
}

}  // namespace

Bindings Normaliser::rows(const Pattern& pattern) {
  const auto own_rows = [&] {
    return pattern.visit([&](const auto& node) { return rows(node, pattern); });
  };
  if (!calls_volatile(pattern)) return own_rows();
  return opaque(choice(fmt::format("volatile after {}", volatile_on_same_row(pattern))), true,
                [&] { return exported(own_rows()); });
}

Ref Normaliser::place(const Slot& slot, Bindings& row) {
  if (!slot.is_variable()) return {slot.term};
  const auto [entry, is_new] = row.try_emplace(slot.var);
  if (is_new) entry->second = substituted(slot.var, {form_.fresh(), true});
  return entry->second.ref;
}

Binding Normaliser::substituted(VarId var, Binding own) {
  const auto outer = outer_.find(var);
  if (outer == outer_.end()) return own;
  Bindings both{{var, own}};
  form_.join(both, {*outer});
  return both[var];
}

Bindings Normaliser::rows(const Bgp& bgp, const Pattern&) {
  Bindings row;
  // The triples that an engine computes depend on each other, and on their order.
  Bindings computed;
  Node magic{.kind = Kind::relation, .label = "magic"};
  for (const TriplePattern& triple : bgp.triples) {
    if (!triple.magic) {
      form_.add(Kind::triple, {graph_, place(triple.subject, row), place(triple.predicate, row),
                               place(triple.object, row)});
      continue;
    }
    for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
      if (slot->is_variable() && !computed.contains(slot->var))
        computed[slot->var] = {form_.fresh()};
      magic.args.push_back(leaf(cell(*slot, computed)));
    }
  }
  if (magic.args.empty()) return row;
  magic.args.push_back(leaf(graph_));
  form_.add(std::move(magic));
  for (auto& [var, binding] : computed) binding = substituted(var, binding);
  form_.join(row, computed);
  return row;
}

Bindings Normaliser::rows(const Path& path, const Pattern&) {
  Bindings row;
  const auto end = [&](const Slot& slot) {
    return End{place(slot, row), !slot.is_variable()         ? Node::Anchor::constant
                                 : outer_.contains(slot.var) ? Node::Anchor::substituted
                                                             : Node::Anchor::none};
  };
  const End from = end(path.subject);
  connect(path.path, from, end(path.object));
  return row;
}

void Normaliser::connect(const PathExpr& path, End from, End to) {
  switch (path.op) {
    case PathOp::link: return form_.add(Kind::triple, {graph_, from.ref, {path.iri}, to.ref});
    case PathOp::inverse: return connect(path.parts.front(), to, from);
    case PathOp::alternative:
      return one_of(path.parts.size(), [&](std::size_t at) { connect(path.parts[at], from, to); });
    case PathOp::sequence:
      for (const PathExpr& part : path.parts) {
        const End next = &part == &path.parts.back() ? to : End{form_.fresh()};
        connect(part, std::exchange(from, next), next);
      }
      return;
    default:
      form_.add({.kind = Kind::path,
                 .args = {leaf(graph_), leaf(from.ref), leaf(to.ref)},
                 .label = label_of(path),
                 .path = &path,
                 .anchor = std::max(from.anchor, to.anchor)});
  }
}

Bindings Normaliser::rows(const Join& join, const Pattern&) {
  Bindings row;
  for (const PatternPtr& operand : join.operands) form_.join(row, rows(*operand));
  return row;
}

Bindings Normaliser::united(const std::set<VarId>& variables, std::size_t count,
                            const std::function<Bindings(std::size_t)>& branch) {
  Bindings row;
  for (const VarId var : variables) row[var] = {form_.fresh(), true};
  one_of(count, [&](std::size_t at) {
    Bindings own = branch(at);
    for (auto& [var, binding] : row) {
      form_.add(Kind::same, {binding.ref, own[var].ref});
      binding.is_always_bound = binding.is_always_bound && own[var].is_always_bound;
    }
  });
  return row;
}

Bindings Normaliser::rows(const Union& node, const Pattern& pattern) {
  std::set<VarId> variables;
  collect_bindable(pattern, variables);
  return united(variables, node.branches.size(),
                [&](std::size_t at) { return rows(*node.branches[at]); });
}

void Normaliser::collect_bindable(const Pattern& pattern, std::set<VarId>& variables) {
  for_each_binder(pattern, [&](VarUse use) { variables.insert(use.var); });
  if (const auto* project = pattern.as<Project>()) {
    for (const VarUse& use : project->variables) variables.insert(use.var);
  } else if (const auto* minus = pattern.as<Minus>()) {
    collect_bindable(*minus->left, variables);
  } else {
    for_each_operand(pattern, [&](const Pattern& part) { collect_bindable(part, variables); });
  }
}

Bindings Normaliser::rows(const Values& values, const Pattern&) {
  const std::size_t width = values.variables.size();
  const auto row_at = [&](std::size_t at) {
    return std::span(values.cells).subspan(at * width, width);
  };
  if (values.row_count <= most_listed_rows) {
    std::set<VarId> variables;
    for (const VarUse& use : values.variables) variables.insert(use.var);
    return united(variables, values.row_count, [&](std::size_t at) {
      Bindings row;
      for (std::size_t column = 0; column < width; ++column) {
        const Term term = row_at(at)[column];
        row[values.variables[column].var] = {{term}, !!term};
      }
      return row;
    });
  }
  std::vector<std::string> lines(values.row_count);
  for (std::size_t at = 0; at < lines.size(); ++at) lines[at] = joined(row_at(at), " ", id_of);
  std::ranges::sort(lines);
  Node table{.kind = Kind::relation, .label = joined(lines, ",")};
  const bool is_full = std::ranges::count(values.cells, Term()) == 0;
  Bindings row;
  for (const VarUse& use : values.variables) {
    table.args.push_back(leaf((row[use.var] = {form_.fresh(), is_full}).ref));
  }
  form_.add(std::move(table));
  return row;
}

Bindings Normaliser::rows(const LeftJoin& node, const Pattern&) {
  if (joins_leading_ && is_leading(node) && outer_.empty() && graph_.var == 0) {
    joined_.emplace_back(graph_, node.right.get());
    return rows(*node.right);
  }
  Bindings row = rows(*node.left);
  if (outer_.empty() && repeats_earlier(node, side_.prepared.facts)) return row;
  Bindings added;
  form_.add(around(Kind::optional, form_.block([&] {
    const Bindings right = rows(*node.right);
    Bindings both = row;
    form_.join(both, right);
    for (const Expr& condition : node.conditions) require(condition, both);
    for (const auto& [var, binding] : right) {
      const auto left = row.find(var);
      if (left == row.end() || !left->second.is_always_bound)
        added[var] = {form_.output(leaf(binding.ref))};
    }
  })));
  for (const auto& [var, binding] : added) {
    const auto [left, is_new] = row.emplace(var, binding);
    if (!is_new)
      left->second.ref =
          form_.value_of(call(Op::coalesce, {leaf(left->second.ref), leaf(binding.ref)}));
  }
  return row;
}

Bindings Normaliser::rows(const Minus& minus, const Pattern&) {
  Bindings row = rows(*minus.left);
  bool shares = false;
  Node body = test_block([&] {
    std::vector<Node> overlaps;
    bool always_overlaps = false;
    Bindings shared;
    for (const auto& [var, right] : rows(*minus.right)) {
      const auto left = row.find(var);
      if (left == row.end()) continue;
      shares = true;
      always_overlaps = always_overlaps || (left->second.is_always_bound && right.is_always_bound);
      form_.join(shared, {*left});
      form_.join(shared, {{var, right}});
      overlaps.push_back(call(Op::same_term, {leaf(left->second.ref), leaf(right.ref)}));
    }
    if (!always_overlaps) form_.add(around(Kind::holds, call(Op::logical_or, std::move(overlaps))));
  });
  if (shares) form_.add(around(Kind::absent, std::move(body)));
  return row;
}

Bindings Normaliser::rows(const Filter& filter, const Pattern&) {
  Bindings row = rows(*filter.input);
  for (const Expr& condition : filter.conditions) require(condition, row);
  return row;
}

Bindings Normaliser::rows(const Extend& extend, const Pattern&) {
  Bindings row = rows(*extend.input);
  const VarId target = extend.target.var;
  form_.join(row, {{target, substituted(target, binding_of(extend.expression, row))}});
  return row;
}

Bindings Normaliser::rows(const Graph& graph, const Pattern&) {
  const auto in_graph = [&] {
    Bindings row;
    const Ref outside = std::exchange(graph_, place(graph.name, row));
    form_.add(Kind::graph, {graph_});
    form_.join(row, rows(*graph.input));
    graph_ = outside;
    return row;
  };
  if (!graph.silent && !graph.vendor) return in_graph();
  Bindings row = opaque(
      graph.silent ? choice("silent") : "vendor", true, [&] { return exported(in_graph()); },
      false);
  for (auto& entry : row) entry.second.is_always_bound = false;
  return row;
}

Bindings Normaliser::rows(const Labels& labels, const Pattern&) {
  Bindings row = rows(*labels.input);
  for (const LabelBinding& binding : labels.bindings) {
    Node label = call(Op::extension, {leaf(lookup(binding.entity.var, row).ref)},
                      fmt::format("label {} {}", binding.predicate.id(), labels.parameters));
    const auto [entry, is_new] = row.try_emplace(binding.label.var);
    if (entry->second.is_always_bound) continue;
    entry->second.ref =
        form_.value_of(is_new ? std::move(label)
                              : call(Op::coalesce, {leaf(entry->second.ref), std::move(label)}));
  }
  return row;
}

}  // namespace sparqlens::analysis::normal
