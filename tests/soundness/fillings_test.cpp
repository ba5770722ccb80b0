// Holds what is said of a query with holes, parameters or what an engine computes against its
// fillings.

#include <doctest/doctest.h>

#include <regex>
#include <set>

#include "analyzer/analysis/analyse.h"
#include "analyzer/engine/document.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/text/characters.h"
#include "tests/generator/seeds.h"
#include "tests/soundness/oracle.h"

namespace sparqlens::test {

namespace {

using analysis::Answer;
using smt::Goal;

constexpr int fillings_per_query = 4;

/// How the reader of a query comes to know its parameter.
enum class Source : std::uint8_t { setting, grlc, name_alone };

/// What is said of a text with openings, held against the queries that it stands for.
class FillingJudge {
 public:
  FillingJudge(std::string text, Source source, Generator& generator, Tally& tally)
      : text_(std::move(text)), generator_(generator), tally_(tally) {
    settings_.parse = generator.options();
    settings_.analysis = {.seeds = {{"http://example.org/a"}}, .completeness = true};
    settings_.details.witnesses = true;
    engine::Settings open = settings_;
    if (source == Source::setting) open.parse.prebound.emplace_back(parameter_name);
    const std::string file = (source == Source::grlc ? "#+ summary: any\n" : "") + text_;
    engine::Document document("q.rq", file, open);
    if (document.queries().size() != 1) return;
    REQUIRE(document.queries().front().examination.status != engine::Status::internal_error);
    claimed_ = std::move(document.queries().front().examination.classification);
  }

  /// Of what an engine computes, only that it can have rows is not to be denied.
  void judge_proofs(bool only_of_emptiness) {
    for (int count = 0; claimed_ && count < fillings_per_query; ++count) {
      const std::string filled = generator_.filled(text_);
      const syntax::Parsed parsed = syntax::parse(filled, settings_.parse);
      if (parsed.status != syntax::ParseStatus::query) continue;
      INFO("filled as ", shown(filled, generator_));
      const Query& query = *parsed.queries.front();
      const Oracle oracle(query, Logic::standard, generator_);
      const analysis::Analysis own = analysis::analyse(query, settings_.analysis);
      judge_property(0, Goal::row, oracle, own);
      if (only_of_emptiness) continue;
      // `SELECT *` shows what a filling adds.
      if (!contains(filled, "?_entity")) judge_property(1, Goal::binding_row, oracle, own);
      judge_property(2, Goal::lost_row, oracle, own);
      judge_property(3, Goal::weakly_lost_row, oracle, own);
      judge_classes(oracle, own);
    }
  }

  /// A witness must hold with one value for the parameter, so not all values may be proved against
  /// it.
  void judge_witnesses() {
    // A filling takes the parameter out of what `*` describes.
    if (!claimed_ || contains(text_, "DESCRIBE *")) return;
    // A CONSTRUCT that reads no data is taken for Tarql's, in which every variable is a parameter.
    const analysis::WitnessPtr& row = claimed_->satisfiable.witness();
    if (row && row->data().empty() && contains(text_, "CONSTRUCT")) return;
    const std::set<std::string> values = likely_values();
    // No text can spell a given blank node.
    if (values.contains("_:")) return;
    std::vector<analysis::Verdicts> each;
    for (const std::string& value : values) {
      const syntax::Parsed parsed = syntax::parse(generator_.filled(text_, value), settings_.parse);
      if (parsed.status == syntax::ParseStatus::query)
        each.push_back(analysis::analyse(*parsed.queries.front(), settings_.analysis));
    }
    const auto expect_some = [&](const std::string& claim, const auto& allows) {
      ++tally_["witness"];
      CHECK_MESSAGE((each.empty() || std::ranges::any_of(each, allows)), claim, " for no value");
    };
    if (claimed_->satisfiable.is_witnessed())
      expect_some("satisfiable", [](const auto& one) { return !one.satisfiable.proof(); });
    if (claimed_->monotonic.is_witnessed())
      expect_some("not monotonic", [](const auto& one) { return !one.monotonic.proof(); });
    for (const analysis::Semantics semantics : analysis::every_semantics) {
      const analysis::Computability& claim = claimed_->under(semantics);
      expect_some("the class under " + std::string(name_of(semantics)), [&](const auto& one) {
        const analysis::Computability& own = one.under(semantics);
        return claim.best <= own.worst &&
               (claim.halts != analysis::Halts::never || own.halts != analysis::Halts::sometimes);
      });
    }
  }

 private:
  std::set<std::string> likely_values() const {
    std::set<std::string> values{":a", ":b", ":c", "1", "2", "'a'", "'a'@en", "true"};
    for (const analysis::Verdict* verdict : {&claimed_->satisfiable, &claimed_->monotonic}) {
      if (!verdict->witness()) continue;
      for (const auto& cell : verdict->witness()->parameters())
        values.insert(cell.second.is_blank() ? "_:" : to_nquads(cell.second));
    }
    return values;
  }

  void judge_property(std::size_t number, Goal goal, const Oracle& oracle,
                      const analysis::Analysis& own) {
    const auto& [name, verdict] = analysis::every_property[number];
    if (!((*claimed_).*verdict).proof()) return;
    ++tally_[std::string(name)];
    const std::optional<std::string> example = oracle.example_of(goal);
    CHECK_MESSAGE((!example && !(own.*verdict).is_witnessed()), name, " is proved by ",
                  ((*claimed_).*verdict).ground().name, ", yet:\n", example.value_or("a witness"));
  }

  void judge_classes(const Oracle& oracle, const analysis::Analysis& own) {
    for (const analysis::Semantics semantics : analysis::every_semantics) {
      INFO("under ", name_of(semantics));
      const analysis::Computability& claim = claimed_->under(semantics);
      ++tally_["class"];
      CHECK(own.under(semantics).best <= claim.worst);
      if (claim.ground == &analysis::grounds::unsatisfiable)
        CHECK_FALSE(own.satisfiable.is_witnessed());
      if (claim.monotonic == Answer::yes) CHECK(own.under(semantics).monotonic != Answer::no);
    }
    if (claimed_->under(analysis::Semantics::full_web).value() == analysis::Class::finite)
      CHECK_FALSE(oracle.example_of_change());
    if (!claimed_->complete || !own.complete) throw std::logic_error("completeness is missing");
    for (const analysis::Convention convention : analysis::every_convention) {
      if (claimed_->complete->under(convention).verdict.answer() != Answer::yes) continue;
      ++tally_["complete"];
      CHECK(own.complete->under(convention).verdict.answer() != Answer::no);
    }
  }

  std::string text_;
  Generator& generator_;
  Tally& tally_;
  engine::Settings settings_;
  std::optional<engine::Classification> claimed_;
};

/// Draws queries with this opening, and calls `judge` on each.
void for_each_open_query(Opening opening, std::uint32_t usual_count, const auto& judge) {
  Tally tally;
  const std::uint32_t count = for_each_seed(usual_count, [&](Generator& generator) {
    generator.allow(opening);
    const char* start = generator.one_in(2) ? "query" : "query_about_anchors";
    std::string text = generator.query(start);
    while (generator.filled(text) == text) text = generator.query(start);
    const auto source = static_cast<Source>(generator.below(3));
    // Without the header, only a variable that nothing binds is a parameter.
    static const std::regex in_pattern(
        R"((\{|\.|\}|\)) \?_k [^r]|\?_k (\.|\)>>|>>|~|\{)|\?_k +\})");
    // And one that the query tests with BOUND may be left out, which no filling here does.
    if (source == Source::name_alone &&
        (std::regex_search(text, in_pattern) || contains(text, "BOUND(?_k)")))
      return;
    INFO(shown(text, generator), ", source ", static_cast<int>(source));
    try {
      judge(FillingJudge(text, source, generator, tally));
    } catch (const eval::OutOfSteps&) {
      return;
    }
  });
  for (const auto& [claim, made] : tally) MESSAGE(made, " times ", claim);
  if (count >= usual_count) CHECK(tally["satisfiable"] > 10);
}

}  // namespace

TEST_CASE("no filling refutes what is proved of a template") {
  for_each_open_query(Opening::hole, 500, [](FillingJudge judge) { judge.judge_proofs(false); });
}

TEST_CASE("a parameter is one constant, in proofs and in witnesses") {
  for_each_open_query(Opening::parameter, 300, [](FillingJudge judge) {
    judge.judge_proofs(false);
    judge.judge_witnesses();
  });
}

TEST_CASE("nothing that an engine may compute refutes that a query is unsatisfiable") {
  for_each_open_query(Opening::vendor, 300, [](FillingJudge judge) { judge.judge_proofs(true); });
}

}  // namespace sparqlens::test
