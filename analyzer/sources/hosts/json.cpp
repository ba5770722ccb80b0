#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/json_strings.h"
#include "analyzer/sources/recognition.h"

namespace sparqlens::sources {

FoundQueries find_in_json(std::string_view text) {
  FoundQueries found;
  for_each_json_string(text, [&](std::span<const JsonStep> /*path*/, Span content) {
    if (!may_hold_query(part_of(text, content))) return;
    FoundQuery query{.start = content.begin - 1, .keeper = Keeper::data};
    append_json_content(query.content, text, content);
    if (recognise(query)) found.push_back(std::move(query));
  });
  return found;
}

}  // namespace sparqlens::sources
