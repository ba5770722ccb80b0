// Holds every claim about all data against the evaluator on small data.

#include <doctest/doctest.h>

#include <regex>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/analyse.h"
#include "analyzer/eval/inspect.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/parse.h"
#include "tests/generator/seeds.h"
#include "tests/smt/replay.h"
#include "tests/soundness/oracle.h"

namespace sparqlens::test {

namespace {

using smt::Goal;

constexpr std::array<std::pair<Goal, const char*>, 4> claims{{
    {Goal::row, "unsatisfiable"},
    {Goal::binding_row, "no nontrivial row"},
    {Goal::lost_row, "monotonic"},
    {Goal::weakly_lost_row, "weakly monotonic"},
}};

std::vector<const Pattern*> parts_of(const Query& query) {
  std::vector<const Pattern*> parts;
  walk(*query.root, [&](const Pattern& pattern) {
    if (const auto* optional = pattern.as<LeftJoin>()) parts.push_back(optional->right.get());
    if (const auto* minus = pattern.as<Minus>()) parts.push_back(minus->right.get());
    if (pattern.as<Union>())
      for_each_operand(pattern, [&](const Pattern& branch) { parts.push_back(&branch); });
  });
  walk_expressions(*query.root, [&](const Expr& expression) {
    if (expression.pattern) parts.push_back(expression.pattern.get());
  });
  return parts;
}

/// The claims that are made about one query, and the data that would refute them.
class Trial {
 public:
  Trial(const Query& query, Logic logic, Generator& generator, Tally& tally)
      : query_(query),
        logic_(logic),
        generator_(generator),
        oracle_(query, logic, generator),
        tally_(tally) {}

  void run() {
    const analysis::Analysis analysis = analysis::analyse(
        query_, {.logic = logic_, .seeds = {{"http://example.org/a"}}, .doubts_proofs = true});
    const std::array verdicts{&analysis.satisfiable, &analysis.nontrivially_satisfiable,
                              &analysis.monotonic, &analysis.weakly_monotonic};
    for (std::size_t at = 0; at < claims.size(); ++at) {
      check_goal(claims[at].first, claims[at].second, *verdicts[at]);
    }
    if (analysis.under(analysis::Semantics::full_web).value() == analysis::Class::finite) {
      expect_none("analysis: constant", oracle_.example_of_change());
    }
    if (analysis.under(analysis::Semantics::none).monotonic == analysis::Answer::yes)
      expect_none("analysis: monotonic from one seed", oracle_.example_of_first_loss());
    // Whoever trusts the findings removes all the dead parts at once.
    std::vector<std::uint32_t> dead;
    for (const analysis::DeadPart& part : analysis.dead_parts) {
      INFO("with the part at ", part.span.begin);
      dead.push_back(part.body);
      expect_none("analysis: dead", oracle_.example_of_life(dead));
    }
    if (!query_.opaque.empty()) return;
    const std::vector<const Pattern*> parts = parts_of(query_);
    if (!parts.empty()) check_life(*parts[generator_.below(parts.size())]);
  }

 private:
  void expect_none(const std::string& claim, const std::optional<std::string>& example) {
    ++tally_[claim];
    CHECK_MESSAGE(!example, claim, ", yet:\n", example.value_or(""));
  }

  /// The solver's data counts against the analysis, and the analysis's against the solver.
  void check_goal(Goal goal, const std::string& claim, const analysis::Verdict& verdict) {
    std::optional<std::string> example = oracle_.example_of(goal);
    if (!example && verdict.witness()) {
      example = to_nquads(verdict.witness()->data()) + "and then\n" +
                to_nquads(verdict.witness()->added());
    }
    smt::Problem problem{.query = query_, .goal = goal, .logic = logic_};
    if (!example) {
      problem.accept = [&](const smt::Candidate& candidate) {
        if (!shows(problem, candidate)) return false;
        example = to_nquads(candidate.data) + "and then\n" + to_nquads(candidate.added);
        return true;
      };
    }
    if (query_.opaque.empty()) {
      const smt::Outcome outcome = example ? smt::solve(problem).outcome : seek_data(problem);
      // The solver does not count the new terms of each solution.
      const bool applies = !smt::compares_data(goal) || !mints_;
      if (outcome == smt::Outcome::refuted && applies) expect_none("solver: " + claim, example);
    }
    if (verdict.is_known() && !verdict.witness()) {
      INFO("by ", verdict.ground().name);
      expect_none("analysis: " + claim, example);
    }
  }

  void check_life(const Pattern& part) {
    const smt::Problem problem{.query = query_,
                               .goal = Goal::live_part,
                               .logic = logic_,
                               .part = &part,
                               .wants_core = true};
    INFO("part at ", part.span.begin);
    if (smt::solve(problem).outcome == smt::Outcome::refuted) {
      expect_none("solver: dead", oracle_.example_of_life({&part.id, 1}));
    }
  }

  const Query& query_;
  Logic logic_;
  Generator& generator_;
  Oracle oracle_;
  bool mints_ = eval::makes_fresh_values(*query_.root) || query_.form == Form::construct;
  Tally& tally_;
};

/// A condition that holds if a variable has exactly the value that the evaluator gave it.
std::string pinned(const std::string& name, Term value) {
  return value ? "sameTerm(?" + name + ", " + to_nquads(value) + ")" : "!BOUND(?" + name + ")";
}

/// Counts each kind of claim, and gives the number of seeds that it ran.
std::uint32_t try_queries(std::uint32_t usual_count, std::string_view start, Tally& tally) {
  return for_each_seed(usual_count, [&](Generator& generator) {
    const std::string text = generator.query(start);
    const Logic logic = generator.one_in(4) ? Logic::two_valued : Logic::standard;
    const syntax::Parsed parsed = syntax::parse(text, generator.options());
    if (parsed.status != syntax::ParseStatus::query) return;
    INFO(shown(text, generator), std::string(logic == Logic::two_valued ? " (two-valued)" : ""));
    try {
      Trial(*parsed.queries.front(), logic, generator, tally).run();
    } catch (const eval::OutOfSteps&) {
      return;
    } catch (const analysis::Contradiction& fault) {
      FAIL_CHECK(std::string(fault.what()));
    }
  });
}

void try_expressions(Generator& generator) {
  generator.keep_pure();
  const std::string whole = generator.query("odd_iri");
  const std::string heading = whole.substr(0, whole.find('\n') + 1);
  const auto parse = [&](const std::string& text) {
    return syntax::parse(text, generator.options());
  };
  std::string binds;
  for (const char* name : {"?r", "?s", "?t"}) {
    binds += "BIND(" + generator.draw("call").text() + " AS " + name + ") ";
  }
  std::string row;
  for (int column = 0; column < 3; ++column) row += generator.draw("odd_constant").text() + " ";
  const Logic logic = generator.one_in(6) ? Logic::two_valued : Logic::standard;
  const syntax::Parsed ground =
      parse(heading + "SELECT * { VALUES (?x ?y ?z) { (" + row + ") } " + binds + "}");
  REQUIRE(ground.status == syntax::ParseStatus::query);
  eval::Budget budget(replay_steps);
  const eval::Result result = eval::evaluate(*ground.queries.front(), {}, {.logic = logic}, budget);

  std::string text = heading + "ASK { :a :p ?x, ?y, ?z " + binds;
  for (std::size_t column = 0; column < result.columns.size(); ++column) {
    text += "FILTER(" + pinned(result.columns[column], result.rows[0][column]) + ") ";
  }
  const syntax::Parsed posed = parse(text + "}");
  // STRLANG and IRI can make a term that no query can spell.
  if (posed.status != syntax::ParseStatus::query) return;
  const smt::Reply answer =
      smt::solve({.query = *posed.queries.front(), .logic = logic, .wants_core = true});
  std::string core;
  for (const Span part : answer.core) core += text.substr(part.begin, part.end - part.begin) + "\n";
  CHECK_MESSAGE(answer.outcome != smt::Outcome::refuted, shown(text, generator), "\n", core);
}

}  // namespace

TEST_CASE("no small data refutes a claim about a random query") {
  Tally tally;
  const std::uint32_t count = try_queries(1000, "query", tally);
  for (const auto& [claim, made] : tally) MESSAGE(made, " times ", claim);
  if (count < 1000) return;
  CHECK(tally.size() == 2 * claims.size() + 4);
  for (const auto& [claim, made] : tally) CHECK_MESSAGE(made > 10, claim);
}

TEST_CASE("no small data refutes a claim about an OPTIONAL deep in a query, or about a count") {
  for (const char* start : {"buried_optional", "query_about_links"}) {
    Tally tally;
    if (try_queries(300, start, tally) >= 100) CHECK(tally.size() > claims.size());
  }
}

TEST_CASE("the solver decides satisfiability on the decidable part of the core fragment") {
  for_each_seed(400, [](Generator& generator) {
    generator.use(Dialect::standard, Version::sparql11);
    const std::string text = generator.query("core_query");
    const Logic logic = generator.one_in(4) ? Logic::two_valued : Logic::standard;
    const syntax::Parsed parsed = syntax::parse(text);
    REQUIRE(parsed.status == syntax::ParseStatus::query);
    const auto fragments = analysis::analyse(*parsed.queries.front(), {.logic = logic}).fragments;
    if (std::ranges::count(fragments, "opt-free") +
            std::ranges::count(fragments, "well-designed") ==
        0)
      return;
    smt::Problem problem{
        .query = *parsed.queries.front(), .goal = Goal::binding_row, .logic = logic};
    problem.accept = [&](const smt::Candidate& candidate) {
      Dataset data;
      data.add(candidate.data);
      eval::Budget budget(replay_steps);
      return has_row(eval::evaluate(problem.query, data, {.logic = logic}, budget), true);
    };
    const smt::Outcome outcome = seek_data(problem);
    // Only NaN differs from itself. Engines dispute that, so the repair builds no data on it.
    static const std::regex self_comparison(R"((\?\w+) !?= \1\b)");
    const bool may_need_nan = logic == Logic::standard && std::regex_search(text, self_comparison);
    if (may_need_nan && outcome == smt::Outcome::no_replay) return;
    CHECK_MESSAGE((outcome == smt::Outcome::found || outcome == smt::Outcome::refuted), text);
  });
}

TEST_CASE("the solver allows the value that the evaluator gives an expression") {
  for_each_seed(900, try_expressions);
}

}  // namespace sparqlens::test
