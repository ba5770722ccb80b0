#include "analyzer/analysis/replay/replayer.h"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/assumptions.h"
#include "analyzer/analysis/replay/share.h"
#include "analyzer/analysis/web/chain.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/solver.h"
#include "analyzer/web/publishing.h"
#include "analyzer/web/traversal.h"
#include "analyzer/web/web_file.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_memos = 8;
constexpr std::uint64_t steps_per_quad = 120;
/// A candidate may fit just the instants that it was built for, so it is also held against these.
constexpr std::string_view unannounced_instants[] = {"2031-07-16T13:28:39Z",
                                                     "2058-04-09T09:51:17Z"};

bool is_label(const Quad& quad) {
  return quad.graph && quad.graph.text() == vocabulary::label_service;
}

/// A result on a chain, with only what holds on all longer chains too.
eval::Result lasting_part(const eval::Result& result, const Chain& chain, bool keeps_links,
                          TermPool& terms) {
  eval::Result part{result.columns, eval::Table(result.rows.width()), result.solution_count,
                    result.lucky};
  for (std::size_t at = 0; at < result.rows.size(); ++at) {
    const std::span<Term> row = part.rows.append(result.rows[at]);
    for (const std::size_t column : chain.opaque_columns()) row[column] = terms.arbitrary();
    if (!keeps_links && std::ranges::any_of(row, is_numbered_link)) {
      part.rows.truncate(part.rows.size() - 1);
    }
  }
  return part;
}

/// Empty if a cell of the column is an engine's choice.
Term largest_in(const eval::Result& result, std::size_t column) {
  Term largest;
  for (std::size_t at = 0; at < result.rows.size(); ++at) {
    const Term cell = result.rows[at][column];
    if (cell.is_arbitrary()) return {};
    if (eval::compare_for_order(cell, largest) > 0) largest = cell;
  }
  return largest;
}

/// Whether each label is only shown, and beside its entity, so that it tells no two rows apart.
bool labels_only_decorate(const PreparedQuery& prepared) {
  if (prepared.query.form != Form::select) return false;
  bool decorates = true;
  walk(prepared.query, [&](const Pattern& pattern) {
    const auto* labels = pattern.as<Labels>();
    if (labels == nullptr) return;
    for (const LabelBinding& binding : labels->bindings) {
      // An entity that is itself a label is bound by nothing else.
      decorates &= !prepared.contested_labels[binding.label.var] &&
                   prepared.contested_labels[binding.entity.var] &&
                   std::ranges::find(prepared.shown, binding.entity.var) != prepared.shown.end();
    }
  });
  return decorates;
}

}  // namespace

NamedRow named_row(const eval::Result& result, std::size_t index) {
  NamedRow row;
  row.reserve(result.columns.size());
  for (std::size_t i = 0; i < result.columns.size(); ++i) {
    if (result.rows[index][i].is_definite())
      row.emplace_back(result.columns[i], result.rows[index][i]);
  }
  return row;
}

std::vector<Term> instants_for(const PreparedQuery& prepared) {
  if (!prepared.uses_now) return {Term()};
  std::vector<Term> instants;
  instants.reserve(smt::replay_instants.size());
  for (const std::string_view instant : smt::replay_instants) {
    instants.push_back(prepared.terms().literal(instant, vocabulary::xsd_date_time));
  }
  return instants;
}

Replayer::Replayer(const PreparedQuery& prepared)
    : prepared_(prepared),
      budget_(prepared.steps),
      depended_on_label_(reads_label(prepared)),
      must_try_without_labels_(prepared.has_labels && !labels_only_decorate(prepared)),
      must_try_without_engine_(eval::may_rest_on_engine(prepared.query)) {
  for (const Term now : instants_for(prepared)) {
    views_.push_back({.logic = prepared.logic, .now = now, .replay = true});
  }
  for (const std::string_view instant : unannounced_instants) {
    if (!prepared.uses_now) break;
    views_.push_back(views_.front());
    views_.back().now = prepared.terms().literal(instant, vocabulary::xsd_date_time);
  }
  without_labels_ = without_engine_ = views_.front();
  without_labels_.bind_labels = false;
  without_engine_.engine = false;
  without_either_ = without_labels_;
  without_either_.engine = false;
}

Replayer::ResultPtr Replayer::run(const Quads& data, const eval::Options& view) {
  for (const Memo& memo : memos_) {
    if (memo.view == &view && memo.data == data) return memo.result;
  }
  budget_.spend(data.size());
  Dataset dataset;
  dataset.add_new(data);
  // Data on which a query takes far more than linear work makes a poor witness anyway.
  Share share(budget_, prepared_.steps_per_try + steps_per_quad * prepared_.effort * data.size());
  auto result = std::make_shared<const eval::Result>(
      eval::evaluate(prepared_.query, dataset, view, share.budget));
  met_luck_ |= result->lucky;
  memos_.reserve(most_memos);
  if (memos_.size() == most_memos) memos_.erase(memos_.begin());
  memos_.push_back({data, &view, result});
  return result;
}

template <class Check>
WitnessPtr Replayer::confirm(Witness witness, Check check) {
  const auto is_valid = [&](const Quad& quad) { return prepared_.can_hold(quad); };
  if (!std::ranges::all_of(witness.data_, is_valid)) return nullptr;
  if (!std::ranges::all_of(witness.added_, is_valid)) return nullptr;
  for (const eval::Options& view : views_) {
    if (!check(witness, view)) return nullptr;
  }
  witness.parameters_ = prepared_.query.parameters;
  const auto fails_in = [&](const eval::Options& view) {
    NamedRow row = std::move(witness.row_);
    const bool loses_row = witness.loses_row_;
    const bool fails = !check(witness, view);
    witness.row_ = std::move(row);
    witness.loses_row_ = loses_row;
    return fails;
  };
  if (must_try_without_labels_ && !depended_on_label_)
    depended_on_label_ = fails_in(without_labels_);
  if (must_try_without_engine_ && !depended_on_engine_)
    depended_on_engine_ = fails_in(without_engine_);
  // Either of the two may be enough by itself.
  if (must_try_without_labels_ && must_try_without_engine_ && !depended_on_label_ &&
      !depended_on_engine_)
    depended_on_label_ = fails_in(without_either_);
  return std::make_shared<const Witness>(std::move(witness));
}

WitnessPtr Replayer::row(const Quads& data, bool must_bind) {
  Witness candidate;
  candidate.data_ = data;
  remove_duplicates(candidate.data_);
  return confirm(std::move(candidate), [&](Witness& witness, const eval::Options& view) {
    const ResultPtr result = run(witness.data_, view);
    for (std::size_t i = 0; !result->lucky && i < result->rows.size(); ++i) {
      if (must_bind && std::ranges::none_of(result->rows[i], &Term::is_definite)) {
        met_luck_ |= std::ranges::any_of(result->rows[i], &Term::is_arbitrary);
        continue;
      }
      witness.row_ = named_row(*result, i);
      return true;
    }
    return false;
  });
}

Witness Replayer::comparing(Quads data, Quads added) const {
  // A label is a fixed function of its entity, so none may arrive late.
  if (prepared_.has_labels) std::ranges::copy_if(added, std::back_inserter(data), is_label);
  remove_duplicates(data);
  remove_duplicates(added, data);
  Witness witness;
  witness.data_ = std::move(data);
  witness.added_ = std::move(added);
  witness.compares_ = true;
  return witness;
}

bool Replayer::differs(const eval::Result& before, const eval::Result& after, bool as_loss,
                       Likeness likeness, Witness& witness) {
  if (before.lucky || after.lucky) return false;
  const auto lost = find_missing_row(before.rows, after.rows, likeness, budget_);
  const auto gained =
      lost || as_loss ? std::nullopt : find_missing_row(after.rows, before.rows, likeness, budget_);
  if (!lost && !gained) {
    met_luck_ |= std::ranges::any_of(before.rows.cells(), &Term::is_arbitrary);
    return false;
  }
  witness.row_ = lost ? named_row(before, *lost) : named_row(after, *gained);
  witness.loses_row_ = lost.has_value();
  return true;
}

WitnessPtr Replayer::loss(Quads data, Quads added, Likeness likeness) {
  return loss(comparing(std::move(data), std::move(added)), likeness);
}

WitnessPtr Replayer::loss(Witness candidate, Likeness likeness) {
  return confirm(std::move(candidate), [&](Witness& witness, const eval::Options& view) {
    const ResultPtr before = run(witness.data_, view);
    if (before->rows.empty() || before->lucky) return false;
    const ResultPtr after = run(together(witness.data_, witness.added_), view);
    return differs(*before, *after, true, likeness, witness);
  });
}

WitnessPtr Replayer::change(Quads data, Quads added) {
  return change(comparing(std::move(data), std::move(added)));
}

WitnessPtr Replayer::change(Witness candidate) {
  return confirm(std::move(candidate), [&](Witness& witness, const eval::Options& view) {
    const ResultPtr before = run(witness.data_, view);
    const ResultPtr after = run(together(witness.data_, witness.added_), view);
    return differs(*before, *after, false, Likeness::equal, witness);
  });
}

bool Replayer::leaves_room(const eval::Result& result, bool as_loss) const {
  // A machine must give every row that fits, so a full result can still lose one.
  return !prepared_.loose_limit || result.solution_count < *prepared_.loose_limit ||
         (as_loss && result.solution_count == *prepared_.loose_limit);
}

bool Replayer::holds_on_web(const Witness& witness, bool as_loss) {
  std::unordered_set<Term> blanks;
  bool shares_blank = false;
  const auto for_each_blank = [](const Quads& quads, auto visit) {
    for (const Quad& quad : quads) {
      for (const Term node : {quad.subject, quad.object, quad.graph}) {
        for_each_leaf(node, [&](Term leaf) {
          if (leaf.is_blank()) visit(leaf);
        });
      }
    }
  };
  for_each_blank(witness.data_, [&](Term blank) { blanks.insert(blank); });
  for_each_blank(witness.added_, [&](Term blank) { shares_blank |= blanks.contains(blank); });
  if (shares_blank) return false;
  return !prepared_.loose_limit || leaves_room(*run(witness.data_, views_.front()), as_loss);
}

WitnessPtr Replayer::endless(const Witness& base, const Chain& chain, bool as_loss) {
  if (!Chain::is_apart_from(base.data_) || !Chain::is_apart_from(base.added_)) return nullptr;
  Witness candidate = base;
  candidate.link_ = chain.link();
  if (chain.leading_count()) candidate.data_ = candidate.added_ = {};
  if (chain.length() == 0) return std::make_shared<const Witness>(std::move(candidate));
  return confirm(std::move(candidate), [&](Witness& witness, const eval::Options& view) {
    return holds_with_links(witness, chain, as_loss, view);
  });
}

bool Replayer::holds_with_links(Witness& witness, const Chain& chain, bool as_loss,
                                const eval::Options& view) {
  TermPool& terms = prepared_.terms();
  Quads web = witness.data_;
  budget_.spend(chain.length());
  for (std::size_t number = 1; number <= chain.length(); ++number) {
    web.push_back(numbered_link(chain.link(), number, terms));
  }
  const auto with_next_link = [&] {
    return run(together(web, {numbered_link(chain.link(), chain.length() + 1, terms)}), view);
  };
  const ResultPtr before = run(web, view);
  if (before->lucky || !leaves_room(*before, as_loss)) return false;
  // A number of rows that one more link leaves as it is stays so for good.
  if (prepared_.loose_limit && with_next_link()->solution_count != before->solution_count) {
    return false;
  }
  const eval::Result lasting = lasting_part(*before, chain, !chain.ranks_links(), terms);
  const auto differs_from = [&](const eval::Result& after, bool only_by_loss) {
    return differs(lasting, lasting_part(after, chain, true, terms), only_by_loss, Likeness::equal,
                   witness);
  };
  if (const std::optional<std::size_t> count = chain.leading_count()) {
    // The largest count changes only if it grows for ever.
    const ResultPtr longer = with_next_link();
    const Term largest = largest_in(*longer, *count);
    return differs_from(*longer, true) && largest.is_literal() &&
           largest != largest_in(*before, *count);
  }
  if (differs_from(*run(together(web, witness.added_), view), as_loss || chain.ranks_links())) {
    return true;
  }
  const bool grows_by_itself =
      !as_loss && chain.has_twins() && std::ranges::any_of(lasting.rows.cells(), is_numbered_link);
  return grows_by_itself && differs_from(*with_next_link(), false);
}

WitnessPtr Replayer::unreached(Quads triples, bool lists_incoming, const web::Reach& reach) {
  std::erase_if(triples, [](const Quad& quad) { return !!quad.graph; });
  remove_duplicates(triples);
  budget_.spend(triples.size() * (1 + prepared_.query.pattern_count) + reach.seeds.size());
  if (!std::ranges::all_of(triples, &Quad::is_valid)) return nullptr;
  TermPool& terms = prepared_.terms();
  std::optional<web::FiniteWeb> web = web::publish(triples, lists_incoming, terms);
  if (!web) return nullptr;
  Quads reached;
  for (const web::WebDocument& document :
       web::reachable_documents(*web, reach, terms, std::numeric_limits<std::size_t>::max())) {
    reached.insert(reached.end(), document.quads.begin(), document.quads.end());
  }
  Witness candidate = comparing(std::move(reached), std::move(triples));
  if (candidate.added_.empty()) return nullptr;
  const std::vector<web::WebDocument> documents(web->documents().begin(), web->documents().end());
  candidate.web_ = web::quads_of_web(documents, terms);
  return change(std::move(candidate));
}

}  // namespace sparqlens::analysis
