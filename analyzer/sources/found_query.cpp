#include "analyzer/sources/found_query.h"

#include <algorithm>
#include <utility>

#include "analyzer/sources/recognition.h"

namespace sparqlens::sources {

void add_nested(FoundQueries found, const EmbeddedText& host, FoundQueries& into,
                rules::Edition edition) {
  for (FoundQuery& query : found) {
    query.content.pass_through(host);
    query.start = host.in_host({query.start, query.start}).begin;
    query.edition = std::max(query.edition, edition);
    into.push_back(std::move(query));
  }
}

bool all_lack_prefixes(const FoundQueries& queries) {
  std::size_t users = 0;
  for (const FoundQuery& query : queries) {
    // What only a later edition finds must not change what an earlier one says.
    if (query.edition != rules::Edition::first) continue;
    Tokens tokens(query.content.text());
    if (skip_prologue(tokens)) return false;
    while (!tokens.at_end() && !tokens.peek().is_name()) tokens.take();
    users += tokens.at_end() ? 0 : 1;
  }
  return users > 1;
}

}  // namespace sparqlens::sources
