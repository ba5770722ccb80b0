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
    Doubt& doubt = doubts_[ours];
    doubt.is_respelt = true;
    doubt.slack = std::max(doubt.slack, certainty.slack);
  }
  return ours;
}

Context::Doubt Context::noted_doubt(Term term) const {
  const auto found = doubts_.find(term);
  return found != doubts_.end() ? found->second : Doubt();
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
