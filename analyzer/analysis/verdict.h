#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/replay/witness.h"
#include "analyzer/text/span.h"

namespace sparqlens::analysis {

/// A proof rule, or a reason for `unknown`. docs/proofs.md gives the argument for each.
struct Ground {
  /// As the report's `rule` or `reason` gives it.
  std::string_view name;
  /// One clause in plain words, in lower case and without a full stop.
  std::string_view text;
  /// The paper's result that it rests on, if any: "Theorem 1".
  std::string_view theorem;
};

enum class Answer : std::uint8_t { yes, no, unknown };

using WitnessPtr = std::shared_ptr<const Witness>;

class Verdict {
 public:
  Verdict();
  static Verdict proved(Answer answer, const Ground& rule, std::vector<Span> spans = {});
  static Verdict witnessed(Answer answer, WitnessPtr witness, std::vector<Span> spans = {});
  /// `text` says what the reason is in this query, and `spans` where.
  static Verdict unknown(const Ground& reason, std::string text = {}, std::vector<Span> spans = {});

  Answer answer() const { return answer_; }
  bool is_known() const { return answer_ != Answer::unknown; }
  const Ground& ground() const { return *ground_; }
  /// As Ground::text.
  std::string_view text() const { return text_.empty() ? ground_->text : text_; }
  /// Null unless the answer claims that some data exists.
  const WitnessPtr& witness() const { return witness_; }
  /// The parts that clash, for "unsatisfiable"; the operator that loses a row, for "not monotonic";
  /// what stands in the way, for "unknown".
  const std::vector<Span>& spans() const { return spans_; }

 private:
  Answer answer_ = Answer::unknown;
  const Ground* ground_;
  std::string text_;
  WitnessPtr witness_;
  std::vector<Span> spans_;
};

enum class Semantics : std::uint8_t { full_web, all, match, none, constant };
inline constexpr Semantics every_semantics[] = {
    Semantics::full_web, Semantics::all, Semantics::match, Semantics::none, Semantics::constant};

/// From the best to the worst.
enum class Class : std::uint8_t { finite, eventual, not_eventual, unknown };

enum class Halts : std::uint8_t { always, sometimes, never, unknown };

struct Computability {
  /// The true class lies between these two.
  Class best = Class::finite;
  Class worst = Class::not_eventual;
  Halts halts = Halts::unknown;
  /// As a Linked Data query under this semantics.
  Answer monotonic = Answer::unknown;
  /// The rule, or the reason if the class is unknown.
  const Ground* ground = nullptr;
  /// What the rule builds on, first things first.
  std::vector<const Ground*> premises;
  WitnessPtr witness;

  Class value() const { return best == worst ? best : Class::unknown; }
};

/// The names that the report uses.
std::string_view name_of(Answer answer);
std::string_view name_of(Semantics semantics);
std::string_view name_of(Class value);
std::string_view name_of(Halts halts);

}  // namespace sparqlens::analysis
