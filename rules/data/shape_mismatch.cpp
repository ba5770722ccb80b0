#include <fmt/core.h>

#include "analyzer/rdf/turtle.h"
#include "analyzer/text/words.h"
#include "rules/support/data_words.h"

namespace sparqlens::rules {
namespace {

std::string constraint_in_words(const Context& context, const data::Constraint& constraint) {
  constexpr std::size_t most_values = 8;
  const Namespaces namespaces = namespaces_of(context.query.prefixes);
  const std::span values = constraint.values;
  const std::string shown = joined(values.first(std::min(values.size(), most_values)), " ",
                                   [&](Term value) { return to_turtle(value, namespaces); });
  return values.size() == 1 ? fmt::format("`sh:{} {}`", name_of(constraint.kind), shown)
                            : fmt::format("`sh:{} ({}{})`", name_of(constraint.kind), shown,
                                          values.size() > most_values ? " …" : "");
}

void check_shape_mismatch(Context& context) {
  if (!context.analysis.fit) return;
  for (const analysis::ShapeMisfit& misfit : context.analysis.fit->shape_misfits) {
    const auto in_words = [&](const data::Constraint* each) {
      return fmt::format("{} of {}", constraint_in_words(context, *each),
                         quoted_iri_in(context, each->property));
    };
    Diagnostic& finding = report_misfit(
        context, shape_mismatch, misfit.is_fatal, misfit.span,
        misfit.is_fatal
            ? "no data that conforms to the shapes has a match, so the query finds nothing"
            : "on data that conforms to the shapes, a part of the query never matches",
        misfit.constraints.empty()
            ? "the subject's shape is closed to this property, or rules this class out"
            : "the shapes ask for " + joined(misfit.constraints, ", ", in_words));
    for (const Span span : misfit.others) finding.related.push_back({span, "part of the clash"});
  }
}

}  // namespace

const Rule shape_mismatch{
    .name = "shape-mismatch",
    .severity = Severity::warning,
    .summary = "No data that conforms to the shapes has a match.",
    .explanation =
        R"(It runs where `--shapes` names SHACL shapes. It uses the constraints that bound
values and counts, on the nodes that a shape surely targets. It is a warning if the query then finds
nothing, and otherwise a note.)",
    .firing = "SELECT ?book { ?book a :Novel ; :pages ?n FILTER(?n < 1) }",
    .quiet = "SELECT ?book { ?book a :Novel ; :pages ?n FILTER(?n < 100) }",
    .needs = {"--shapes",
              "[] sh:targetClass :Novel ; sh:property [ sh:path :pages ; sh:minInclusive 1 ] ."},
    .check_query = check_shape_mismatch,
    .needs_results = true,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
