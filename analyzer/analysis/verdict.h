#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/options.h"
#include "analyzer/analysis/proof.h"
#include "analyzer/analysis/replay/witness.h"
#include "analyzer/text/span.h"

namespace sparqlens::analysis {

enum class Answer : std::uint8_t { yes, no, unknown };

using WitnessPtr = std::shared_ptr<const Witness>;

class Verdict {
 public:
  Verdict();
  static Verdict proved(Answer answer, Proof proof, std::vector<Span> spans = {});
  static Verdict witnessed(Answer answer, WitnessPtr witness, std::vector<Span> spans = {});
  /// `text` says what the reason is in this query, and `spans` where.
  static Verdict unknown(const Ground& reason, std::string text = {}, std::vector<Span> spans = {});

  Answer answer() const { return answer_; }
  bool is_known() const { return answer_ != Answer::unknown; }
  const Ground& ground() const { return *ground_; }
  /// Nothing unless it was proved.
  std::optional<Proof> proof() const;
  /// As Ground::text.
  std::string_view text() const { return text_.empty() ? ground_->text : text_; }
  bool is_witnessed() const;
  /// Null unless the answer claims that some data exists, and that data has been kept.
  const WitnessPtr& witness() const { return witness_; }
  /// The parts that clash, for "unsatisfiable"; the operator that loses a row, for "not monotonic";
  /// what stands in the way, for "unknown".
  const std::vector<Span>& spans() const { return spans_; }

  void drop_witness() { witness_.reset(); }
  /// These two say the same in the places, and in the words, of another text.
  void relocate(const std::function<Span(Span)>& place) {
    std::ranges::transform(spans_, spans_.begin(), place);
  }
  void reword(const std::function<std::string(std::string)>& words) {
    text_ = words(std::move(text_));
  }

 private:
  Verdict(Answer answer, const Ground& ground, std::vector<Span> spans)
      : answer_(answer), ground_(&ground), spans_(std::move(spans)) {}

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
  Claim<Class::not_eventual> worst;
  Claim<Halts::unknown> halts;
  /// As a Linked Data query under this semantics.
  Answer monotonic = Answer::unknown;
  /// The rule, or the reason if the class is unknown.
  const Ground* ground = nullptr;
  /// What the rule builds on, first things first.
  std::vector<const Ground*> premises;
  WitnessPtr witness;

  Class value() const { return best == worst ? best : Class::unknown; }
};

/// Whether traversal gives the result of the whole Web, on every Web that keeps a convention.
struct Completeness {
  /// Its spans are the patterns that lack an anchor, and its witness has a `web()`.
  Verdict verdict;
  /// Further seeds with which the query is proved complete; empty if none are known to help.
  std::vector<Term> missing_seeds;
};

struct Reachability {
  Criterion criterion = Criterion::match;
  /// Where the traversal starts.
  std::vector<Term> seeds;
  std::array<Completeness, std::size(every_convention)> conventions;

  const Completeness& under(Convention convention) const {
    return conventions[static_cast<std::size_t>(convention)];
  }
};

/// All that is decided about a query. Only the terms in it point anywhere, to the query's pool.
struct Verdicts {
  std::vector<std::string_view> fragments;
  std::vector<std::string_view> assumptions;
  Verdict satisfiable, nontrivially_satisfiable, monotonic, weakly_monotonic;
  std::array<Computability, std::size(every_semantics)> computability;
  /// Only if `Options::completeness` asks for it.
  std::optional<Reachability> complete;
  /// Whether it finds something on the user's data, if any is named.
  std::optional<Verdict> on_data;

  template <class Visit>
  void for_each_verdict(Visit visit) {
    for (Verdict* each : {&satisfiable, &nontrivially_satisfiable, &monotonic, &weakly_monotonic})
      visit(*each);
    if (on_data) visit(*on_data);
    if (!complete) return;
    for (Completeness& each : complete->conventions) visit(each.verdict);
  }

  const Computability& under(Semantics semantics) const {
    return computability[static_cast<std::size_t>(semantics)];
  }
};

/// One of the four properties, under its name in the report.
struct Property {
  std::string_view name;
  Verdict Verdicts::*verdict;
};

inline constexpr Property every_property[] = {
    {"satisfiable", &Verdicts::satisfiable},
    {"nontrivially_satisfiable", &Verdicts::nontrivially_satisfiable},
    {"monotonic", &Verdicts::monotonic},
    {"weakly_monotonic", &Verdicts::weakly_monotonic},
};

/// The names that the report uses.
std::string_view name_of(Answer answer);
std::string_view name_of(Semantics semantics);
std::string_view name_of(Class value);
std::string_view name_of(Halts halts);

}  // namespace sparqlens::analysis
