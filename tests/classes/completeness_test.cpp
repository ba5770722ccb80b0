// Holds each verdict on completeness against traversals of small Webs.

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/web/traversal.h"
#include "tests/classes/trial.h"

namespace sparqlens::test {

namespace {

using analysis::Answer;
using analysis::Convention;

class Judge {
 public:
  Judge(Trial& trial, Tally& tally) : trial_(trial), tally_(tally) {
    if (trial.random.one_in(2)) options_.criterion = analysis::Criterion::match_variables;
    if (trial.random.one_in(3)) {
      options_.seeds.emplace().emplace_back(
          trial.example(trial.random.one_in(4) ? "b" : "a").text());
    }
  }

  void run() {
    const analysis::Analysis analysis = analysis::analyse(trial_.query, options_);
    if (!analysis.complete) throw std::logic_error("completeness was not decided");
    std::vector<Term> seeds = web::default_seeds(trial_.query);
    if (options_.seeds) seeds = {trial_.terms.iri(options_.seeds->front())};
    for (const Convention convention : analysis::every_convention) {
      INFO(name_of(convention), ", ", name_of(options_.criterion), ", from ",
           options_.seeds ? options_.seeds->front() : "its own IRIs");
      convention_ = convention;
      const auto& [verdict, missing_seeds] = analysis.complete->under(convention);
      std::vector<Term> more_seeds = seeds;
      more_seeds.insert(more_seeds.end(), missing_seeds.begin(), missing_seeds.end());
      try {
        if (verdict.answer() == Answer::no) expect_difference(verdict.witness()->web(), seeds);
        if (verdict.answer() == Answer::yes || !missing_seeds.empty()) expect_none(more_seeds);
      } catch (const eval::OutOfSteps&) {
        continue;
      }
      ++tally_[missing_seeds.empty() ? std::string(verdict.ground().name) : "with further seeds"];
    }
  }

 private:
  std::vector<Term> homes_of(const Quad& triple) const {
    std::vector<Term> homes;
    if (triple.subject.is_iri()) homes.push_back(web::address_of(triple.subject, trial_.terms));
    if (convention_ == Convention::both && triple.object.is_iri() &&
        triple.predicate.text() != vocabulary::rdf_type) {
      homes.push_back(web::address_of(triple.object, trial_.terms));
    }
    return homes;
  }

  bool keeps_convention(const Quads& web) const {
    std::map<Term, Term> homes_of_blanks;
    return std::ranges::all_of(web, [&](const Quad& quad) {
      for (const Term node : {quad.subject, quad.object}) {
        if (!node.is_blank()) continue;
        if (homes_of_blanks.emplace(node, quad.graph).first->second != quad.graph) return false;
      }
      return std::ranges::all_of(homes_of(quad), [&](Term home) {
        return std::ranges::count(web, Quad{quad.subject, quad.predicate, quad.object, home}) > 0;
      });
    });
  }

  /// False also where the outcome is an engine's choice.
  bool differs(const Quads& quads, const std::vector<Term>& seeds) const {
    web::FiniteWeb web(trial_.terms);
    for (const Quad& quad : quads) web.add(quad.graph, {quad.subject, quad.predicate, quad.object});
    const auto result = [&](const web::Criterion& criterion) {
      Quads data;
      for (const auto& document :
           reachable_documents(web, {seeds, criterion}, trial_.terms, 9999)) {
        data = data + document.quads;
      }
      return trial_.run(data);
    };
    const Rows whole = result({});
    const Rows reached = result(options_.criterion == analysis::Criterion::match
                                    ? web::follow_matches(trial_.query)
                                    : web::follow_matched_variables(trial_.query));
    return !whole.lucky && !reached.lucky && whole.rows != reached.rows;
  }

  void expect_difference(const Quads& web, const std::vector<Term>& seeds) const {
    INFO(to_nquads(web));
    CHECK(keeps_convention(web));
    CHECK(differs(web, seeds));
  }

  void expect_none(const std::vector<Term>& seeds) const {
    for (int trial = 0; trial < 25; ++trial) {
      Quads web;
      for (std::size_t count = 1 + trial_.random.below(3); count > 0; --count) {
        for (Quad quad : trial_.sample()) {
          if (trial_.random.one_in(12)) quad.predicate = trial_.terms.iri(vocabulary::rdf_type);
          std::vector<Term> homes = homes_of(quad);
          if (homes.empty()) homes.push_back(trial_.any_iri());
          for (const Term home : homes)
            web.push_back({quad.subject, quad.predicate, quad.object, home});
        }
      }
      if (!keeps_convention(web) || !differs(web, seeds)) continue;
      FAIL_CHECK("traversal gives another result on\n", to_nquads(web));
      return;
    }
  }

  Trial& trial_;
  Tally& tally_;
  analysis::Options options_{.completeness = true, .doubts_proofs = true};
  Convention convention_ = Convention::subjects;
};

}  // namespace

TEST_CASE("no small Web refutes a verdict on completeness") {
  Tally tally;
  const std::uint32_t count =
      for_each_trial(1000, "query_about_anchors", [&](Trial& trial) { Judge(trial, tally).run(); });
  for (const auto& [claim, made] : tally) MESSAGE(made, " times ", claim);
  if (count < 1000) return;
  for (const char* claim : {"anchored", "witness", "with further seeds"}) {
    CHECK_MESSAGE(tally[claim] > 10, claim);
  }
}

}  // namespace sparqlens::test
