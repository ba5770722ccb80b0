#include "analyzer/smt/encode/goal.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/walk.h"

namespace sparqlens::smt {

namespace {

/// Adds the patterns from `pattern` down to `part`; false, adding none, if it is not below.
bool find_path(const Pattern& pattern, const Pattern* part, std::vector<const Pattern*>& path) {
  path.push_back(&pattern);
  bool found = &pattern == part;
  const auto search = [&](const Pattern& inner) { found = found || find_path(inner, part, path); };
  for_each_operand(pattern, search);
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& expression) {
      if (expression.pattern) search(*expression.pattern);
    });
  });
  if (!found) path.pop_back();
  return found;
}

bool is_operand_of(const Pattern& parent, const Pattern* child) {
  bool found = false;
  for_each_operand(parent, [&](const Pattern& operand) { found = found || &operand == child; });
  return found;
}

class GoalEncoder {
 public:
  GoalEncoder(const Problem& problem, Encoder& encoder, Formulas& formulas, bool has_switches)
      : problem_(problem), query_(problem.query), encoder_(encoder), formulas_(formulas) {
    const bool compares = compares_data(problem.goal);
    scope_ = encoder.top_scope(compares ? World::early : World::late);
    scope_.has_switches = has_switches && !compares;
  }

  Node encode() {
    switch (problem_.goal) {
      case Goal::row: return any_result(false);
      case Goal::binding_row: return any_result(true);
      case Goal::lost_row: return lost_result(false);
      case Goal::weakly_lost_row: return lost_result(true);
      case Goal::live_part: return live_part();
    }
    return {};
  }

 private:
  Row solution(const Scope& scope) { return encoder_.rows(*query_.root, scope, {}).front(); }

  Node unknown(std::uint32_t number, std::string_view name) {
    return encoder_.unknown(scope_, &query_, number, name);
  }

  /// A blank node of the template counts as the same one in every row.
  static Node term_at(const Slot& slot, const Bindings& bindings, Formulas& formulas) {
    if (!slot.is_variable()) return formulas.constant(slot.term);
    const Node term = bindings.find(slot.var);
    return term ? term : formulas.unbound();
  }

  static std::array<Node, 3> built(const TriplePattern& pattern, const Bindings& bindings,
                                   Formulas& formulas) {
    return {term_at(pattern.subject, bindings, formulas),
            term_at(pattern.predicate, bindings, formulas),
            term_at(pattern.object, bindings, formulas)};
  }

  /// That a solution names the resource in a variable of DESCRIBE.
  static Node names(const Query& query, const Bindings& bindings, Node resource) {
    Formulas& formulas = *resource->owner;
    std::vector<Node> cases;
    for (const Slot& slot : query.described) {
      if (slot.is_variable()) cases.push_back(same(term_at(slot, bindings, formulas), resource));
    }
    return formulas.any(cases);
  }

  Node is_listed(Node resource) {
    std::vector<Node> cases;
    for (const Slot& slot : query_.described) {
      if (!slot.is_variable()) cases.push_back(same(formulas_.constant(slot.term), resource));
    }
    return formulas_.any(cases);
  }

  Node has_description(Node resource) {
    return triple(scope_.world, scope_.graph, resource, unknown(1, "p"), unknown(2, "o"));
  }

  Node any_result(bool must_bind) {
    const Row row = solution(scope_);
    std::vector<Node> cases;
    switch (query_.form) {
      case Form::ask: return must_bind ? formulas_.truth(false) : row.holds;
      case Form::select:
        if (!must_bind) return row.holds;
        for (const auto& cell : row.bindings.cells()) cases.push_back(is_bound(cell.term));
        break;
      case Form::construct:
        for (const TriplePattern& pattern : query_.construct_template) {
          const auto [subject, predicate, object] = built(pattern, row.bindings, formulas_);
          cases.push_back(implies(encoder_.switch_for(pattern.span, scope_),
                                  is_valid_triple(subject, predicate, object)));
        }
        break;
      case Form::describe: {
        const Node resource = unknown(0, "s");
        return has_description(resource) &
               (is_listed(resource) | (row.holds & names(query_, row.bindings, resource)));
      }
    }
    return row.holds & formulas_.any(cases);
  }

  /// A row of the result, and the test whether a solution gives it.
  struct Target {
    Node is_given;
    Bindings known;
    std::function<Node(const Bindings&)> comes_from;
  };

  Target selected_row(const Bindings& row, bool is_weak) {
    const auto comes_from = [row, is_weak, &formulas = formulas_](const Bindings& other) {
      std::vector<Node> parts;
      const Bindings columns = merged(row, other);
      for (const auto& cell : columns.cells()) {
        const Node before = term_at({.var = cell.var}, row, formulas);
        const Node stays = same(before, term_at({.var = cell.var}, other, formulas));
        parts.push_back(is_weak ? implies(is_bound(before), stays) : stays);
      }
      return formulas.all(parts);
    };
    return {formulas_.truth(true), row, comes_from};
  }

  Target constructed_triple(const Bindings& row) {
    const std::array lost{unknown(0, "s"), unknown(1, "p"), unknown(2, "o")};
    const auto comes_from = [lost, &query = query_, &formulas = formulas_](const Bindings& other) {
      std::vector<Node> cases;
      for (const TriplePattern& pattern : query.construct_template) {
        const auto terms = built(pattern, other, formulas);
        cases.push_back(same(terms[0], lost[0]) & same(terms[1], lost[1]) &
                        same(terms[2], lost[2]));
      }
      return formulas.any(cases);
    };
    return {comes_from(row) & is_valid_triple(lost[0], lost[1], lost[2]), {}, comes_from};
  }

  Target described_resource(const Bindings& row) {
    const Node resource = unknown(0, "s");
    const auto comes_from = [resource, &query = query_](const Bindings& other) {
      return names(query, other, resource);
    };
    return {comes_from(row) & has_description(resource) & ~is_listed(resource), {}, comes_from};
  }

  Target target(const Bindings& row, bool is_weak) {
    switch (query_.form) {
      case Form::select: return selected_row(row, is_weak);
      case Form::construct: return constructed_triple(row);
      case Form::describe: return described_resource(row);
      case Form::ask: break;
    }
    const Node always = formulas_.truth(true);
    return {always, {}, [always](const Bindings&) { return always; }};
  }

  Node lost_result(bool is_weak) {
    const Row row = solution(scope_);
    const Target lost = target(row.bindings, is_weak);
    Scope later = scope_;
    later.world = World::late;
    later.mirrors = true;
    // The likeliest source of the same row is the same choices, made again on the larger data.
    const Row successor = solution(later);
    const Node is_kept = successor.holds & lost.comes_from(successor.bindings);
    const auto fits = [comes_from = lost.comes_from](const Bindings& other, const Scope&) {
      return comes_from(other);
    };
    return row.holds & lost.is_given & ~is_kept &
           encoder_.deny(
               {.body = query_.root.get(), .scope = later, .given = lost.known, .fits = fits});
  }

  /// A part is live if a solution of the query passes through a match of it. Above a slice or a
  /// grouping, one solution bears on others, so nothing that lies above is taken into account.
  Node live_part() {
    std::vector<const Pattern*> path;
    if (!find_path(*query_.root, problem_.part, path)) return {};
    std::size_t top = 0;
    bool is_in_exists = false;
    bool is_in_graph = false;
    for (std::size_t at = 0; at + 1 < path.size(); ++at) {
      const bool is_operand = is_operand_of(*path[at], path[at + 1]);
      is_in_exists = is_in_exists || !is_operand;
      is_in_graph = is_in_graph || path[at]->as<Graph>() != nullptr;
      if (!is_operand || !(path[at]->as<Slice>() || path[at]->as<Group>())) continue;
      if (is_in_exists) return {};
      top = at + 1;
      if (is_in_graph) scope_.graph = encoder_.unknown(scope_, &query_, 0, "graph", kind::iri);
    }
    const Pattern& start = *path[top];
    encoder_.focus_on(std::move(path));
    scope_.is_focused = true;
    const Node holds = encoder_.rows(start, scope_, {}).front().holds;
    const Node passes = encoder_.focus_condition();
    return passes ? holds & passes : Node();
  }

  const Problem& problem_;
  const Query& query_;
  Encoder& encoder_;
  Formulas& formulas_;
  Scope scope_;
};

}  // namespace

Node encode_goal(const Problem& problem, Encoder& encoder, Formulas& formulas, bool has_switches) {
  return GoalEncoder(problem, encoder, formulas, has_switches).encode();
}

}  // namespace sparqlens::smt
