#include "analyzer/analysis/obstacle.h"

#include <fmt/core.h>

#include <optional>

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/search/scenarios.h"
#include "analyzer/text/printable.h"

namespace sparqlens::analysis {

namespace {

using Found = std::optional<Verdict>;

constexpr std::size_t longest_quotation = 60;

std::string quotation(const std::string& text) {
  return "`" + printable(clean_text(text, longest_quotation)) + "`";
}

class ObstacleFinder {
 public:
  ObstacleFinder(Inquiry& inquiry, std::span<const Suspect> suspects)
      : inquiry_(inquiry),
        prepared_(inquiry.prepared),
        query_(prepared_.query),
        suspects_(suspects) {}

  Verdict find() {
    if (!query_.opaque.empty()) {
      const OpaquePart& part = query_.opaque.front();
      return Verdict::unknown(grounds::engine_choice,
                              "it depends on what the engine makes of " + part.construct,
                              {part.span});
    }
    if (inquiry_.ran_out()) return out_of_steps();
    const bool met_luck = inquiry_.replayer.met_luck();
    search::StickingPoint point;
    inquiry_.attempt([&](eval::Budget& budget) {
      point = search::sticking_point(prepared_,
                                     suspects_.empty() ? nullptr : suspects_.front().node, budget);
      return true;
    });
    if (point.open != nullptr) return open_value(*point.open);
    if (Found found = point.condition != nullptr ? clock() : std::nullopt) return *found;
    if (Found found = met_luck ? std::nullopt : magic()) return *found;
    if (Found found = choice_of_suspect()) return *found;
    if (Found found = point.condition == nullptr || met_luck ? any_choice() : std::nullopt)
      return *found;
    if (Found found = clock()) return *found;
    if (inquiry_.solver_ran_out()) return out_of_steps();
    if (point.condition != nullptr) {
      return Verdict::unknown(
          grounds::no_witness,
          fmt::format("no data was found that suits {}, and no proof that there is none",
                      quote(*point.condition)),
          {point.condition->span});
    }
    return undecided(met_luck);
  }

 private:
  std::string quote(const Expr& expression) const {
    return quotation(print_expression(query_, expression));
  }

  Verdict out_of_steps() const {
    for (const Suspect& suspect : suspects_) {
      if (suspect.kind != Suspect::Kind::slice) continue;
      return Verdict::unknown(
          grounds::budget,
          "data that fills this LIMIT takes more steps than the budget has; --budget raises it",
          {suspect.span});
    }
    return Verdict::unknown(grounds::budget, {}, {place()});
  }

  Verdict open_value(const Expr& call) const {
    if (call.op == Op::extension) {
      return Verdict::unknown(grounds::unknown_function,
                              fmt::format("it depends on {}, a function that the standard lacks",
                                          quotation(print_term(query_, call.term))),
                              {call.span});
    }
    const bool is_random = about(call.op).is(Operator::chance);
    return Verdict::unknown(
        grounds::engine_choice,
        (is_random ? "it depends on the value of " : "engines may differ on ") + quote(call),
        {call.span});
  }

  template <class Test>
  const Expr* first_call(Test test) const {
    const Expr* found = nullptr;
    walk_expressions(query_, [&](const Expr& call) {
      if (found == nullptr && test(call)) found = &call;
    });
    return found;
  }

  Found clock() const {
    const Expr* now = first_call([](const Expr& call) { return call.op == Op::now; });
    if (now == nullptr) return std::nullopt;
    return Verdict::unknown(grounds::depends_on_now, {}, {now->span});
  }

  Found magic() const {
    const TriplePattern* worst = nullptr;
    walk(query_, [&](const Pattern& pattern) {
      const auto* bgp = pattern.as<Bgp>();
      if (bgp == nullptr) return;
      for (const TriplePattern& triple : bgp->triples) {
        const bool is_worse = worst == nullptr || (triple.subject.term.is_literal() &&
                                                   !worst->subject.term.is_literal());
        if (triple.magic && is_worse) worst = &triple;
      }
    });
    if (worst == nullptr) return std::nullopt;
    return Verdict::unknown(grounds::magic_predicate,
                            fmt::format("it depends on {}, which the engine computes",
                                        quotation(print_slot(query_, worst->predicate))),
                            {worst->span});
  }

  Found choice_of(const Aggregate& aggregate) const {
    if (aggregate.op == AggregateOp::extension) {
      return Verdict::unknown(grounds::unknown_function,
                              "it depends on an aggregate that the standard lacks",
                              {aggregate.span});
    }
    if (!about(aggregate.op).is_up_to_engine) return std::nullopt;
    return Verdict::unknown(grounds::engine_choice,
                            aggregate.op == AggregateOp::sample
                                ? "it depends on the value that SAMPLE picks"
                                : "it depends on the order in which GROUP_CONCAT joins its values",
                            {aggregate.span});
  }

  Found choice_of(const Pattern& pattern) const {
    const auto* slice = pattern.as<Slice>();
    const bool is_ordered = slice != nullptr && modifiers_of(pattern).order != nullptr;
    if (slice == nullptr || (&pattern == prepared_.top.slice && !is_ordered)) return std::nullopt;
    const std::string_view keyword =
        slice->offset > 0 && &pattern != prepared_.top.slice ? "OFFSET" : "LIMIT";
    return Verdict::unknown(
        grounds::engine_choice,
        is_ordered
            ? fmt::format("it depends on how the engine orders the rows at which {} cuts", keyword)
            : fmt::format("it depends on the rows that the subquery's {} picks", keyword),
        {pattern.span});
  }

  Found choice_of_suspect() const {
    for (const Suspect& suspect : suspects_) {
      for (const Aggregate* aggregate : suspect.aggregates) {
        if (Found found = choice_of(*aggregate)) return found;
      }
    }
    return std::nullopt;
  }

  Found any_choice() const {
    const Expr* call = first_call([](const Expr& one) {
      return about(one.op).is(Operator::chance) || is_unknown_function(one);
    });
    Found found = call != nullptr ? Found(open_value(*call)) : std::nullopt;
    walk(query_, [&](const Pattern& pattern) {
      const auto* group = pattern.as<Group>();
      for (std::size_t at = 0; !found && group != nullptr && at < group->aggregates.size(); ++at) {
        found = choice_of(group->aggregates[at]);
      }
      if (!found && &pattern != prepared_.top.slice) found = choice_of(pattern);
    });
    if (found || prepared_.top.slice == nullptr || !inquiry_.replayer.met_luck()) return found;
    return choice_of(*prepared_.top.slice);
  }

  Span place() const {
    return suspects_.empty() ? prepared_.top.body->span : suspects_.front().span;
  }

  Verdict undecided(bool met_luck) const {
    if (met_luck)
      return Verdict::unknown(grounds::engine_choice,
                              "engines may differ on the data that was tried", {place()});
    if (suspects_.empty()) return Verdict::unknown(grounds::no_witness, {}, {place()});
    const Suspect::Kind kind = suspects_.front().kind;
    const std::string_view part = kind == Suspect::Kind::group ? "an aggregate"
                                  : kind == Suspect::Kind::slice
                                      ? "the LIMIT"
                                      : "a part that asks for absent data";
    return Verdict::unknown(
        grounds::no_witness,
        fmt::format("neither a proof nor a dataset shows whether {} can lose a row", part),
        {place()});
  }

  Inquiry& inquiry_;
  const PreparedQuery& prepared_;
  const Query& query_;
  std::span<const Suspect> suspects_;
};

}  // namespace

Verdict unknown_verdict(Inquiry& inquiry, std::span<const Suspect> suspects) {
  return ObstacleFinder(inquiry, suspects).find();
}

}  // namespace sparqlens::analysis
