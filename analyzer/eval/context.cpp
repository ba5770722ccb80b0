#include "analyzer/eval/context.h"

#include <algorithm>
#include <ctime>

#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::eval {

Term current_time(TermPool& terms) {
  const auto seconds = static_cast<double>(std::time(nullptr));
  return moment_literal(terms, moment_at(seconds), vocabulary::xsd_date_time);
}

Term Context::judged(Term ours, Certainty certainty) {
  if (!certainty.of_value) return open(ours);
  if (options.replay && ours && !certainty.of_spelling) {
    double& slack = slacks_[ours];
    slack = std::max(slack, certainty.slack);
  }
  return ours;
}

double Context::slack_of(Term term) const {
  if (slacks_.empty()) return 0;
  const auto found = slacks_.find(term);
  return found != slacks_.end() ? found->second : 0;
}

Term Context::now() {
  if (!now_) now_ = options.now ? options.now : current_time(terms);
  return now_;
}

Term Context::labelled_blank(Term label) {
  Term& node = labelled_blanks_[label];
  if (!node) node = terms.mint_blank();
  return node;
}

}  // namespace sparqlens::eval
