#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/report/terminal.h"

namespace sparqlens::report {

/// A verdict for a reader who has never seen the paper.
struct Statement {
  std::string_view question;
  /// A word or two: "yes", "not always".
  std::string_view answer;
  /// One clause, in lower case and without a full stop.
  std::string reason;
  Tone tone = Tone::plain;
  /// What would mend a bad answer, as a clause; mostly empty.
  std::string remedy;
};

Statement can_return(const analysis::Analysis& analysis);
Statement can_stream(const Query& query, const analysis::Analysis& analysis);
/// Its question completes `will_finish_question`: "following all links".
Statement will_finish(const analysis::Analysis& analysis, analysis::Semantics semantics);
/// Its question completes `find_everything_question`. Completeness must have been decided.
Statement will_find_everything(const Query& query, const analysis::Analysis& analysis,
                               analysis::Convention convention);

inline constexpr std::string_view find_everything_question = "Will traversal find every answer?";
inline constexpr std::string_view will_finish_question = "Will it finish?";
/// Those under which the answer depends on the query.
inline constexpr analysis::Semantics open_ended_semantics[] = {
    analysis::Semantics::match, analysis::Semantics::all, analysis::Semantics::full_web};

/// The questions and their answers, as indented lines; the fourth where it was decided.
std::string at_a_glance(const Query& query, const analysis::Analysis& analysis, Style style);

}  // namespace sparqlens::report
