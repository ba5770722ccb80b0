#include "analyzer/project/document.h"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "analyzer/sources/kinds.h"
#include "analyzer/sources/shapes.h"
#include "rules/support/suppression.h"

namespace sparqlens::project {
namespace {

/// Collections of examples keep their declarations in a prefixes.ttl beside or above the queries.
std::vector<Prefix> collection_prefixes(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::vector<Prefix> prefixes;
  for (const char* name : {"prefixes.ttl", "../prefixes.ttl"}) {
    if (access((folder + name).c_str(), R_OK) != 0) continue;
    const std::vector<Prefix> declared = sources::read_declared_prefixes(folder + name);
    prefixes.insert(prefixes.end(), declared.begin(), declared.end());
  }
  return prefixes;
}

Settings settings_for(const sources::EmbeddedQuery& query, const std::vector<Prefix>& collection,
                      Settings settings) {
  std::vector<Prefix> prefixes;
  std::set<std::string_view> names;
  for (const auto* source :
       {&query.prefixes, &collection, &std::as_const(settings.parse.prefixes)}) {
    for (const Prefix& prefix : *source) {
      if (names.insert(prefix.name).second) prefixes.push_back(prefix);
    }
  }
  settings.parse.prefixes = std::move(prefixes);
  std::vector<std::string>& prebound = settings.parse.prebound;
  prebound.insert(prebound.end(), query.prebound.begin(), query.prebound.end());
  return settings;
}

}  // namespace

std::vector<rules::Diagnostic> DocumentQuery::findings() const {
  std::vector<rules::Diagnostic> findings = examination.diagnostics;
  for (rules::Diagnostic& finding : findings) {
    finding.span = in_file(finding.span);
    for (rules::Related& related : finding.related) related.span = in_file(related.span);
    if (!finding.fix) continue;
    for (rules::Edit& edit : finding.fix->edits) edit.span = in_file(edit.span);
  }
  return findings;
}

Document::Document(std::string path, std::string_view text, const Settings& settings)
    : path_(std::move(path)), lines_(text) {
  if (sources::is_turtle_name(path_)) {
    examine_embedded(settings);
  } else {
    queries_.push_back({examine(text, settings)});
  }
}

void Document::examine_embedded(const Settings& settings) {
  std::vector<sources::EmbeddedQuery> found = sources::find_embedded_queries(lines_.text(), path_);
  const bool lacks_declarations =
      std::any_of(found.begin(), found.end(),
                  [](const sources::EmbeddedQuery& each) { return each.lacks_declarations; });
  const std::vector<Prefix> collection =
      lacks_declarations ? collection_prefixes(path_) : std::vector<Prefix>();
  const rules::Suppressions suppressions(lines_.text());
  for (sources::EmbeddedQuery& query : found) {
    const sources::EmbeddedText& content = query.content;
    Examination examination = examine(content.text(), settings_for(query, collection, settings));
    std::erase_if(examination.diagnostics, [&](const rules::Diagnostic& finding) {
      return suppressions.cover(finding.rule, content.start());
    });
    for (rules::Diagnostic& finding : examination.diagnostics) {
      if (!finding.fix) continue;
      for (rules::Edit& edit : finding.fix->edits)
        edit.replacement = content.escaped(edit.replacement);
    }
    queries_.push_back({std::move(examination), std::move(query.content)});
  }
}

}  // namespace sparqlens::project
