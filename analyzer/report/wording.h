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
};

Statement can_return(const analysis::Analysis& analysis);
Statement can_stream(const Query& query, const analysis::Analysis& analysis);
/// Its question completes `will_finish_question`: "following all links".
Statement will_finish(const analysis::Analysis& analysis, analysis::Semantics semantics);

inline constexpr std::string_view will_finish_question = "Will it finish?";
/// Those under which the answer depends on the query.
inline constexpr analysis::Semantics open_ended_semantics[] = {
    analysis::Semantics::match, analysis::Semantics::all, analysis::Semantics::full_web};

/// The three questions and their answers, as indented lines.
std::string at_a_glance(const Query& query, const analysis::Analysis& analysis, Style style);

}  // namespace sparqlens::report
