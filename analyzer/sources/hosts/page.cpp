#include <algorithm>
#include <string>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {

FoundQueries find_in_page(std::string_view text) {
  FoundQueries found;
  // The scripts are one program. One whose type is a query is its own.
  EmbeddedText program;
  const std::string lower = lowered(text);
  for (std::size_t at = 0; (at = lower.find("<script", at)) != npos;) {
    const std::size_t begin = lower.find('>', at) + 1;
    if (begin == 0) break;
    const std::size_t end = std::min(lower.find("</script", begin), lower.size());
    FoundQuery query{.start = span_of(at, at).begin, .keeper = Keeper::program};
    query.content.copy(text, span_of(begin, end));
    at = end;
    if (recognise(query)) {
      found.push_back(std::move(query));
    } else {
      program.append(query.content);
      program.add_foreign("\n;\n", span_of(end, end));
    }
  }
  add_nested(find_in_program(program.text(), *language_named("js")), program, found);
  std::ranges::stable_sort(found, {}, &FoundQuery::start);
  return found;
}

}  // namespace sparqlens::sources
