#include "analyzer/report/logs/digest.h"

#include <algorithm>

#include "analyzer/text/hash.h"

namespace sparqlens::report {
namespace {

void add_verdicts(Digest& digest, const engine::Classification& found) {
  digest.form = engine::name_of(found.heading.form);
  digest.structure = found.structure;
  digest.fragments = found.fragments;
  digest.assumptions = found.assumptions;
  const auto answer = [&](const analysis::Verdict& verdict) {
    if (!verdict.is_known()) add_once(digest.reasons, verdict.ground().name);
    return name_of(verdict.answer());
  };
  for (std::size_t i = 0; i < digest.verdicts.size(); ++i) {
    digest.verdicts[i] = answer(found.*engine::every_property[i].verdict);
  }
  for (std::size_t i = 0; i < digest.classes.size(); ++i) {
    const analysis::Computability& each = found.computability[i];
    digest.classes[i] = name_of(each.value());
    if (each.value() == analysis::Class::unknown && each.ground != nullptr) {
      add_once(digest.reasons, each.ground->name);
    }
  }
  if (found.on_data) digest.on_data = name_of(found.on_data->answer());
  digest.present_terms = found.present_terms;
  digest.absent_terms = found.absent_terms;
  for (std::size_t i = 0; found.complete && i < digest.complete.size(); ++i) {
    digest.complete[i] = answer(found.complete->conventions[i].verdict);
  }
}

}  // namespace

void Digest::add_diagnostic(std::string_view rule, std::string_view message, Span span) {
  if (is_rejected() && rules.empty()) error = message;
  if (rule == "unsatisfiable-query") clash = span;
  add_once(rules, rule);
}

std::span<const std::string_view> status_names() {
  using enum engine::Status;
  static const std::string_view names[] = {name_of(ok), name_of(syntax_error), name_of(update),
                                           name_of(over_limit), name_of(internal_error)};
  return names;
}

Digest digest_of(std::string_view text, const engine::Examination& examination) {
  Digest digest{.hash = query_hash(text),
                .template_hash = examination.template_hash ? *examination.template_hash
                                                           : engine::template_of(text),
                .status = name_of(examination.status)};
  if (examination.classification) add_verdicts(digest, *examination.classification);
  for (const rules::Diagnostic& diagnostic : examination.diagnostics) {
    digest.add_diagnostic(diagnostic.rule, diagnostic.message, diagnostic.span);
  }
  return digest;
}

void add_once(Digest::Names& names, std::string_view name) {
  if (std::ranges::find(names, name) == names.end()) names.push_back(name);
}

}  // namespace sparqlens::report
