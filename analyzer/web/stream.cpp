#include "analyzer/web/stream.h"

#include <algorithm>
#include <limits>

#include "analyzer/algebra/walk.h"
#include "analyzer/eval/forms.h"
#include "analyzer/eval/incremental.h"
#include "analyzer/eval/inspect.h"

namespace sparqlens::web {

namespace {

using eval::Row;

/// The outermost OFFSET and LIMIT over rows that come one by one.
class Pager {
 public:
  Pager(const Query& query, const eval::Options& options) {
    const Slice slice = eval::outermost_slice(query, options);
    to_skip_ = slice.offset;
    to_give_ = slice.limit.value_or(std::numeric_limits<std::uint64_t>::max());
    if (query.form == Form::ask) to_give_ = std::min<std::uint64_t>(to_give_, 1);
  }

  bool is_full() const { return to_give_ == 0; }

  /// Whether the next row belongs to the page.
  bool admit() {
    if (is_full()) return false;
    const bool skipped = to_skip_ > 0;
    --(skipped ? to_skip_ : to_give_);
    return !skipped;
  }

 private:
  std::uint64_t to_skip_, to_give_;
};

/// Joins each new quad with those before it.
class IncrementalStream final : public Stream {
 public:
  IncrementalStream(const Query& query, const eval::Options& options, eval::Budget& budget,
                    RowSink sink)
      : context_(query, options, budget),
        modifiers_(modifiers_of(*query.root)),
        solutions_(context_, data_, *modifiers_.body),
        columns_(eval::solution_columns(query)),
        solution_(columns_.size()),
        distinct_(columns_.size()),
        pager_(query, options),
        sink_(std::move(sink)) {
    solutions_.at_first([&] { return take_solution(); });
  }

  void add(const Quad& quad) override {
    if (!is_full() && data_.add(quad)) solutions_.after_adding([&] { return take_solution(); });
  }
  void advance() override {}
  void finish(bool /*whole*/) override {}
  bool is_full() const override { return pager_.is_full(); }

 private:
  bool take_solution() {
    context_.spend_on_row(columns_.size());
    std::ranges::transform(columns_, solution_.begin(), [&](VarId v) { return solutions_.get(v); });
    if (modifiers_.distinct != nullptr && !distinct_.insert(solution_).is_new) return true;
    if (pager_.admit()) context_.query.form == Form::construct ? construct() : sink_(solution_);
    return !is_full();
  }

  void construct() {
    eval::Table one(columns_.size());
    one.append(solution_);
    const eval::Table built = eval::apply_form(context_, data_, columns_, std::move(one)).rows;
    for (std::size_t at = 0; at < built.size(); ++at) {
      if (triples_.insert(built[at]).is_new) sink_(built[at]);
    }
  }

  eval::Context context_;
  Modifiers modifiers_;
  Dataset data_;
  eval::Incremental solutions_;
  std::vector<VarId> columns_;
  std::vector<Term> solution_;
  eval::RowSet distinct_;
  eval::RowSet triples_{3};
  Pager pager_;
  RowSink sink_;
};

/// Monotonicity keeps a row, but only without negation does it keep each copy of it too.
bool keeps_copies(const Pattern& root) {
  bool kept = true;
  walk(root, [&](const Pattern& part) {
    kept = kept && part.as<LeftJoin>() == nullptr && part.as<Minus>() == nullptr &&
           part.as<Group>() == nullptr;
  });
  walk_expressions(root, [&](const Expr& part) { kept = kept && !part.pattern; });
  return kept;
}

/// Evaluates afresh whenever the data has grown by a fixed share, so that all the evaluations
/// together cost a few times the last one.
class PeriodicStream final : public Stream {
 public:
  PeriodicStream(const Query& query, const eval::Options& options, eval::Budget& budget,
                 RowSink sink)
      : query_(query),
        options_(options),
        budget_(budget),
        given_(eval::result_columns(query).size()),
        pager_(query, options),
        sink_(std::move(sink)) {
    options_.whole_result = true;
    evaluate(false);
  }

  void add(const Quad& quad) override { data_.add(quad); }

  void advance() override {
    const std::size_t size = data_.quads().size();
    if (size > evaluated_ + (size <= always_up_to ? 0 : evaluated_ / 4)) evaluate(false);
  }

  void finish(bool whole) override {
    if (!is_full()) evaluate(whole);
  }

  bool is_full() const override { return pager_.is_full(); }

 private:
  static constexpr std::size_t always_up_to = 100;

  void evaluate(bool whole) {
    evaluated_ = data_.quads().size();
    const eval::Table rows = eval::evaluate(query_, data_, options_, budget_).rows;
    copies_given_.resize(given_.rows().size() + rows.size());
    std::vector<std::size_t> copies(copies_given_.size());
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const auto [number, is_new] = given_.insert(rows[at]);
      if (++copies[number] <= copies_given_[number] || !(is_new || whole || keeps_copies_))
        continue;
      ++copies_given_[number];
      if (pager_.admit()) sink_(rows[at]);
    }
  }

  const Query& query_;
  eval::Options options_;
  eval::Budget& budget_;
  Dataset data_;
  std::size_t evaluated_ = 0;
  bool keeps_copies_ = keeps_copies(*query_.root);
  eval::RowSet given_;
  std::vector<std::size_t> copies_given_;
  Pager pager_;
  RowSink sink_;
};

class PatientStream final : public Stream {
 public:
  PatientStream(const Query& query, const eval::Options& options, eval::Budget& budget,
                RowSink sink)
      : query_(query), options_(options), budget_(budget), sink_(std::move(sink)) {}

  void add(const Quad& quad) override { data_.add(quad); }
  void advance() override {}

  void finish(bool whole) override {
    if (!whole) return;
    const eval::Table rows = eval::evaluate(query_, data_, options_, budget_).rows;
    for (std::size_t at = 0; at < rows.size(); ++at) sink_(rows[at]);
  }

  bool is_full() const override { return false; }

 private:
  const Query& query_;
  const eval::Options& options_;
  eval::Budget& budget_;
  Dataset data_;
  RowSink sink_;
};

bool is_incremental(const Query& query) {
  return query.form != Form::describe &&
         eval::Incremental::supports(*modifiers_of(*query.root).body);
}

bool makes_choices(const Pattern& body) {
  bool found = false;
  walk(body, [&](const Pattern& part) {
    const auto* group = part.as<Group>();
    found = found || part.as<Slice>() != nullptr ||
            (group != nullptr && std::ranges::any_of(group->aggregates, [](const Aggregate& one) {
               return one.op == AggregateOp::sample || one.op == AggregateOp::group_concat;
             }));
  });
  return found;
}

bool has_blank_template(const Query& query) {
  return std::ranges::any_of(query.construct_template, [](const TriplePattern& triple) {
    return triple.subject.term.is_blank() || triple.object.term.is_blank();
  });
}

}  // namespace

std::string_view obstacle_to_streaming(const Query& query, const eval::Options& options) {
  const Modifiers modifiers = modifiers_of(*query.root);
  const Slice slice = eval::outermost_slice(query, options);
  const bool is_paged = slice.limit || slice.offset > 0;
  if (modifiers.order != nullptr && (query.form == Form::select || is_paged)) {
    return "ORDER BY needs every row before the first";
  }
  if (is_incremental(query)) return {};
  if (eval::makes_fresh_values(*modifiers.body) || has_blank_template(query)) {
    return "each evaluation makes new blank nodes or random values";
  }
  if ((is_paged && query.form != Form::select) || makes_choices(*modifiers.body)) {
    return "each evaluation may choose other rows";
  }
  return {};
}

std::unique_ptr<Stream> make_eager_stream(const Query& query, const eval::Options& options,
                                          eval::Budget& budget, RowSink sink) {
  if (is_incremental(query)) {
    return std::make_unique<IncrementalStream>(query, options, budget, std::move(sink));
  }
  return std::make_unique<PeriodicStream>(query, options, budget, std::move(sink));
}

std::unique_ptr<Stream> make_patient_stream(const Query& query, const eval::Options& options,
                                            eval::Budget& budget, RowSink sink) {
  return std::make_unique<PatientStream>(query, options, budget, std::move(sink));
}

}  // namespace sparqlens::web
