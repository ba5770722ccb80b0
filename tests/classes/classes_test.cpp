// Holds each class and each `halts: never` against runs on long Webs.

#include "analyzer/algebra/modifiers.h"
#include "analyzer/web/machine.h"
#include "tests/classes/trial.h"

namespace sparqlens::test {

namespace {

using analysis::Class;
using analysis::Semantics;
using analysis::Witness;

constexpr std::size_t lookups = 100;

class Judge {
 public:
  Judge(Trial& trial, Tally& tally)
      : trial_(trial),
        terms_(trial.terms),
        random_(trial.random),
        tally_(tally),
        analysis_(analysis::analyse(trial.query, {.doubts_proofs = true})),
        top_(modifiers_of(*trial.query.root)) {
    walk(*trial.query.root, [&](const Pattern& part) { has_graphs_ |= !!part.as<Graph>(); });
  }

  void run() {
    const analysis::Computability& full_web = analysis_.under(Semantics::full_web);
    if (full_web.value() == Class::finite) {
      attempt("constant", [&] { expect_final({}); });
      return;
    }
    if (full_web.halts == analysis::Halts::never) attempt("never", [&] { expect_never_final(); });
    for (const Semantics semantics : {Semantics::match, Semantics::all}) {
      INFO("under ", name_of(semantics));
      const analysis::Computability& found = analysis_.under(semantics);
      const bool is_repeated =
          semantics == Semantics::all && found.witness == analysis_.under(Semantics::match).witness;
      if (found.value() == Class::finite) {
        for (int count = 0; count < 6; ++count) {
          std::optional<web::FiniteWeb> endless = endless_web(semantics);
          if (!endless) continue;
          attempt(std::string(found.ground->name), [&] { expect_to_settle(*endless, semantics); });
        }
      } else if (found.witness && !is_repeated) {
        expect_open(*found.witness, semantics, found.best == Class::not_eventual);
      }
    }
  }

 private:
  /// False if the evaluator ran out of steps.
  bool attempt(const std::string& claim, const std::function<void()>& check) {
    try {
      check();
    } catch (const eval::OutOfSteps&) {
      return false;
    }
    ++tally_[claim];
    return true;
  }

  web::Reach reach(Semantics semantics) const {
    return {{trial_.example("seed")},
            semantics == Semantics::all ? web::follow_all() : web::follow_matches(trial_.query),
            has_graphs_};
  }

  /// Data that is likely to bring a row, or to take one away.
  std::vector<Quads> telling_data() const {
    std::vector<Quads> found;
    for (const analysis::Verdict* verdict : {&analysis_.satisfiable, &analysis_.monotonic}) {
      if (const analysis::WitnessPtr& witness = verdict->witness()) {
        found.push_back(witness->data() + witness->added());
      }
    }
    for (int count = 0; count < 6; ++count) found.push_back(trial_.sample());
    return found;
  }

  void expect_final(const Quads& data) const {
    const Rows result = trial_.run(data);
    if (result.lucky) return;
    for (const Quads& more : telling_data()) {
      const Rows later = trial_.run(data + more);
      if (later.lucky || later.rows == result.rows) continue;
      FAIL_CHECK("the result is not final after\n", to_nquads(last_of(data)), "since this is new\n",
                 to_nquads(more));
      return;
    }
  }

  static std::span<const Quad> last_of(const Quads& data) {
    return std::span(data).last(std::min<std::size_t>(data.size(), 2));
  }

  /// Along any endless chain the IRIs grow without bound.
  Term numbered(const char* name, std::size_t number) const {
    return trial_.example(name + std::to_string(number) + std::string(number, '_'));
  }

  /// The start of an endless Web, in each document a link that the criterion follows. Empty if the
  /// pattern that was drawn leads nowhere.
  std::optional<web::FiniteWeb> endless_web(Semantics semantics) const {
    QuadPattern pattern{.named = has_graphs_ && random_.one_in(2)};
    if (semantics == Semantics::match && trial_.patterns.empty()) return std::nullopt;
    if (semantics == Semantics::match || (random_.one_in(2) && !trial_.patterns.empty())) {
      pattern = trial_.patterns[random_.below(trial_.patterns.size())];
    }
    const std::array constants{pattern.subject, pattern.predicate, pattern.object, pattern.graph};
    std::size_t leading = random_.below(3);
    for (int turn = 0; turn < 2 && constants[leading]; ++turn) leading = (leading + 1) % 3;
    if (constants[leading] || !pattern.is_matchable()) return std::nullopt;

    const std::array fixed{trial_.any_iri(), trial_.any_iri(), trial_.any_term(), trial_.any_iri()};
    const std::array styles{random_.below(6), random_.below(6), random_.below(6), random_.below(6)};
    web::FiniteWeb web(terms_);
    Term document = trial_.example("seed");
    for (std::size_t number = 1; number <= lookups + 1; ++number) {
      const Term next = numbered("next", number);
      const auto at = [&](std::size_t place) {
        if (constants[place]) return constants[place];
        if (place == leading) return next;
        const std::array choices{next, document, numbered("side", number),
                                 place == 2 ? trial_.any_term() : trial_.any_iri()};
        return styles[place] < choices.size() ? choices[styles[place]] : fixed[place];
      };
      const Quad link{at(0), at(1), at(2), pattern.named ? at(3) : Term()};
      if (!link.is_valid() || !pattern.matches(link)) return std::nullopt;
      web.add(document, link);
      document = next;
    }
    return web;
  }

  void expect_to_settle(web::Web& web, Semantics semantics) const {
    Quads data;
    for (const web::WebDocument& document :
         web::reachable_documents(web, reach(semantics), terms_, 3 * lookups)) {
      data = data + document.quads;
    }
    REQUIRE(data.size() >= lookups);
    if (top_.limit() && trial_.run(data).solutions >= *top_.limit()) return;
    expect_final(data);
    const bool is_monotonic = analysis_.monotonic.answer() == analysis::Answer::yes;
    if (is_monotonic && trial_.query.form == Form::ask) expect_machine_to_stop(web, semantics);
  }

  void expect_machine_to_stop(web::Web& web, Semantics semantics) const {
    struct : web::Observer {
      void on_row(eval::Row /*row*/) override {}
    } observer;
    eval::Budget budget(1'000'000);
    const web::Run run = web::run({.query = trial_.query,
                                   .known = {.monotonic = true, .single_row = true},
                                   .reach = reach(semantics)},
                                  web, budget, observer);
    const bool rests_on_subquery = analysis_.under(semantics).ground->name != "saturating";
    CHECK((run.ending == web::Ending::settled || !run.held_back.empty() || rests_on_subquery));
  }

  /// Links from the start of the chain, and some from so far on that their IRIs are long.
  Quads chain(const Quad& link, std::size_t length) const {
    const auto numbered_as = [&](const std::string& digits) {
      const auto at = [&](Term term) {
        std::string text(term.text());
        const std::size_t mark = term.is_iri() ? text.find("{i}") : std::string::npos;
        return mark == std::string::npos ? term : terms_.iri(text.replace(mark, 3, digits));
      };
      return Quad{at(link.subject), at(link.predicate), at(link.object), link.graph};
    };
    Quads links{numbered_as(std::string(400, '9')), numbered_as(std::string(99, '7')),
                numbered_as("10000000")};
    for (std::size_t number = 1; number <= length; ++number) {
      links.push_back(numbered_as(std::to_string(number)));
    }
    return links;
  }

  void expect_open(const Witness& witness, Semantics semantics, bool loses) {
    REQUIRE(witness.link());
    INFO("data\n", to_nquads(witness.data()), "added\n", to_nquads(witness.added()), "link\n",
         to_nquads(std::span(&*witness.link(), 1)));
    const Quad first = chain(*witness.link(), 0).front();
    CHECK(reach(semantics).criterion(first, first.subject));
    CHECK((has_graphs_ || !first.graph));
    // A join of links with links is too much work on a long chain.
    for (const std::size_t length : {300, 60, 16}) {
      if (attempt(loses ? "endless-loss" : "endless-change",
                  [&] { expect_open_after(witness, length, loses); })) {
        return;
      }
    }
  }

  void expect_open_after(const Witness& witness, std::size_t length, bool loses) const {
    const Quads late_data = witness.data() + chain(*witness.link(), length);
    const Rows late = trial_.run(late_data);
    const Rows early = trial_.run(witness.data() + chain(*witness.link(), length / 2));
    const Rows grown = trial_.run(late_data + witness.added());
    CHECK_MESSAGE(!(early.lucky || late.lucky), "the long chain needs luck");
    // Under LIMIT 0, only a DESCRIBE of an IRI is open, and it counts no solutions.
    if (top_.limit() > 0U && top_.order == nullptr) {
      CHECK_MESSAGE(late.solutions < *top_.limit() + (loses ? 1 : 0), "it fills the LIMIT");
    }
    if (loses) {
      CHECK_MESSAGE(!(early.is_within(late) && late.is_within(grown)), "no row is lost");
    } else {
      CHECK_MESSAGE((early.rows != late.rows || late.rows != grown.rows), "nothing changes");
    }
  }

  /// Copies of the data, each with long fresh terms in place of `renamed`.
  Quads copies(const Quads& data, const std::set<Term>& renamed, std::size_t count) const {
    Quads all;
    for (std::size_t number = 0; number < count; ++number) {
      const auto at = [&](Term term) {
        if (!renamed.contains(term)) return term;
        const std::string text = std::string(term.text()) + std::string(100 + number, 'f');
        if (term.is_iri()) return terms_.iri(text);
        return term.language().empty() ? terms_.string(text) : terms_.tagged(text, term.language());
      };
      for (const Quad& quad : data) {
        all.push_back({at(quad.subject), at(quad.predicate), at(quad.object), at(quad.graph)});
      }
    }
    return all;
  }

  /// What may still change a result, however much has been seen.
  std::vector<Quads> novelties() const {
    const Quads& solution = analysis_.satisfiable.witness()->data();
    std::set<Term> iris, texts;
    for (const Quad& quad : solution) {
      for (const Term term : {quad.subject, quad.predicate, quad.object, quad.graph}) {
        if (term.is_iri() && !term.text().starts_with("http://example.org/")) iris.insert(term);
        if (term.is_literal()) texts.insert(term);
      }
    }
    std::vector<Quads> found{copies(solution, iris, 1), copies(solution, iris, 40)};
    for (const std::set<Term>* some : {&iris, &texts}) {
      for (const Term term : *some) found.push_back(copies(solution, {term}, 40));
    }
    for (const Slot& described : trial_.query.described) {
      if (described.term) found.push_back({{described.term, numbered("new", 1), described.term}});
    }
    return found;
  }

  void expect_never_final() const {
    const std::vector<Quads> further = novelties();
    std::vector<Quads> seen = telling_data();
    seen.push_back(seen[0] + seen[1] + seen[2] + seen[3]);
    for (const Quads& data : seen) {
      const Rows result = trial_.run(data);
      const auto changes = [&](const Quads& more) {
        const Rows later = trial_.run(data + more);
        return later.lucky || later.rows != result.rows;
      };
      if (result.lucky || std::ranges::any_of(further, changes)) continue;
      FAIL_CHECK("nothing was found that changes the result on\n", to_nquads(data));
      return;
    }
  }

  Trial& trial_;
  TermPool& terms_;
  Generator& random_;
  Tally& tally_;
  const analysis::Analysis analysis_;
  const Modifiers top_;
  bool has_graphs_ = false;
};

}  // namespace

TEST_CASE("no long Web refutes a class") {
  Tally tally;
  const std::uint32_t count =
      for_each_trial(1000, "query_about_links", [&](Trial& trial) { Judge(trial, tally).run(); });
  for (const auto& [claim, made] : tally) MESSAGE(made, " times ", claim);
  if (count < 1000) return;
  for (const char* claim :
       {"constant", "never", "saturating", "drowning", "endless-change", "endless-loss"}) {
    CHECK_MESSAGE(tally[claim] > 5, claim);
  }
}

}  // namespace sparqlens::test
