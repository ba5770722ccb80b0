#include "analyzer/analysis/proofs/normal_form.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "analyzer/algebra/print.h"
#include "analyzer/analysis/proofs/embedding.h"
#include "analyzer/analysis/proofs/form_builder.h"
#include "analyzer/analysis/proofs/mentions.h"
#include "analyzer/smt/encode/substitution.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/words.h"

namespace sparqlens::analysis::normal {

namespace {

using Kind = Node::Kind;

/// A larger table is only compared as a whole.
constexpr std::size_t most_listed_rows = 64;

std::string id_of(Term term) { return std::to_string(term.id()); }

std::string label_of(const PathExpr& path) {
  return fmt::format("{}:{}[{}]({})", static_cast<int>(path.op), path.iri.id(),
                     joined(path.excluded, " ", id_of), joined(path.parts, " ", label_of));
}

/// Whether two calls with the same arguments may give different values.
bool is_volatile(const Expr& call) {
  if (call.op != Op::extension) {
    return call.op == Op::rand || call.op == Op::uuid || call.op == Op::struuid ||
           call.op == Op::bnode;
  }
  const std::string name =
      lowered(call.term.text().substr(call.term.text().find_last_of("/#:") + 1));
  return call.args.empty() || contains(name, "rand") || contains(name, "rnd") ||
         contains(name, "uuid");
}

bool calls_volatile(const Pattern& pattern) {
  bool found = false;
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) { found = found || is_volatile(part); });
  });
  return found;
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

bool sees_duplicates(const Aggregate& aggregate) {
  const bool picks = aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max ||
                     aggregate.op == AggregateOp::sample;
  return !aggregate.argument || (!aggregate.distinct && !picks);
}

class Normaliser {
 public:
  Normaliser(const Side& side, bool joins_leading)
      : side_(side), query_(side.query()), joins_leading_(joins_leading) {}

  NormalForm run(Reading reading) {
    counts_ = reading == Reading::bag;
    Node root = form_.block([&] {
      const Modifiers& top = side_.subject.top;
      const auto solutions = [&] {
        if (reading == Reading::sequence) return sequence(top, "sequence");
        return rows(top.project != nullptr ? *top.project : *top.body);
      };
      std::map<std::string, Ref> cells = result(solutions);
      for (const auto& [graph, body] : joined_) {
        graph_ = graph;
        rows(*body);
      }
      for (std::size_t at = 0; at < side_.columns.size(); ++at) {
        form_.add(Kind::output, {cells[side_.columns[at]]}, fmt::format("column {}", at));
      }
    });
    NormalForm form = form_.finish(std::move(root), counts_);
    form.has_stand_ins = !query_.stand_ins.empty();
    form.is_narrowed = !joined_.empty();
    return form;
  }

 private:
  using Fill = std::function<Bindings()>;

  // The query's form.

  std::map<std::string, Ref> result(const Fill& solutions) {
    std::map<std::string, Ref> cells;
    if (query_.form == Form::select || query_.form == Form::ask) {
      for (const auto& [var, binding] : solutions())
        cells[query_.variables[var].name] = binding.ref;
      return query_.form == Form::select ? cells : std::map<std::string, Ref>();
    }
    const std::array triple{form_.fresh(), form_.fresh(), form_.fresh()};
    if (query_.form == Form::describe) {
      describe(triple, solutions);
    } else {
      construct(triple, solutions);
    }
    return {{"s", triple[0]}, {"p", triple[1]}, {"o", triple[2]}};
  }

  static Ref cell(const Slot& slot, const Bindings& row) {
    const auto found = slot.is_variable() ? row.find(slot.var) : row.end();
    return found != row.end() ? found->second.ref : Ref{slot.term};
  }

  void describe(const std::array<Ref, 3>& triple, const Fill& solutions) {
    form_.add(Kind::triple, {Ref(), triple[0], triple[1], triple[2]});
    std::vector<Slot> variables;
    std::vector<Slot> listed;
    for (const Slot& slot : query_.described)
      (slot.is_variable() ? variables : listed).push_back(slot);
    one_of(listed.size() + (variables.empty() ? 0 : 1), [&](std::size_t at) {
      if (at < listed.size()) return form_.add(Kind::same, {triple[0], {listed[at].term}});
      const Bindings row = solutions();
      one_of(variables.size(), [&](std::size_t one) {
        form_.add(Kind::same, {triple[0], cell(variables[one], row)});
      });
    });
  }

  void construct(const std::array<Ref, 3>& triple, const Fill& solutions) {
    const std::vector<TriplePattern>& patterns = query_.construct_template;
    if (!side_.subject.mints_in_template) {
      const Bindings row = solutions();
      one_of(patterns.size(), [&](std::size_t at) {
        form_.add(Kind::same, {triple[0], cell(patterns[at].subject, row)});
        form_.add(Kind::same, {triple[1], cell(patterns[at].predicate, row)});
        form_.add(Kind::same, {triple[2], cell(patterns[at].object, row)});
      });
      form_.add(Kind::relation, {triple[0], triple[1], triple[2]}, "valid triple");
      return;
    }
    opaque(
        "new blank nodes", true,
        [&] {
          const Bindings row = solutions();
          std::map<Term, Ref> minted;
          const auto place = [&](const Slot& slot) {
            if (!slot.term.is_blank()) return cell(slot, row);
            const auto [entry, is_new] = minted.try_emplace(slot.term);
            if (is_new) form_.add(Kind::output, {entry->second = form_.fresh()}, "new");
            return entry->second;
          };
          for (const TriplePattern& one : patterns) {
            form_.add(Kind::output, {place(one.subject), place(one.predicate), place(one.object)},
                      "template");
          }
          form_.add(Kind::output, {triple[0], triple[1], triple[2]}, "built");
          return Bindings();
        },
        false);
  }

  // Blocks within blocks.

  void one_of(std::size_t count, const std::function<void(std::size_t)>& fill) {
    if (count == 1) return fill(0);
    Node either{.kind = Kind::either};
    either.args.reserve(count);
    for (std::size_t at = 0; at < count; ++at)
      either.args.push_back(form_.block([&] { fill(at); }));
    form_.add(std::move(either));
  }

  /// An operator that we do not look into. `fill` gives what its outputs bind.
  Bindings opaque(std::string label, bool counts, const Fill& fill, bool has_member = true) {
    Bindings found;
    const bool counted = std::exchange(counts_, counts);
    Node block = form_.block([&] { found = fill(); });
    counts_ = counted;
    Node part = around(counts ? Kind::of_bag : Kind::of_set, std::move(block), std::move(label));
    part.has_member = has_member;
    form_.add(std::move(part));
    return found;
  }

  Bindings exported(Bindings row) {
    for (auto& entry : row) entry.second.ref = form_.output(leaf(entry.second.ref));
    return row;
  }

  /// The engine may choose here. The n-th choice of one query stands only for the n-th of the
  /// other.
  std::string choice(std::string_view what) {
    return fmt::format("{} {} at depth {}", what, ++choice_count_, test_depth_);
  }

  Node test_block(const std::function<void()>& fill) {
    const bool counted = std::exchange(counts_, false);
    Node block = form_.block(fill);
    counts_ = counted;
    return block;
  }

  // Patterns.

  Bindings rows(const Pattern& pattern) {
    const auto own_rows = [&] {
      return std::visit([&](const auto& node) { return rows(node, pattern); }, pattern.node);
    };
    if (!calls_volatile(pattern)) return own_rows();
    return opaque(choice("volatile"), true, [&] { return exported(own_rows()); });
  }

  /// The term of a place, which a solution always binds.
  Ref place(const Slot& slot, Bindings& row) {
    if (!slot.is_variable()) return {slot.term};
    const auto [entry, is_new] = row.try_emplace(slot.var);
    if (is_new) entry->second = substituted(slot.var, {form_.fresh(), true});
    return entry->second.ref;
  }

  Binding substituted(VarId var, Binding own) {
    const auto outer = outer_.find(var);
    if (outer == outer_.end()) return own;
    Bindings both{{var, own}};
    form_.join(both, {*outer});
    return both[var];
  }

  Bindings rows(const Bgp& bgp, const Pattern&) {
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

  struct End {
    Ref ref;
    Node::Anchor anchor = Node::Anchor::none;
  };

  Bindings rows(const Path& path, const Pattern&) {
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

  void connect(const PathExpr& path, End from, End to) {
    switch (path.op) {
      case PathOp::link: return form_.add(Kind::triple, {graph_, from.ref, {path.iri}, to.ref});
      case PathOp::inverse: return connect(path.parts.front(), to, from);
      case PathOp::alternative:
        return one_of(path.parts.size(),
                      [&](std::size_t at) { connect(path.parts[at], from, to); });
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

  Bindings rows(const Join& join, const Pattern&) {
    Bindings row;
    for (const PatternPtr& operand : join.operands) form_.join(row, rows(*operand));
    return row;
  }

  /// `branch` gives the bindings of each alternative; `variables` are all that any may bind.
  Bindings united(const std::set<VarId>& variables, std::size_t count,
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

  Bindings rows(const Union& node, const Pattern& pattern) {
    std::set<VarId> variables;
    collect_bindable(pattern, variables);
    return united(variables, node.branches.size(),
                  [&](std::size_t at) { return rows(*node.branches[at]); });
  }

  static void collect_bindable(const Pattern& pattern, std::set<VarId>& variables) {
    for_each_binder(pattern, [&](VarUse use) { variables.insert(use.var); });
    if (const auto* project = pattern.as<Project>()) {
      for (const VarUse& use : project->variables) variables.insert(use.var);
    } else if (const auto* minus = pattern.as<Minus>()) {
      collect_bindable(*minus->left, variables);
    } else {
      for_each_operand(pattern, [&](const Pattern& part) { collect_bindable(part, variables); });
    }
  }

  Bindings rows(const Values& values, const Pattern&) {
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

  Bindings rows(const LeftJoin& node, const Pattern&) {
    if (joins_leading_ && is_leading(node) && outer_.empty() && graph_.var == 0) {
      joined_.emplace_back(graph_, node.right.get());
      return rows(*node.right);
    }
    Bindings row = rows(*node.left);
    if (outer_.empty() && repeats_earlier(node, side_.subject.facts)) return row;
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

  Bindings rows(const Minus& minus, const Pattern&) {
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
        always_overlaps =
            always_overlaps || (left->second.is_always_bound && right.is_always_bound);
        form_.join(shared, {*left});
        form_.join(shared, {{var, right}});
        overlaps.push_back(call(Op::same_term, {leaf(left->second.ref), leaf(right.ref)}));
      }
      if (!always_overlaps)
        form_.add(around(Kind::holds, call(Op::logical_or, std::move(overlaps))));
    });
    if (shares) form_.add(around(Kind::absent, std::move(body)));
    return row;
  }

  Bindings rows(const Filter& filter, const Pattern&) {
    Bindings row = rows(*filter.input);
    for (const Expr& condition : filter.conditions) require(condition, row);
    return row;
  }

  Bindings rows(const Extend& extend, const Pattern&) {
    Bindings row = rows(*extend.input);
    form_.join(row, {{extend.target.var, binding_of(extend.expression, row)}});
    return row;
  }

  Bindings rows(const Graph& graph, const Pattern&) {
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

  Bindings rows(const Labels& labels, const Pattern&) {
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

  Bindings rows(const Group& group, const Pattern& pattern) {
    const bool chooses = std::ranges::any_of(group.aggregates, [](const Aggregate& aggregate) {
      return aggregate.op >= AggregateOp::sample;
    });
    const bool counts =
        std::ranges::any_of(group.aggregates, sees_duplicates) || calls_volatile(pattern);
    return opaque(
        chooses ? choice("group") : "group", counts,
        [&] {
          Bindings member = rows(*group.input);
          Bindings row;
          for (const GroupKey& key : group.keys) {
            const Binding value = binding_of(key.expression, member);
            if (value.ref != Ref()) member[key.result] = value;
            row[key.result] = {form_.output(leaf(value.ref), std::string(key_label)),
                               value.is_always_bound};
          }
          for (const Aggregate& aggregate : group.aggregates)
            row[aggregate.result] = {output(aggregate, member)};
          return row;
        },
        !group.keys.empty());
  }

  Ref output(const Aggregate& aggregate, const Bindings& member) {
    Node argument =
        aggregate.argument ? value(*aggregate.argument, member) : call(Op::logical_and, {}, "*");
    for (const auto& [var, binding] : member) {
      const bool is_written = query_.variables[var].origin == Variable::Origin::written;
      if (!aggregate.argument && aggregate.distinct && is_written)
        argument.args.push_back(leaf(binding.ref));
    }
    return form_.output(
        std::move(argument),
        fmt::format("{} {} {} {}", aggregate_name(aggregate.op), aggregate.function.id(),
                    aggregate.distinct, aggregate.separator));
  }

  Bindings rows(const OrderBy& order, const Pattern&) { return rows(*order.input); }

  static Bindings projected(Bindings row, const Pattern* project) {
    if (project == nullptr) return row;
    Bindings kept;
    for (const VarUse& use : project->as<Project>()->variables) kept.insert(row.extract(use.var));
    return kept;
  }

  Bindings rows(const Project& project, const Pattern& pattern) {
    return projected(rows(*project.input), &pattern);
  }

  Bindings rows(const Distinct& distinct, const Pattern&) {
    if (!counts_) return rows(*distinct.input);
    return opaque(distinct.reduced ? choice("reduced") : "distinct", distinct.reduced,
                  [&] { return exported(rows(*distinct.input)); });
  }

  Bindings rows(const Slice& slice, const Pattern& pattern) {
    return sequence(modifiers_of(pattern), choice(fmt::format("slice {} {}", slice.offset,
                                                              slice.limit.value_or(UINT64_MAX))));
  }

  Bindings sequence(const Modifiers& modifiers, std::string label) {
    const auto* distinct =
        modifiers.distinct != nullptr ? modifiers.distinct->as<Distinct>() : nullptr;
    if (distinct != nullptr) label += distinct->reduced ? " reduced" : " distinct";
    const bool counts = distinct == nullptr || distinct->reduced ||
                        (modifiers.order != nullptr && calls_volatile(*modifiers.order));
    return opaque(std::move(label), counts, [&] {
      const Bindings row = rows(*modifiers.body);
      if (modifiers.order != nullptr) {
        std::size_t rank = 0;
        for (const OrderKey& key : modifiers.order->as<OrderBy>()->keys) {
          form_.add(around(Kind::output, value(key.expression, row),
                           fmt::format("order {} {}", ++rank, key.descending)));
        }
      }
      return exported(shown(projected(row, modifiers.project), modifiers));
    });
  }

  /// A CONSTRUCT has no projection, and reads only the variables of its template.
  Bindings shown(Bindings row, const Modifiers& modifiers) const {
    if (modifiers.body != side_.subject.top.body) return row;
    std::erase_if(row, [&](const auto& entry) {
      return std::ranges::count(side_.subject.shown, entry.first) == 0;
    });
    return row;
  }

  // Expressions.

  Binding lookup(VarId var, const Bindings& row) {
    const auto own = row.find(var);
    const auto outer = outer_.find(var);
    if (own == row.end()) return outer != outer_.end() ? outer->second : Binding();
    if (outer == outer_.end() || own->second.is_always_bound) return own->second;
    if (outer->second.is_always_bound) return outer->second;
    return {form_.value_of(call(Op::coalesce, {leaf(outer->second.ref), leaf(own->second.ref)}))};
  }

  Binding binding_of(const Expr& expression, const Bindings& row) {
    if (expression.op == Op::variable) return lookup(expression.var, row);
    return {form_.value_of(value(expression, row)), expression.op == Op::constant};
  }

  void require(const Expr& condition, const Bindings& row) {
    const bool is_negated = condition.op == Op::logical_not;
    const Expr& test = is_negated ? condition.args[0] : condition;
    if (condition.op == Op::logical_and) {
      for (const Expr& part : condition.args) require(part, row);
    } else if (!test.pattern || is_disputed(*test.pattern, row)) {
      if (!requires_same(condition, row)) form_.add(around(Kind::holds, value(condition, row)));
    } else if ((test.op == Op::not_exists) != is_negated) {
      form_.add(around(Kind::absent, test_block([&] { match(*test.pattern, row); })));
    } else if (counts_) {
      form_.add(around(Kind::holds, exists(*test.pattern, row)));
    } else {
      match(*test.pattern, row);
    }
  }

  /// sameTerm, and `=` with an IRI, are equations where both sides are bound.
  bool requires_same(const Expr& condition, const Bindings& row) {
    if (condition.op != Op::equal && condition.op != Op::same_term) return false;
    const auto is_plain = [](const Expr& side) {
      return side.op == Op::variable || side.op == Op::constant;
    };
    if (!std::ranges::all_of(condition.args, is_plain)) return false;
    const Binding left = binding_of(condition.args[0], row);
    const Binding right = binding_of(condition.args[1], row);
    const bool by_term =
        condition.op == Op::same_term || left.ref.term.is_iri() || right.ref.term.is_iri();
    if (!by_term || !left.is_always_bound || !right.is_always_bound) return false;
    form_.add(Kind::same, {left.ref, right.ref});
    return true;
  }

  Bindings visible(const Pattern& body, const Bindings& row) {
    Bindings seen;
    for_each_mention(body, [&](VarId var) {
      if (!seen.contains(var) && (row.contains(var) || outer_.contains(var)))
        seen[var] = lookup(var, row);
    });
    return seen;
  }

  bool is_disputed(const Pattern& body, const Bindings& row) const {
    std::vector<VarId> variables;
    for (const Bindings* scope : {&row, &outer_}) {
      for (const auto& entry : *scope) variables.push_back(entry.first);
    }
    return smt::is_disputed(body, variables, query_);
  }

  void match(const Pattern& body, const Bindings& row) {
    Bindings outside = std::exchange(outer_, visible(body, row));
    ++test_depth_;
    rows(body);
    --test_depth_;
    outer_ = std::move(outside);
  }

  Node exists(const Pattern& body, const Bindings& row) {
    if (!is_disputed(body, row)) return call(Op::exists, {test_block([&] { match(body, row); })});
    // Engines differ on it, so it is only some function of the variables that it names.
    std::set<std::string_view> names;
    for_each_mention(body, [&](VarId var) { names.insert(query_.variables[var].name); });
    std::map<std::string_view, Ref> named;
    for (const Bindings* scope : {&row, &std::as_const(outer_)}) {
      for (const auto& entry : *scope) {
        const std::string& name = query_.variables[entry.first].name;
        if (names.contains(name)) named[name] = lookup(entry.first, row).ref;
      }
    }
    const Bindings outside = std::exchange(outer_, {});
    Node test =
        call(Op::extension, {leaf(graph_)}, choice("disputed") + print_pattern(query_, body));
    test.args.push_back(test_block([&] { rows(body); }));
    outer_ = outside;
    for (const auto& [name, ref] : named)
      test.args.push_back(call(Op::variable, {leaf(ref)}, std::string(name)));
    return test;
  }

  Node value(const Expr& expression, const Bindings& row) {
    switch (expression.op) {
      case Op::constant: return leaf({expression.term});
      case Op::variable: return leaf(lookup(expression.var, row).ref);
      case Op::exists: return exists(*expression.pattern, row);
      case Op::not_exists: return call(Op::logical_not, {exists(*expression.pattern, row)});
      default: break;
    }
    // IRI() resolves against the base.
    Node made =
        call(expression.op, {}, expression.op == Op::iri ? query_.base : id_of(expression.term));
    made.args.reserve(expression.args.size());
    for (const Expr& argument : expression.args) made.args.push_back(value(argument, row));
    if (made.op == Op::greater || made.op == Op::greater_equal) {
      made.op = made.op == Op::greater ? Op::less : Op::less_equal;
      std::swap(made.args[0], made.args[1]);
    }
    if (made.op == Op::logical_not) made.label.clear();
    return made;
  }

  const Side& side_;
  const Query& query_;
  FormBuilder form_;
  bool joins_leading_;
  /// The bodies that were read as joins, each with its graph.
  std::vector<std::pair<Ref, const Pattern*>> joined_;
  /// Whether duplicates matter here.
  bool counts_ = false;
  Ref graph_;
  /// What EXISTS substitutes.
  Bindings outer_;
  std::size_t choice_count_ = 0, test_depth_ = 0;
};

/// Whether the outputs of a block tell its solutions apart, and each of those counts once.
bool counts_once(const Node& block) {
  std::set<std::uint32_t> determined;
  std::set<std::uint32_t> used;
  for (const Node& part : block.args) {
    for_each_ref(part, [&](Ref ref) { used.insert(ref.var); });
    if (part.kind == Kind::output || part.kind == Kind::bind) {
      determined.insert(part.args[part.kind == Kind::bind ? 0 : part.args.size() - 1].ref.var);
    } else if (part.kind == Kind::optional
                   ? !counts_once(part.args[0])
                   : !part.is_test() && part.label != "distinct" && part.label != "group") {
      return false;
    }
  }
  return std::ranges::all_of(block.locals, [&](std::uint32_t var) {
    return determined.contains(var) || !used.contains(var);
  });
}

}  // namespace

NormalForm normal_form(const Side& side, Reading reading, bool joins_leading) {
  return Normaliser(side, joins_leading).run(reading);
}

bool is_free_of_duplicates(const NormalForm& form) { return counts_once(form.block); }

}  // namespace sparqlens::analysis::normal
