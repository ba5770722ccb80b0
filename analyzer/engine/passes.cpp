#include "analyzer/engine/passes.h"

#include <algorithm>
#include <set>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/print.h"
#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/on_data/fit.h"
#include "analyzer/eval/forms.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/web/traversal.h"
#include "rules/support/lint.h"
#include "rules/support/rule.h"
#include "rules/support/traversal.h"

namespace sparqlens::engine {

namespace {

std::string algebra_of(const Query& query, std::string_view text,
                       std::span<const sources::StandIn> stand_ins) {
  const auto hole_in = [&](const Pattern& pattern) -> std::string {
    for (const sources::StandIn& each : stand_ins) {
      if (!pattern.span.overlaps(each.span)) continue;
      const auto* values = pattern.as<Values>();
      if (each.role == sources::Role::pattern && values != nullptr && values->variables.empty())
        return "Hole " + each.hole;
      if (each.role == sources::Role::count && pattern.as<Slice>() != nullptr)
        return "Slice " + sources::as_written(text, pattern.span, stand_ins);
    }
    return {};
  };
  return sources::as_written(print_algebra(query, hole_in), stand_ins);
}

void add_shortfalls(const Query& query, Classification& found) {
  found.has_default_seeds = found.complete->seeds == web::default_seeds(query);
  for (const Convention convention : every_convention) {
    const analysis::Verdict& verdict = found.complete->under(convention).verdict;
    Shortfall& shortfall = found.shortfalls.emplace_back();
    if (verdict.answer() != Answer::no) continue;
    shortfall = {rules::traversal_trouble(query, verdict),
                 rules::traversal_remedy(*found.complete, convention)};
  }
}

void add_terms(const analysis::Fit& fit, Classification& found) {
  std::set<Term> seen;
  for (const analysis::MatchedTerm& term : fit.terms) {
    if (seen.insert(term.iri).second)
      (term.is_absent ? found.absent_terms : found.present_terms).emplace_back(term.iri.text());
  }
}

void classify(Workpiece& piece, std::string_view text, const Details& details,
              Classification& found) {
  const Query& query = *piece.parsed.queries.front();
  const Query& as_parsed = piece.as_parsed ? *piece.as_parsed : query;
  if (piece.analyses.front().fit) add_terms(*piece.analyses.front().fit, found);
  static_cast<analysis::Verdicts&>(found) = std::move(piece.analyses.front());
  found.span = query.span;
  found.is_ordered = modifiers_of(*query.root).order != nullptr;
  found.is_sliced = modifiers_of(*query.root).slice != nullptr;
  if (found.complete) add_shortfalls(as_parsed, found);
  if (details.structure) found.structure = analysis::structure_of(query, text);
  if (details.algebra) found.algebra = algebra_of(as_parsed, text, piece.stand_ins);
  if (found.complete || details.witnesses) found.terms = query.terms;
  if (details.witnesses) {
    found.heading = heading_of(query);
    found.stand_ins.assign(piece.stand_ins.begin(), piece.stand_ins.end());
  } else {
    found.heading.form = query.form;
    std::ranges::copy_if(query.prefixes, std::back_inserter(found.heading.prefixes),
                         &Prefix::implied);
    found.for_each_verdict([](analysis::Verdict& verdict) { verdict.drop_witness(); });
    for (analysis::Computability& each : found.computability) each.witness.reset();
  }
  if (!piece.as_parsed) return;
  const auto as_written = [&](std::string words) {
    return sources::as_written(std::move(words), piece.stand_ins);
  };
  found.for_each_verdict([&](analysis::Verdict& verdict) { verdict.reword(as_written); });
  for (Shortfall& each : found.shortfalls)
    each = {as_written(each.trouble), as_written(each.remedy)};
}

bool is_of_a_later_edition(const rules::Diagnostic& finding, const rules::LintOptions& options) {
  if (finding.edition <= options.edition) return false;
  const rules::Rule* rule = rules::find_rule(finding.rule);
  // To name a new rule is to ask for it, but an old rule was named for what it found then.
  return rule == nullptr || rule->edition <= options.edition || !options.names(*rule);
}

}  // namespace

Status status_of(syntax::ParseStatus status) {
  switch (status) {
    case syntax::ParseStatus::query: return Status::ok;
    case syntax::ParseStatus::update: return Status::update;
    case syntax::ParseStatus::error: return Status::syntax_error;
    case syntax::ParseStatus::over_limit: return Status::over_limit;
  }
  return Status::internal_error;
}

void Workpiece::analyse(const Settings& settings) {
  analyses.reserve(parsed.queries.size());
  for (const QueryPtr& query : parsed.queries)
    analyses.push_back(analysis::analyse(*query, settings.analysis));
}

void Workpiece::lint(std::string_view text, const Settings& settings) {
  diagnostics = rules::lint(text, parsed, analyses, settings.lint);
}

Examination Workpiece::finish(std::string_view text, const Settings& settings) && {
  Examination result;
  result.status = status_of(parsed.status);
  result.later_findings = std::erase_if(diagnostics, [&](const rules::Diagnostic& finding) {
    return is_of_a_later_edition(finding, settings.lint);
  });
  result.diagnostics = std::move(diagnostics);
  result.has_pattern = !parsed.queries.empty();
  if (result.status == Status::ok)
    classify(*this, text, settings.details, result.classification.emplace());
  for (const syntax::SyntaxError& error : parsed.errors) {
    if (error.kind == syntax::SyntaxError::Kind::undeclared_prefix) {
      const std::string_view name = part_of(text, error.span);
      result.undeclared.push_back(
          error.known_prefix.value_or(Prefix{std::string(name.substr(0, name.find(':')))}));
    } else {
      result.has_other_errors = true;
    }
  }
  result.template_hash = parsed.template_hash;
  if (!settings.details.names) return result;
  for (const QueryPtr& query : parsed.queries) {
    result.prefixes.insert(result.prefixes.end(), query->prefixes.begin(), query->prefixes.end());
    for (const QuadPattern& pattern : quad_patterns(*query)) {
      if (!pattern.predicate.is_iri()) continue;
      const bool names_class =
          pattern.predicate.text() == vocabulary::rdf_type && pattern.object.is_iri();
      result.asked_terms.emplace_back((names_class ? pattern.object : pattern.predicate).text());
    }
  }
  for (const syntax::WrittenIri& each : parsed.iris) result.iris.emplace_back(each.iri.text());
  return result;
}

Heading heading_of(const Query& query) {
  return {query.form, eval::result_columns(query), query.prefixes};
}

}  // namespace sparqlens::engine
