#include <doctest/doctest.h>

#include <algorithm>

#include "analyzer/eval/patterns/paths.h"
#include "tests/eval/random_query.h"
#include "tests/eval/run_query.h"

// The evaluator passes bindings sideways. This holds it against section 18.5 done to the letter.

using namespace sparqlens;

namespace {

using Solution = std::vector<Term>;
using Solutions = std::vector<Solution>;

bool merge(Term& cell, Term term) {
  if (!cell) cell = term;
  return !term || cell == term;
}

bool merge(Solution& solution, const Slot& slot, Term term) {
  return slot.is_variable() ? merge(solution[slot.var], term) : slot.term == term;
}

Solutions join(const Solutions& left, const Solutions& right) {
  Solutions joined;
  for (const Solution& one : left) {
    for (const Solution& other : right) {
      Solution both = one;
      if (std::ranges::equal(both, other,
                             [](Term& cell, Term term) { return merge(cell, term); })) {
        joined.push_back(both);
      }
    }
  }
  return joined;
}

void append(Solutions& all, const Solutions& more) {
  all.insert(all.end(), more.begin(), more.end());
}

struct BottomUp {
  const Query& query;
  const Dataset& data;
  eval::Budget& budget;
  Term graph;

  Solution unit() const { return Solution(query.variables.size()); }

  Solutions of(const PatternPtr& pattern) const {
    return std::visit([&](const auto& node) { return of(node); }, pattern->node);
  }

  Term value(const Expr& expression, const Solution& solution) const {
    return eval::evaluate(expression, solution, query, data, {}, budget);
  }

  Solutions filtered(Solutions solutions, const std::vector<Expr>& conditions) const {
    for (const Expr& condition : conditions) {
      std::erase_if(solutions, [&](const Solution& solution) {
        return eval::truth_of(value(condition, solution)) != eval::Truth::yes;
      });
    }
    return solutions;
  }

  Solutions of(const Bgp& node) const {
    Solutions all{unit()};
    for (const TriplePattern& triple : node.triples) {
      Solutions matches;
      for (const Quad& quad : data.quads()) {
        Solution one = unit();
        if (quad.graph == graph && merge(one, triple.subject, quad.subject) &&
            merge(one, triple.predicate, quad.predicate) &&
            merge(one, triple.object, quad.object)) {
          matches.push_back(one);
        }
      }
      all = join(all, matches);
    }
    return all;
  }

  Solutions of(const Path& node) const {
    const eval::PathWalker walker(data, graph, budget);
    std::vector<Term> starts = walker.nodes();
    for (const Term end : {node.subject.term, node.object.term}) {
      if (end && std::ranges::find(starts, end) == starts.end()) starts.push_back(end);
    }
    Solutions all;
    for (const Term start : starts) {
      std::vector<Term> ends;
      walker.follow(node.path, start, false, ends);
      for (const Term end : ends) {
        Solution one = unit();
        if (merge(one, node.subject, start) && merge(one, node.object, end)) all.push_back(one);
      }
    }
    return all;
  }

  Solutions of(const Join& node) const {
    Solutions all{unit()};
    for (const PatternPtr& operand : node.operands) all = join(all, of(operand));
    return all;
  }

  Solutions of(const Union& node) const {
    Solutions all;
    for (const PatternPtr& branch : node.branches) append(all, of(branch));
    return all;
  }

  Solutions of(const LeftJoin& node) const {
    Solutions all;
    const Solutions right = of(node.right);
    for (const Solution& left : of(node.left)) {
      const Solutions extended = filtered(join({left}, right), node.conditions);
      append(all, extended.empty() ? Solutions{left} : extended);
    }
    return all;
  }

  Solutions of(const Minus& node) const {
    Solutions all = of(node.left);
    for (const Solution& right : of(node.right)) {
      std::erase_if(all, [&](const Solution& left) {
        const bool disjoint =
            std::ranges::equal(left, right, [](Term a, Term b) { return !a || !b; });
        return !disjoint && !join({left}, {right}).empty();
      });
    }
    return all;
  }

  Solutions of(const Filter& node) const { return filtered(of(node.input), node.conditions); }

  Solutions of(const Extend& node) const {
    Solutions all;
    for (Solution& one : of(node.input)) {
      if (merge(one[node.target.var], value(node.expression, one))) all.push_back(one);
    }
    return all;
  }

  Solutions of(const Values& node) const {
    Solutions all(node.row_count, unit());
    const std::size_t width = node.variables.size();
    for (std::size_t at = 0; at < node.cells.size(); ++at) {
      all[at / width][node.variables[at % width].var] = node.cells[at];
    }
    return all;
  }

  Solutions of(const Graph& node) const {
    Solutions all;
    for (const Term name : data.graph_names()) {
      Solution named = unit();
      if (!merge(named, node.name, name)) continue;
      append(all, join({named}, BottomUp{query, data, budget, name}.of(node.input)));
    }
    return all;
  }

  Solutions of(const Project& node) const {
    Solutions all;
    for (const Solution& one : of(node.input)) {
      Solution& kept = all.emplace_back(unit());
      for (const VarUse& use : node.variables) kept[use.var] = one[use.var];
    }
    return all;
  }

  template <class Other>
  Solutions of(const Other&) const {
    FAIL("the generator makes no such operator");
    return {};
  }
};

}  // namespace

TEST_CASE("passing bindings sideways gives the bottom-up semantics") {
  int nonempty = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    test::RandomText random(seed);
    const std::string text = "SELECT ?a ?b ?c ?d " + random.group(3);
    std::string trig;
    for (unsigned count = random.below(10); count > 0; --count) {
      trig += random.below(3) == 0 ? random.node() : "";
      trig += "{" + random.triple() + "}";
    }
    INFO(text, "\n", trig);
    const QueryPtr kept = test::parse_query(text);
    const Query& query = *kept;
    Dataset data;
    data.add(test::parse_data(query, trig));
    eval::Budget budget(10'000'000);
    const eval::Table rows = eval::evaluate(query, data, {}, budget).rows;
    Solutions actual;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      Solution& one = actual.emplace_back(query.variables.size());
      for (std::size_t column = 0; column < rows.width(); ++column) {
        one[query.root->as<Project>()->variables[column].var] = rows[at][column];
      }
    }
    Solutions expected = BottomUp{query, data, budget, {}}.of(query.root);
    std::ranges::sort(actual);
    std::ranges::sort(expected);
    REQUIRE(actual == expected);
    nonempty += actual.empty() ? 0 : 1;
  }
  CHECK(nonempty > 1000);
}
