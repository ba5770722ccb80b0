#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"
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

/// A question with its answer, or with an answer for each of its cases, or both.
struct Topic {
  Statement whole;
  std::vector<Statement> cases;
  /// What would mend a bad answer, as a clause; mostly empty.
  std::string remedy;
};

Statement can_return(const engine::Classification& found);
Statement can_stream(const engine::Classification& found);
/// Its question names a case: "following all links".
Statement will_finish(const engine::Classification& found, analysis::Semantics semantics);
/// Likewise. Completeness must have been decided.
Statement will_find_everything(const engine::Classification& found,
                               analysis::Convention convention);

/// Three, and a fourth where completeness was decided.
std::vector<Topic> topics_of(const engine::Classification& found);
/// The same as indented lines.
std::string at_a_glance(const engine::Classification& found, Style style);

}  // namespace sparqlens::report
