#include "analyzer/project/document.h"

#include <unistd.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/project/reading.h"
#include "analyzer/sources/hosts/rdf.h"
#include "analyzer/sources/kinds.h"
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

Settings settings_for(const sources::FoundQuery& query, const std::vector<Prefix>& collection,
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
  std::vector<std::string> bound = query.prebound;
  bound.insert(bound.end(), query.optional.begin(), query.optional.end());
  settings.parse.prebound.insert(settings.parse.prebound.end(), bound.begin(), bound.end());
  if (query.is_run_by_shacl) settings.lint.surroundings.shacl_prebound = std::move(bound);
  return settings;
}

/// False if one of its edits cannot be written in the file.
bool escape(rules::Fix& fix, const sources::EmbeddedText& content) {
  for (rules::Edit& edit : fix.edits) {
    std::optional<std::string> written = content.escaped(edit.span, edit.replacement);
    if (!written) return false;
    edit.replacement = std::move(*written);
  }
  return true;
}

}  // namespace

std::optional<rules::Edit> DocumentQuery::edit_in_file(const rules::Edit& edit) const {
  std::optional<std::string> written = content.escaped(edit.span, edit.replacement);
  if (!written) return std::nullopt;
  return rules::Edit{in_file(edit.span), std::move(*written)};
}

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
  const sources::FoundQueries found =
      sources::find_queries(path_, text, settings.lint.preset != rules::Preset::none);
  if (found.empty()) return;
  const std::vector<Prefix> collection =
      std::ranges::any_of(found, &sources::FoundQuery::lacks_declarations)
          ? collection_prefixes(path_)
          : std::vector<Prefix>();
  const bool is_host = sources::is_host_name(path_);
  const bool has_own_comments = is_host && !sources::is_turtle_name(path_);
  const rules::Suppressions suppressions =
      has_own_comments ? rules::Suppressions::of_host(text) : rules::Suppressions(text);
  queries_.reserve(found.size());
  for (const sources::FoundQuery& each : found) {
    Reading reading = read_query(each, path_, settings_for(each, collection, settings));
    DocumentQuery query{std::move(reading.examination), std::move(reading.content)};
    if (is_host || found.size() > 1) query.start = each.start;
    std::erase_if(query.examination.diagnostics, [&](const rules::Diagnostic& finding) {
      return (query.start && suppressions.cover(finding.rule, *query.start)) ||
             suppressions.cover(finding.rule, query.in_file(finding.span).begin);
    });
    for (rules::Diagnostic& finding : query.examination.diagnostics) {
      if (finding.fix && !escape(*finding.fix, query.content)) finding.fix.reset();
    }
    queries_.push_back(std::move(query));
  }
}

QueryCounts Document::counts() const {
  const auto read =
      static_cast<std::size_t>(std::ranges::count_if(queries_, &DocumentQuery::is_read));
  return {queries_.size(), read, queries_.size() - read};
}

}  // namespace sparqlens::project
