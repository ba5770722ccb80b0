#include <fmt/core.h>

#include <algorithm>

#include "analyzer/data/knowledge.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/rdf/vocabulary.h"
#include "rules/support/data_words.h"
#include "rules/support/names.h"

namespace sparqlens::rules {
namespace {

using analysis::Misfit, analysis::Step;
using data::CountedKind, data::NodeKind;

/// Puts one misfit into words.
class MisfitWriter {
 public:
  MisfitWriter(Context& context, const Misfit& misfit)
      : context_(context),
        misfit_(misfit),
        step_(misfit.step),
        linkage_(*context.analysis.fit->knowledge->linkage()) {}

  void report() {
    switch (misfit_.cause) {
      case Misfit::Cause::graph: wrong_graph(); break;
      case Misfit::Cause::direction: wrong_direction(); break;
      case Misfit::Cause::subject: wrong_subject(); break;
      case Misfit::Cause::object: wrong_object(); break;
      case Misfit::Cause::condition: failing_condition(); break;
      case Misfit::Cause::bindings: wrong_bindings(); break;
    }
    if (misfit_.is_fatal) message_ += ", so the query finds nothing";
    const std::string source = linkage_.profile().is_partial
                                   ? "by " + context_.analysis.fit->knowledge->profile_names()
                                   : "in the data";
    Diagnostic& finding = report_misfit(context_, data_mismatch, misfit_.is_fatal || is_slip_,
                                        step_.span, source + ", " + message_, help_);
    for (const Step& other : misfit_.others) finding.related.push_back({other.span, "given this"});
    finding.fix = std::move(fix_);
  }

 private:
  static bool has_property(const Step& step) {
    return step.predicate != nullptr && step.predicate->term.is_iri();
  }

  std::string verb() const {
    return has_property(step_)     ? quoted_iri_in(context_, step_.predicate->term.text())
           : step_.path != nullptr ? "this path"
                                   : "any property";
  }

  std::vector<CountedKind> ends(const Step& step, const data::NodeSet& from, bool forward) const {
    if (!has_property(step)) return {};
    return data::commonest_ends(linkage_, linkage_.extent_of(step.predicate->term.text()), from,
                                forward);
  }

  void wrong_graph() {
    const data::Profile& profile = linkage_.profile();
    const Term type = analysis::class_of(context_.query, step_);
    const Term term = type ? type : has_property(step_) ? step_.predicate->term : Term();
    const auto has_it = [&](const data::GraphUse& graph) {
      return term ? (type ? graph.classes : graph.properties).contains(term.text())
                  : graph.triples > 0;
    };
    message_ = step_.is_in_graph ? "no such graph has a match for this"
                                 : "the default graph has no match for this";
    std::vector<data::CountedTerm> graphs;
    for (const auto& [name, graph] : profile.named_graphs) {
      if (has_it(graph)) graphs.push_back({name, 0});
    }
    const std::string where = graphs.empty() ? "a named graph" : in_words(context_, graphs);
    if (!step_.is_in_graph) {
      help_ = fmt::format(
          "it is in {}; put the pattern under GRAPH, or set `default-graph` to `union` if the "
          "store does that",
          where);
    } else {
      help_ = has_it(profile.default_graph) ? "it is in the default graph; leave GRAPH out"
                                            : "it is in " + where;
    }
  }

  void wrong_direction() {
    message_ = verb() + " leads the other way";
    help_ = fmt::format("it leads from {} to {}",
                        in_words(context_, ends(step_, misfit_.subject.likeliest(), false)),
                        in_words(context_, ends(step_, misfit_.object.likeliest(), true)));
    const Span span = step_.predicate->span;
    const std::string written(context_.source(span));
    if (!written.empty() && written.front() != '^') fix_ = replacing(span, '^' + written);
  }

  void wrong_subject() {
    const std::string subject = in_words(context_, misfit_.subject);
    if (const Term type = analysis::class_of(context_.query, step_)) {
      message_ = fmt::format("{} is never a {}", subject.empty() ? "a literal" : subject,
                             quoted_iri_in(context_, type.text()));
      return;
    }
    message_ = fmt::format("{} never has {}", subject.empty() ? "such a subject" : subject, verb());
    const std::vector<CountedKind> owners = ends(step_, linkage_.everything(), false);
    const std::vector<data::CountedTerm> own =
        data::commonest_properties(linkage_, misfit_.subject.likeliest());
    if (!owners.empty()) help_ = fmt::format("{} does", in_words(context_, owners));
    if (!own.empty())
      help_ +=
          fmt::format("{}this subject has {}", help_.empty() ? "" : "; ", in_words(context_, own));
    if (!has_property(step_)) return;
    data::NearTerms near;
    for (const data::CountedTerm& each : own) near.add(each.iri);
    const auto guess = near.nearest(step_.predicate->term.text());
    if (!guess || guess->iri == step_.predicate->term.text()) return;
    Diagnostic suggestion;
    suggest_iri(context_, {step_.predicate->span}, guess->iri, suggestion);
    help_ += "; " + suggestion.help;
    fix_ = std::move(suggestion.fix);
    is_slip_ = guess->is_slip && owners.empty();
  }

  void wrong_object() {
    const Term given = step_.object->term;
    const bool is_narrowed = !misfit_.subject.classes.empty();
    message_ =
        fmt::format("{}{} never leads to {}", verb(),
                    is_narrowed ? " of " + in_words(context_, misfit_.subject) : "",
                    given.is_literal()                        ? "a literal of this kind"
                    : given && misfit_.object.classes.empty() ? "such an IRI"
                                                              : in_words(context_, misfit_.object));
    const std::vector<CountedKind> values = ends(step_, misfit_.subject.likeliest(), true);
    if (values.empty()) return;
    help_ = "it leads to " + in_words(context_, values);
    offer_literal(given, step_.object->span, values);
  }

  void failing_condition() {
    message_ = "this is never true";
    const auto binds = [&](const Step& other) {
      return has_property(other) && other.object->is_variable() && other.object->var == misfit_.var;
    };
    const auto binder = std::ranges::find_if(misfit_.others, binds);
    std::vector<CountedKind> values;
    if (binder != misfit_.others.end()) values = ends(*binder, linkage_.everything(), true);
    std::erase_if(values, [&](const CountedKind& each) {
      return !misfit_.object.nodes[each.kind - linkage_.profile().kinds.data()];
    });
    help_ = fmt::format(
        "`{}` is always {}", context_.name(misfit_.var.value_or(0)),
        values.empty() ? in_words(context_, misfit_.object) : in_words(context_, values));
    const std::vector<Expr>& sides = step_.condition->args;
    if (!about(step_.condition->op).is_comparison() || sides.size() != 2) return;
    for (const std::size_t side : {std::size_t{0}, std::size_t{1}}) {
      if (sides[side].op == Op::constant && sides[1 - side].op == Op::variable)
        offer_literal(sides[side].term, sides[side].span, values);
    }
  }

  void wrong_bindings() {
    message_ = "this never holds of what the rest of the query binds";
    const std::vector<CountedKind> values = ends(step_, linkage_.everything(), true);
    if (!values.empty()) help_ = fmt::format("{} leads to {}", verb(), in_words(context_, values));
  }

  /// The same text as a literal of the commonest kind that it fits.
  void offer_literal(Term given, Span span, std::span<const CountedKind> values) {
    if (!given.is_literal() || context_.touches_hole(span)) return;
    TermPool terms;
    for (const auto& [node, count] : values) {
      const Term other =
          node->sort == NodeKind::Sort::language   ? terms.tagged(given.text(), node->name)
          : node->sort == NodeKind::Sort::datatype ? terms.literal(given.text(), node->name)
                                                   : Term();
      if (!other || !is_well_typed(other)) continue;
      fix_ = replacing(span, to_turtle(other, namespaces_of(context_.query.prefixes)));
      return;
    }
  }

  Context& context_;
  const Misfit& misfit_;
  const Step& step_;
  const data::Linkage& linkage_;
  std::string message_, help_;
  std::optional<Fix> fix_;
  bool is_slip_ = false;
};

void check_data_mismatch(Context& context) {
  if (!context.analysis.fit || context.is_unsatisfiable()) return;
  for (const Misfit& misfit : context.analysis.fit->misfits) MisfitWriter(context, misfit).report();
}

}  // namespace

const Rule data_mismatch{
    .name = "data-mismatch",
    .severity = Severity::warning,
    .summary = "The data has the terms of this pattern, but no such link.",
    .explanation = R"(It runs where `--data` or `--profile` names your data. The property leads the
other way, or this class never has it, or its values are of another kind or language, or it is in
another graph. The finding says what the data has instead. It is a warning if the query then finds
nothing, and otherwise a note.)",
    .firing = "SELECT ?book { ?book :title \"Tides\" }",
    .quiet = "SELECT ?book { ?book :title \"Tides\"@en }",
    .needs = {"--data", ":tides :title \"Tides\"@en ."},
    .check_query = check_data_mismatch,
    .needs_results = true,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
