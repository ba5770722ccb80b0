#include <doctest/doctest.h>

#include <algorithm>

#include "analyzer/analysis/analyse.h"
#include "tests/eval/random_query.h"
#include "tests/web/run_machine.h"

// The paper's results, held against seeded random Webs and queries.

using namespace sparqlens;
using test::Rows;
using web::Criterion;
using web::FiniteWeb;
using web::WebDocument;

namespace {

constexpr unsigned trials = 300;

using Names = std::set<Term>;

std::set<std::string> as_set(const Rows& rows) { return {rows.begin(), rows.end()}; }

bool is_subset(const Rows& part, const Rows& whole) {
  return std::ranges::includes(as_set(whole), as_set(part));
}

std::string random_query(test::RandomText& random) {
  random.nodes = 6;
  random.graphs = false;
  random.negation = random.below(2) == 0;
  const char* head = random.below(4) == 0 ? "SELECT DISTINCT ?a ?b " : "SELECT * ";
  return head + random.group(2);
}

/// Some IRIs are broken links, :n5 may be an alias, and a predicate may have a document.
std::string random_web(test::RandomText& random) {
  std::string trig;
  for (const char* name : {":n0", ":n1", ":n2", ":n3", ":n4", ":q", ":unlinked"}) {
    if (random.below(5) == 0) continue;
    trig.append(name).append(" {");
    for (unsigned count = 1 + random.below(3); count > 0; --count) trig += random.triple();
    trig += random.below(3) == 0 ? "_:b :p :n0 } " : "} ";
  }
  return trig + (trig.starts_with(":n0")
                     ? ":n5 <http://www.w3.org/2000/01/rdf-schema#isDefinedBy> :n0 ."
                     : "");
}

struct Trial {
  explicit Trial(unsigned seed)
      : random(seed),
        text(random_query(random)),
        trig(random_web(random)),
        kept(test::parse_query(text)),
        query(*kept),
        whole(test::parse_web(query, trig)),
        seeds{node(), node()},
        monotonic(analysis::analyse(query).monotonic.answer() == analysis::Answer::yes) {
    std::string triples;
    for (int count = 0; count < 30; ++count) triples += random.triple();
    by_iri = web::follow_iris(std::vector{node(), node(), node()});
    by_triple = web::follow_triples(test::parse_data(query, triples));
  }

  Term node() { return query.terms->iri("http://e/" + random.node().substr(1)); }

  std::vector<Criterion> criteria() const {
    return {web::follow_none(),
            web::follow_all(),
            web::follow_matches(query),
            by_iri,
            by_triple,
            web::both(by_iri, by_triple),
            web::either(by_iri, by_triple)};
  }

  /// By the paper's definition, without a frontier.
  Names reachable(const Criterion& criterion) {
    Names names;
    const auto reach = [&](Term iri) {
      if (const WebDocument* document = whole.lookup(iri)) names.insert(document->name);
    };
    std::ranges::for_each(seeds, reach);
    for (std::size_t round = 0; round < whole.documents().size(); ++round) {
      for (const WebDocument& document : whole.documents()) {
        if (!names.contains(document.name)) continue;
        for (const Quad& quad : document.quads) {
          for (const Term term : {quad.subject, quad.predicate, quad.object}) {
            if (term.is_iri() && criterion(quad, term)) reach(term);
          }
        }
      }
    }
    return names;
  }

  FiniteWeb part(const Names& names) const {
    return whole.induced(
        [&](const WebDocument& document) { return names.contains(document.name); });
  }

  FiniteWeb random_subweb() {
    return whole.induced([&](const WebDocument&) { return random.below(3) != 0; });
  }

  Rows over_all_data(const FiniteWeb& web) const {
    Dataset data;
    for (const WebDocument& document : web.documents()) data.add(document.quads);
    eval::Budget budget(10'000'000);
    const eval::Table table = eval::evaluate(query, data, {}, budget).rows;
    Rows rows;
    for (std::size_t at = 0; at < table.size(); ++at) rows.insert(test::row_text(query, table[at]));
    return rows;
  }

  test::Outcome run(FiniteWeb& web, const Criterion& criterion, std::size_t lookups = 1000) const {
    return test::run_machine({query, {}, {monotonic}, {seeds, criterion}, lookups}, web);
  }

  test::RandomText random;
  std::string text, trig;
  QueryPtr kept;
  const Query& query;
  FiniteWeb whole;
  std::vector<Term> seeds;
  bool monotonic;
  Criterion by_iri, by_triple;
};

/// `check` says whether the trial could have told a wrong machine from a right one.
void for_each_trial(int least_telling, const std::function<bool(Trial&)>& check) {
  int telling = 0;
  for (unsigned seed = 0; seed < trials; ++seed) {
    Trial trial(seed);
    INFO(trial.text, "\n", trial.trig);
    telling += check(trial) ? 1 : 0;
  }
  CHECK(telling >= least_telling);
}

}  // namespace

TEST_CASE("Proposition 3: the result is the full-Web result over the reachable part") {
  for_each_trial(100, [](Trial& trial) {
    const Rows full = trial.run(trial.whole, {}).rows;
    REQUIRE(full == trial.over_all_data(trial.whole));
    bool differs = false;
    for (const Criterion& criterion : trial.criteria()) {
      const Rows rows = trial.run(trial.whole, criterion).rows;
      REQUIRE(rows == trial.over_all_data(trial.part(trial.reachable(criterion))));
      if (trial.monotonic) REQUIRE(is_subset(rows, full));
      differs = differs || rows != full;
    }
    return differs;
  });
}

TEST_CASE("Proposition 4 and Lemma 2: on a finite Web both machines halt, with one result") {
  for_each_trial(100, [](Trial& trial) {
    for (const Criterion& criterion : trial.criteria()) {
      const test::Outcome eager = trial.run(trial.whole, criterion);
      const test::Outcome patient =
          test::run_machine({trial.query, {}, {}, {trial.seeds, criterion}}, trial.whole);
      REQUIRE(eager.run.ending == web::Ending::exhausted);
      REQUIRE(patient.run.ending == web::Ending::exhausted);
      REQUIRE(eager.run.documents == trial.reachable(criterion).size());
      REQUIRE(eager.rows == patient.rows);
    }
    return trial.monotonic;
  });
}

TEST_CASE("Lemma 2: a finite reachable part of an infinite Web is enough to halt") {
  test::RandomText random(0);
  for (unsigned trial = 0; trial < 50; ++trial) {
    const QueryPtr kept = test::parse_query("SELECT * { ?x ?p ?y OPTIONAL { ?y ?p ?z } }");
    const Query& query = *kept;
    web::NumbersWeb numbers(*query.terms);
    const unsigned first = random.below(1000);
    std::vector<Term> run_of_numbers(1 + random.below(20));
    for (std::size_t at = 0; at < run_of_numbers.size(); ++at)
      run_of_numbers[at] = numbers.name_at(first + at);
    const test::Outcome outcome = test::run_machine(
        {query, {}, {}, {{run_of_numbers.front()}, web::follow_iris(run_of_numbers)}}, numbers);
    REQUIRE(outcome.run.ending == web::Ending::exhausted);
    REQUIRE(outcome.rows.size() == run_of_numbers.size());
  }
}

TEST_CASE("Proposition 6: a monotonic query loses no row to a larger Web") {
  for_each_trial(40, [](Trial& trial) {
    if (!trial.monotonic) return false;
    FiniteWeb smaller = trial.random_subweb();
    bool grows = false;
    for (const Criterion& criterion : trial.criteria()) {
      const Rows before = trial.run(smaller, criterion).rows;
      const Rows after = trial.run(trial.whole, criterion).rows;
      REQUIRE(is_subset(before, after));
      grows = grows || before != after;
    }
    return grows;
  });
}

TEST_CASE("Proposition 6: what some data gives, some Web gives under every criterion") {
  for_each_trial(100, [](Trial& trial) {
    const Rows rows = trial.over_all_data(trial.whole);
    FiniteWeb one_document(*trial.query.terms);
    for (const WebDocument& document : trial.whole.documents()) {
      for (const Quad& quad : document.quads) one_document.add(trial.seeds.front(), quad);
    }
    for (const Criterion& criterion : trial.criteria()) {
      REQUIRE(trial.run(one_document, criterion).rows == rows);
    }
    return !rows.empty();
  });
}

TEST_CASE(
    "Proposition 7: under none with one seed, a query with no row on empty data is monotonic") {
  for_each_trial(5, [](Trial& trial) {
    if (!trial.over_all_data(trial.part({})).empty()) return false;
    trial.seeds.resize(1);
    FiniteWeb smaller = trial.random_subweb();
    const Rows before = trial.run(smaller, web::follow_none()).rows;
    REQUIRE(is_subset(before, trial.run(trial.whole, web::follow_none()).rows));
    return !trial.monotonic && !before.empty();
  });
}

TEST_CASE("a more restrictive criterion reaches no more documents") {
  for_each_trial(100, [](Trial& trial) {
    std::vector<Names> reached;
    for (const Criterion& criterion : trial.criteria()) {
      Names& names = reached.emplace_back();
      for (const WebDocument& document : web::reachable_documents(
               trial.whole, {trial.seeds, criterion}, *trial.query.terms, 1000)) {
        names.insert(document.name);
      }
    }
    enum { none, all, match, iris, triples, both, either };
    for (const auto& [narrow, wide] : {std::pair(none, both),
                                       {both, iris},
                                       {both, triples},
                                       {iris, either},
                                       {triples, either},
                                       {either, all},
                                       {none, match},
                                       {match, all}}) {
      REQUIRE(std::ranges::includes(reached[wide], reached[narrow], std::less()));
    }
    return reached[both] != reached[either];
  });
}

TEST_CASE("a run that is cut short has given no wrong row") {
  for_each_trial(20, [](Trial& trial) {
    const Rows whole = trial.run(trial.whole, web::follow_all()).rows;
    const test::Outcome cut = trial.run(trial.whole, web::follow_all(), 3);
    REQUIRE(std::ranges::includes(whole, cut.rows));
    if (!trial.monotonic && cut.run.ending == web::Ending::out_of_lookups)
      REQUIRE(cut.rows.empty());
    return !cut.rows.empty() && cut.rows != whole;
  });
}
