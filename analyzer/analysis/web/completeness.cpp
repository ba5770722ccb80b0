#include <algorithm>
#include <array>
#include <iterator>
#include <unordered_set>
#include <utility>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/web/anchors.h"
#include "analyzer/analysis/web/unreached.h"
#include "analyzer/web/traversal.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_seed_groups = 32;

std::vector<Term> seeds_of(const Query& query, const Options& options) {
  if (!options.seeds) return web::default_seeds(query);
  std::vector<Term> seeds;
  seeds.reserve(options.seeds->size());
  for (const std::string& iri : *options.seeds) seeds.push_back(query.terms->iri(iri));
  return seeds;
}

/// Why no convention speaks of the query, if none does.
std::optional<Verdict> beyond_conventions(const PreparedQuery& prepared) {
  std::vector<Span> graphs, computed;
  walk(prepared.query, [&](const Pattern& pattern) {
    if (pattern.as<Graph>() != nullptr) graphs.push_back(pattern.span);
    const auto* bgp = pattern.as<Bgp>();
    if (bgp == nullptr) return;
    const auto magic = std::ranges::find_if(bgp->triples, &TriplePattern::magic);
    if (magic != bgp->triples.end()) computed.push_back(magic->span);
  });
  if (!graphs.empty()) return Verdict::unknown(grounds::other_graphs, {}, graphs);
  if (!computed.empty()) return Verdict::unknown(grounds::magic_predicate, {}, computed);
  return std::nullopt;
}

/// The IRIs that the query names and that are no seeds, each list of them on its own.
std::vector<std::vector<Term>> possible_seeds(const Query& query, std::span<const Term> seeds) {
  std::vector<std::vector<Term>> groups;
  std::unordered_set<Term> excluded(seeds.begin(), seeds.end());
  excluded.insert(query.stand_ins.begin(), query.stand_ins.end());
  const auto offer = [&](Term term) {
    if (term.is_iri() && !excluded.contains(term)) groups.back().push_back(term);
  };
  for (const Term term : web::default_seeds(query)) {
    groups.emplace_back();
    offer(term);
  }
  walk(query, [&](const Pattern& pattern) {
    const auto* values = pattern.as<Values>();
    for (std::size_t column = 0; values != nullptr && column < values->variables.size(); ++column) {
      groups.emplace_back();
      for (std::size_t at = column; at < values->cells.size(); at += values->variables.size()) {
        offer(values->cells[at]);
      }
    }
    for_each_expression(pattern, [&](const Expr& root) {
      groups.emplace_back();
      walk(root, [&](const Expr& part) { offer(part.op == Op::constant ? part.term : Term()); });
    });
  });
  std::erase(groups, std::vector<Term>());
  return groups;
}

class Question {
 public:
  Question(Inquiry& inquiry, const Analysis& analysis, const Crawl& crawl)
      : inquiry_(inquiry), prepared_(inquiry.prepared), analysis_(analysis), crawl_(crawl) {}

  Completeness decide() {
    inquiry_.begin();
    const std::optional<std::vector<Unanchored>> unanchored = unanchored_from(crawl_.seeds);
    if (!unanchored) return {Verdict::unknown(grounds::budget)};
    if (unanchored->empty() && anchored_) {
      if (inquiry_.doubts_proofs() && find_witness(std::array{Unanchored()}))
        throw Contradiction(grounds::anchored.name);
      return {Verdict::proved(Answer::yes, *anchored_)};
    }
    std::vector<Span> spans;
    spans.reserve(unanchored->size());
    for (const Unanchored& one : *unanchored) spans.push_back(one.span);
    std::ranges::sort(spans, {}, &Span::begin);
    if (WitnessPtr witness = find_witness(*unanchored); witness && !spans.empty()) {
      return {Verdict::witnessed(Answer::no, std::move(witness), spans), missing_seeds()};
    }
    const Ground& reason = inquiry_.ran_out() ? grounds::budget
                           : spans.empty()    ? grounds::no_witness
                                              : grounds::no_anchor;
    return {Verdict::unknown(reason, {}, spans), missing_seeds()};
  }

 private:
  /// Nothing if the budget ran out.
  std::optional<std::vector<Unanchored>> unanchored_from(std::span<const Term> seeds) {
    std::optional<std::vector<Unanchored>> found;
    inquiry_.attempt([&](eval::Budget& budget) {
      found = find_unanchored(prepared_, analysis_.dead_parts,
                              {crawl_.convention, crawl_.criterion, seeds}, budget);
      return true;
    });
    return found;
  }

  WitnessPtr find_witness(std::span<const Unanchored> unanchored) {
    const web::Reach reach{{crawl_.seeds.begin(), crawl_.seeds.end()},
                           crawl_.criterion == Criterion::match
                               ? web::follow_matches(prepared_.query)
                               : web::follow_matched_variables(prepared_.query)};
    WitnessPtr found;
    search::offer_unreached(inquiry_, analysis_, unanchored, [&](const Quads& triples) {
      found = inquiry_.replayer.unreached(triples, crawl_.convention == Convention::both, reach);
      return found != nullptr;
    });
    return found;
  }

  /// Enough further seeds to prove the query complete, with no list of them to spare.
  std::vector<Term> missing_seeds() {
    std::vector<std::vector<Term>> groups = possible_seeds(prepared_.query, crawl_.seeds);
    const auto is_enough = [&] {
      std::vector<Term> seeds(crawl_.seeds.begin(), crawl_.seeds.end());
      for (const auto& group : groups) seeds.insert(seeds.end(), group.begin(), group.end());
      const auto unanchored = unanchored_from(seeds);
      return unanchored && unanchored->empty();
    };
    inquiry_.begin();
    if (groups.empty() || !anchored_ || !is_enough()) return {};
    for (std::size_t at = std::min(groups.size(), most_seed_groups); at-- > 0;) {
      std::vector<Term> group = std::exchange(groups[at], {});
      if (!is_enough()) groups[at] = std::move(group);
    }
    std::vector<Term> missing;
    std::unordered_set<Term> listed;
    for (const auto& group : groups) {
      std::ranges::copy_if(group, std::back_inserter(missing),
                           [&](Term seed) { return listed.insert(seed).second; });
    }
    return missing;
  }

  Inquiry& inquiry_;
  const PreparedQuery& prepared_;
  const Analysis& analysis_;
  Crawl crawl_;
  const std::optional<Proof> anchored_ = Proof::admit(grounds::anchored, prepared_.query);
};

}  // namespace

Reachability decide_completeness(Inquiry& inquiry, const Options& options,
                                 const Analysis& analysis) {
  Reachability found{options.criterion, seeds_of(inquiry.prepared.query, options)};
  const std::optional<Verdict> beyond = beyond_conventions(inquiry.prepared);
  const Computability& full_web = analysis.under(Semantics::full_web);
  const std::optional<Proof> monotonic = analysis.monotonic.proof();
  for (const Convention convention : every_convention) {
    Completeness& complete = found.conventions[static_cast<std::size_t>(convention)];
    if (beyond) {
      complete.verdict = *beyond;
    } else if (monotonic && full_web.value() == Class::finite) {
      complete.verdict = Verdict::proved(Answer::yes, monotonic->therefore(*full_web.ground));
    } else {
      complete = Question(inquiry, analysis, {convention, options.criterion, found.seeds}).decide();
    }
  }
  return found;
}

}  // namespace sparqlens::analysis
