#include "analyzer/engine/subqueries.h"

#include <algorithm>
#include <optional>

#include "analyzer/sources/kinds.h"
#include "analyzer/sources/templates/filling.h"
#include "analyzer/sources/templates/format_string.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/file_error.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::engine {
namespace {

bool has_room(sources::EmbeddedText content) {
  sources::read_fields_if_format(content, false);
  const sources::Template whole(content,
                                [](std::string_view name) { return name.starts_with('$'); });
  for (std::size_t number = 0; !whole.is_plain() && number < whole.branching_count(); ++number) {
    const sources::Filling filling = sources::fill(whole.branching(number), {});
    if (std::ranges::count(filling.stand_ins, sources::Role::pattern, &sources::StandIn::role) > 0)
      return true;
  }
  return false;
}

bool safely_declares(const rules::Diagnostic& finding) {
  return finding.fix && finding.fix->safe && finding.fix->declares;
}

}  // namespace

bool can_be_subquery(std::string_view query) {
  return same_ignoring_case(first_word(Tokens(query).peek().text), "select");
}

std::vector<std::uint32_t> queries_with_room(const std::string& path, std::string_view text) {
  std::vector<std::uint32_t> starts;
  try {
    for (sources::FoundQuery& query : sources::find_queries(path, text, true)) {
      if (has_room(std::move(query.content))) starts.push_back(query.start);
    }
  } catch (const FileError&) {
    return {};
  }
  return starts;
}

void doubt_declarations(Document& document, const Settings& settings) {
  std::optional<std::vector<std::uint32_t>> with_room;
  bool is_pasted = false;
  for (DocumentQuery& query : document.queries()) {
    std::vector<rules::Diagnostic>& findings = query.examination.diagnostics;
    if (std::ranges::none_of(findings, safely_declares) || !can_be_subquery(query.content.text()))
      continue;
    if (!with_room) {
      with_room = document.queries().size() > 1
                      ? queries_with_room(document.path(), document.lines().text())
                      : std::vector<std::uint32_t>();
      is_pasted = settings.is_pasted_elsewhere && settings.is_pasted_elsewhere(document.path());
    }
    const auto is_other = [&](std::uint32_t start) { return start != query.start; };
    if (!is_pasted && std::ranges::none_of(*with_room, is_other)) continue;
    for (rules::Diagnostic& finding : findings) {
      if (safely_declares(finding)) finding.fix->safe = false;
    }
  }
}

}  // namespace sparqlens::engine
