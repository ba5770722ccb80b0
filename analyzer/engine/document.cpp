#include "analyzer/engine/document.h"

#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/engine/found_query.h"
#include "analyzer/engine/subqueries.h"
#include "analyzer/platform/threads.h"
#include "analyzer/sources/hosts/rdf.h"
#include "analyzer/sources/kinds.h"
#include "rules/support/suppression.h"

namespace sparqlens::engine {
namespace {

/// Collections of examples keep their declarations in a prefixes.ttl beside or above the queries.
std::vector<Prefix> collection_prefixes(const std::string& path, const Settings& settings) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::vector<Prefix> prefixes;
  for (const char* name : {"prefixes.ttl", "../prefixes.ttl"}) {
    const std::optional<std::string> text = settings.read_neighbour(folder + name);
    if (!text) continue;
    const std::vector<Prefix> declared = sources::declared_prefixes(*text, folder + name);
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
bool place_in_file(rules::Fix& fix, const DocumentQuery& query) {
  for (rules::Edit& edit : fix.edits) {
    std::optional<rules::Edit> written = query.edit_in_file(edit);
    if (!written) return false;
    edit = std::move(*written);
  }
  return true;
}

void place_in_file(DocumentQuery& query) {
  const auto in_file = [&](Span span) { return query.in_file(span); };
  for (rules::Diagnostic& finding : query.examination.diagnostics) {
    finding.span = in_file(finding.span);
    for (rules::Related& related : finding.related) related.span = in_file(related.span);
    if (finding.fix && !place_in_file(*finding.fix, query)) finding.fix.reset();
  }
  if (std::optional<Classification>& found = query.examination.classification) {
    found->span = in_file(found->span);
    found->for_each_verdict([&](analysis::Verdict& verdict) { verdict.relocate(in_file); });
  }
}

}  // namespace

std::optional<rules::Edit> DocumentQuery::edit_in_file(const rules::Edit& edit) const {
  std::optional<std::string> written = content.escaped(edit.span, edit.replacement);
  if (!written) return std::nullopt;
  return rules::Edit{in_file(edit.span), std::move(*written)};
}

Document::Document(std::string path, std::string_view text, const Settings& settings)
    : path_(std::move(path)), lines_(text) {
  platform::run_with_stack([&] { examine(text, settings); });
}

void Document::examine(std::string_view text, const Settings& settings) {
  sources::FoundQueries found =
      sources::find_queries(path_, text, settings.lint.preset != rules::Preset::none);
  later_queries_ = std::erase_if(
      found, [&](const sources::FoundQuery& each) { return each.edition > settings.lint.edition; });
  if (found.empty()) return;
  const std::vector<Prefix> collection =
      settings.read_neighbour &&
              std::ranges::any_of(found, &sources::FoundQuery::lacks_declarations)
          ? collection_prefixes(path_, settings)
          : std::vector<Prefix>();
  const bool is_host = sources::is_host_name(path_);
  const bool has_own_comments = is_host && !sources::is_turtle_name(path_);
  const rules::Suppressions suppressions =
      has_own_comments ? rules::Suppressions::of_host(text) : rules::Suppressions(text);
  queries_.reserve(found.size());
  for (sources::FoundQuery& waiting : found) {
    const sources::FoundQuery each = std::move(waiting);
    Settings own = settings_for(each, collection, settings);
    ExaminedText examined = examine_found(each, path_, lines_, own);
    DocumentQuery& query = queries_.emplace_back(
        DocumentQuery{std::move(examined.examination), std::move(examined.content)});
    if (is_host || found.size() > 1) query.start = each.start;
    query.prebound = std::move(own.parse.prebound);
    place_in_file(query);
    std::erase_if(query.examination.diagnostics, [&](const rules::Diagnostic& finding) {
      return (query.start && suppressions.cover(finding.rule, *query.start)) ||
             suppressions.cover(finding.rule, finding.span.begin);
    });
  }
  doubt_declarations(*this, settings);
}

std::optional<Cursor> Document::cursor_at(std::uint32_t offset) const {
  for (const DocumentQuery& query : queries_) {
    const std::string_view text = query.content.text();
    const auto size = static_cast<std::uint32_t>(text.size());
    const Span whole = query.in_file({0, size});
    const std::optional<std::uint32_t> inside = offset == whole.end ? size : query.in_query(offset);
    if (!inside) continue;
    return Cursor{&query, text, *inside, part_of(lines_.text(), whole)};
  }
  return std::nullopt;
}

}  // namespace sparqlens::engine
