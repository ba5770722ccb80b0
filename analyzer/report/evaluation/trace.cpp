#include "analyzer/report/evaluation/trace.h"

#include <fmt/core.h>

#include "analyzer/report/evaluation/results.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
Trace::Trace(const engine::Heading& heading)
    : form_(heading.form), namespaces_(display_namespaces(heading)) {
  for (const std::string& name : heading.columns) cells_.emplace_back(name, Term());
}

std::string Trace::term(Term term) const { return printable(to_turtle(term, namespaces_)); }

std::string Trace::lookup(const web::Lookup& lookup) {
  std::string found = "broken link";
  if (lookup.document != nullptr) {
    found = lookup.is_new ? counted(lookup.document->quads.size(), "triple") : "seen before";
    if (lookup.document->name != lookup.iri) found += " in " + term(lookup.document->name);
  }
  std::string text = fmt::format("lookup {}: {}, {}\n", ++lookups_, term(lookup.iri), found);
  if (const std::optional<Quad>& cause = lookup.cause) {
    text += fmt::format("  via {} {} {}\n", term(cause->subject), term(cause->predicate),
                        term(cause->object));
  }
  return text;
}

std::string Trace::row(eval::Row row) {
  for (std::size_t at = 0; at < row.size(); ++at) cells_[at].second = row[at];
  return fmt::format("  row {}\n", row_in_words(form_, cells_, namespaces_));
}

std::string Trace::ending(const web::Run& run) {
  std::string_view why = "nothing is left to look up";
  if (run.ending == web::Ending::settled) why = "no further document can change the result";
  if (run.ending == web::Ending::out_of_lookups) why = "no more lookups are allowed";
  return fmt::format("end: {}; {}, {}, {}{}{}\n", why, counted(run.lookups, "lookup"),
                     counted(run.documents, "document"), counted(run.rows, "row"),
                     run.held_back.empty() ? ", streamed" : ", not streamed since ", run.held_back);
}

}  // namespace sparqlens::report
