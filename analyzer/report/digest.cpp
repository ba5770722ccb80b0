#include "analyzer/report/digest.h"

#include <algorithm>

#include "analyzer/report/query_hash.h"

namespace sparqlens::report {
namespace {

void add_verdicts(Digest& digest, const analysis::Analysis& found) {
  digest.fragments = found.fragments;
  digest.assumptions = found.assumptions;
  for (std::size_t i = 0; i < digest.verdicts.size(); ++i) {
    const analysis::Verdict& verdict = found.*project::every_property[i].verdict;
    digest.verdicts[i] = name_of(verdict.answer());
    if (!verdict.is_known()) add_once(digest.reasons, verdict.ground().name);
  }
  for (std::size_t i = 0; i < digest.classes.size(); ++i) {
    const analysis::Computability& each = found.computability[i];
    digest.classes[i] = name_of(each.value());
    if (each.value() == analysis::Class::unknown && each.ground != nullptr) {
      add_once(digest.reasons, each.ground->name);
    }
  }
}

}  // namespace

Digest digest_of(std::string_view text, const project::Examination& examination) {
  Digest digest{.hash = query_hash(text), .status = name_of(examination.status)};
  if (digest.is_classified()) {
    digest.form = project::name_of(examination.query().form);
    add_verdicts(digest, examination.analysis());
  }
  for (const rules::Diagnostic& diagnostic : examination.diagnostics) {
    if (digest.is_rejected() && digest.rules.empty()) digest.error = diagnostic.message;
    add_once(digest.rules, diagnostic.rule);
  }
  return digest;
}

void add_once(Digest::Names& names, std::string_view name) {
  if (std::ranges::find(names, name) == names.end()) names.push_back(name);
}

}  // namespace sparqlens::report
