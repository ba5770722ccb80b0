#include "analyzer/analysis/comparison/comparison.h"

#include <algorithm>
#include <utility>

#include "analyzer/algebra/print.h"
#include "analyzer/analysis/assumptions.h"
#include "analyzer/analysis/comparison/containment.h"
#include "analyzer/analysis/comparison/differences.h"
#include "analyzer/analysis/comparison/pair_replayer.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/obstacle.h"
#include "analyzer/eval/forms.h"

namespace sparqlens::analysis {

namespace {

using Names = std::vector<std::string>;
using Note = Comparison::Note;

/// One waits for the answer to a pair, and not for those to a million queries.
constexpr std::uint32_t effort_factor = 4;
constexpr std::size_t most_quads_thinned = 64;

std::array<Side, 2> sides_of(const PreparedQuery& first, const PreparedQuery& second,
                             bool by_position) {
  Names own = eval::result_columns(first.query);
  Names others = eval::result_columns(second.query);
  if (!by_position) {
    const Names written = std::exchange(others, Names(own.size()));
    for (const std::string& name : written) {
      const auto at = static_cast<std::size_t>(std::ranges::find(own, name) - own.begin());
      (at < own.size() ? others[at] : others.emplace_back()) = name;
    }
    // A column that is named twice.
    for (std::size_t at = 0; at < own.size(); ++at) {
      if (std::ranges::count(written, own[at]) != 0) others[at] = own[at];
    }
  }
  own.resize(std::max(own.size(), others.size()));
  others.resize(own.size());
  return {Side{first, std::move(own)}, Side{second, std::move(others)}};
}

Names order_keys(const PreparedQuery& prepared) {
  Names keys;
  if (prepared.top.order == nullptr) return keys;
  for (const OrderKey& key : prepared.top.order->as<OrderBy>()->keys) {
    keys.push_back((key.descending ? "-" : "+") + print_expression(prepared.query, key.expression));
  }
  return keys;
}

/// To the solver, IRI() is one function in both.
bool resolve_alike(const Query& first, const Query& second) {
  const auto makes_iri = [](const Expr* call) { return call->op == Op::iri; };
  return first.base == second.base || (std::ranges::none_of(first.expressions(), makes_iri) &&
                                       std::ranges::none_of(second.expressions(), makes_iri));
}

/// One query with the means of finding data for it.
struct Party {
  Party(const Query& query, const ComparisonOptions& options)
      : options{.logic = options.logic,
                .effort = options.effort * effort_factor,
                .smt_transcript = options.smt_transcript},
        facts(query, options.logic),
        prepared(query, facts, options.logic, this->options.effort),
        inquiry(prepared, this->options) {}

  Options options;
  Facts facts;
  PreparedQuery prepared;
  Inquiry inquiry;
};

class Comparer {
 public:
  Comparer(ComparedQuery first, ComparedQuery second, const ComparisonOptions& options)
      : is_same_text_(first.text == second.text),
        doubts_proofs_(options.doubts_proofs),
        first_(first.query, options),
        second_(second.query, options),
        inquiries_{&first_.inquiry, &second_.inquiry},
        sides_(sides_of(first_.prepared, second_.prepared, options.by_position)),
        prover_(sides_, options.schema),
        replayer_(sides_, {&first_.inquiry.replayer, &second_.inquiry.replayer}, options.schema) {}

  Comparison run() {
    for (std::size_t inner = 0; inner < 2; ++inner) {
      conclude(questions_[inner], prover_.contained(inner));
    }
    search({0, 1});
    for (std::size_t inner = 0; inner < 2; ++inner) {
      if (!questions_[inner].proof && !questions_[inner].difference) ask_solver(inner);
    }
    Comparison comparison;
    comparison.contained = {verdict(0), verdict(1)};
    if (comparison.relation() == Comparison::Relation::equivalent) {
      conclude(questions_[duplicates], prover_.same_duplicates());
      search({duplicates});
      comparison.same_duplicates = verdict(duplicates);
    }
    comparison.notes = notes();
    comparison.assumptions = assumptions();
    return comparison;
  }

 private:
  /// The first two questions ask whether that side is contained in the other.
  static constexpr std::size_t duplicates = 2;

  struct Question {
    std::optional<Proof> proof;
    std::optional<Difference> difference;
  };

  /// Data that other engines can replay is worth a further search.
  bool is_settled(std::size_t number) const {
    const Question& question = questions_[number];
    return (question.proof && !doubts_proofs_) ||
           (question.difference && !question.difference->needs_labels);
  }

  void conclude(Question& question, const Ground* rule) const {
    if (rule != nullptr) question.proof = Proof::admit(*rule, sides_[0].query(), sides_[1].query());
    if (!question.proof && is_same_text_) question.proof = grounds::same_text;
  }

  std::optional<Difference> replay(std::size_t question, const Quads& data) {
    return question == duplicates ? replayer_.unequal_count(data)
                                  : replayer_.missing_row(question, data);
  }

  bool accept(std::size_t number, const Quads& data) {
    Question& question = questions_[number];
    if (is_settled(number)) return true;
    std::optional<Difference> found = replay(number, data);
    if (!found || (question.difference && found->needs_labels)) return false;
    question.difference = std::move(found);
    // Leaves out what the difference does not need.
    Quads kept = data;
    for (std::size_t at = kept.size(); at-- > 0 && kept.size() <= most_quads_thinned;) {
      Quads fewer = kept;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      found = replay(number, fewer);
      if (!found || (found->needs_labels && !question.difference->needs_labels) ||
          (found->needs_engine && !question.difference->needs_engine))
        continue;
      question.difference = std::move(found);
      kept = std::move(fewer);
    }
    return is_settled(number);
  }

  void search(std::initializer_list<std::size_t> numbers) {
    const auto are_settled = [&] {
      return std::ranges::all_of(numbers, [&](std::size_t number) { return is_settled(number); });
    };
    if (are_settled()) return;
    search::offer_differences(inquiries_, [&](const Quads& data) {
      for (const std::size_t number : numbers) accept(number, data);
      return are_settled();
    });
  }

  std::optional<VarId> variable_of(const Side& side, std::size_t column) const {
    for (const VarId var : side.prepared.shown) {
      if (side.query().variables[var].name == side.columns[column]) return var;
    }
    return std::nullopt;
  }

  void ask_solver(std::size_t inner) {
    const Side& giver = sides_[inner];
    const Side& rival = sides_[1 - inner];
    if (giver.query().form != rival.query().form) return;
    smt::Rivalry rivalry{giver.query(), rival.query(), {}};
    for (std::size_t column = 0; column < giver.columns.size(); ++column) {
      rivalry.columns.emplace_back(variable_of(giver, column), variable_of(rival, column));
    }
    Inquiry& inquiry = *inquiries_[first_.prepared.uses_now ? 0 : 1];
    for (Inquiry* each : inquiries_) each->begin();
    const std::optional<Refutation> refutation = inquiry.ask(
        {.query = second_.prepared.query, .goal = smt::Goal::missing_row, .rivalry = &rivalry},
        [&](const smt::Candidate& candidate) {
          accept(inner, candidate.data);
          return questions_[inner].difference.has_value();
        });
    // The solver does not count solutions, and each has new terms of its own.
    if (refutation && resolve_alike(giver.query(), rival.query()) && prover_.has_room(inner) &&
        !giver.prepared.mints && !rival.prepared.mints) {
      questions_[inner].proof = refutation->proof;
    }
  }

  PairVerdict verdict(std::size_t number) {
    const Question& question = questions_[number];
    if (question.proof && question.difference) throw Contradiction(question.proof->rule().name);
    if (question.proof) return {Verdict::proved(Answer::yes, *question.proof)};
    if (question.difference) {
      return {Verdict::witnessed(Answer::no, question.difference->witness),
              question.difference->counts};
    }
    for (Inquiry* inquiry : inquiries_) {
      const Verdict own = unknown_verdict(*inquiry);
      if (own.ground().name != grounds::no_witness.name)
        return {Verdict::unknown(own.ground(), std::string(own.text()))};
    }
    return {Verdict::unknown(grounds::no_witness)};
  }

  std::vector<Note> notes() {
    const Query& first = first_.prepared.query;
    const Query& second = second_.prepared.query;
    const bool are_selects = first.form == Form::select && second.form == Form::select;
    const bool columns_differ = std::ranges::any_of(
        sides_, [](const Side& side) { return std::ranges::count(side.columns, "") != 0; });
    const std::pair<bool, Note> all[] = {
        {first.form != second.form, Note::form},
        {are_selects && columns_differ, Note::columns},
        {are_selects && !columns_differ &&
             sides_[1].columns != eval::result_columns(second_.prepared.query),
         Note::column_order},
        {are_selects && order_keys(first_.prepared) != order_keys(second_.prepared) &&
             !prover_.same_order(),
         Note::order},
        {!std::ranges::is_permutation(first.from, second.from) ||
             !std::ranges::is_permutation(first.from_named, second.from_named),
         Note::dataset}};
    std::vector<Note> found;
    for (const auto& [applies, note] : all) {
      if (applies) found.push_back(note);
    }
    return found;
  }

  std::vector<std::string_view> assumptions() const {
    const auto rests_on = [&](bool Difference::*need) {
      return std::ranges::any_of(
          questions_, [&](const Question& one) { return one.difference && *one.difference.*need; });
    };
    std::vector<std::string_view> codes;
    for (const Side& side : sides_) {
      for (const std::string_view code :
           find_assumptions(side.prepared, rests_on(&Difference::needs_labels),
                            rests_on(&Difference::needs_engine))) {
        if (code != "offset" && std::ranges::count(codes, code) == 0) codes.push_back(code);
      }
    }
    return codes;
  }

  bool is_same_text_, doubts_proofs_;
  Party first_, second_;
  std::array<Inquiry*, 2> inquiries_;
  std::array<Side, 2> sides_;
  ContainmentProver prover_;
  PairReplayer replayer_;
  std::array<Question, 3> questions_;
};

}  // namespace

Comparison::Relation Comparison::relation() const {
  if (!contained[0].verdict.is_known() || !contained[1].verdict.is_known())
    return Relation::unknown;
  const bool has_second = contained[1].verdict.answer() == Answer::yes;
  if (contained[0].verdict.answer() == Answer::yes)
    return has_second ? Relation::equivalent : Relation::narrower;
  return has_second ? Relation::wider : Relation::different;
}

std::string_view name_of(Comparison::Relation relation) {
  constexpr std::string_view names[] = {"equivalent", "narrower", "wider", "different", "unknown"};
  return names[static_cast<std::size_t>(relation)];
}

std::string_view name_of(Comparison::Note note) {
  constexpr std::string_view names[] = {"form", "columns", "column-order", "order-by",
                                        "dataset-clause"};
  return names[static_cast<std::size_t>(note)];
}

Comparison compare(ComparedQuery first, ComparedQuery second, const ComparisonOptions& options) {
  return Comparer(first, second, options).run();
}

}  // namespace sparqlens::analysis
