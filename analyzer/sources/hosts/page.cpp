#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/references.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

struct PageElement {
  std::uint32_t start = 0;
  Span content;
};

/// Of a kind that holds no other of its kind. The page is in lower case.
std::vector<PageElement> elements_named(std::string_view page, const std::string& name) {
  std::vector<PageElement> elements;
  for (std::size_t at = 0; (at = page.find('<' + name, at)) != npos; ++at) {
    if (first_word(page.substr(at + 1)) != name) continue;
    const std::size_t begin = page.find('>', at) + 1;
    if (begin == 0) break;
    const std::size_t end = std::min(page.find("</" + name, begin), page.size());
    elements.push_back({span_of(at, at).begin, span_of(begin, end)});
    at = end;
  }
  return elements;
}

/// The scripts are one program. One that is itself a query stands apart.
void add_scripts(std::string_view text, std::string_view lower, FoundQueries& found) {
  EmbeddedText program;
  for (const auto& [start, content] : elements_named(lower, "script")) {
    FoundQuery query{.start = start, .keeper = Keeper::program};
    query.content.copy(text, content);
    if (recognise(query)) {
      found.push_back(std::move(query));
    } else {
      program.append(query.content);
      program.add_foreign("\n;\n", {content.end, content.end});
    }
  }
  add_nested(find_in_program(program.text(), *language_named("js")), program, found);
}

void add_examples(std::string_view text, std::string_view lower, FoundQueries& found) {
  std::vector<PageElement> examples = elements_named(lower, "pre");
  std::ranges::copy(elements_named(lower, "textarea"), std::back_inserter(examples));
  const std::vector<PageElement> scripts = elements_named(lower, "script");
  for (auto [start, content] : examples) {
    const auto script = std::ranges::upper_bound(scripts, start, {}, &PageElement::start);
    if (script != scripts.begin() && start < (script - 1)->content.end) continue;
    const std::vector<PageElement> code = elements_named(part_of(lower, content), "code");
    if (code.size() == 1)
      content = {content.begin + code[0].content.begin, content.begin + code[0].content.end};
    FoundQuery query{.start = start, .keeper = Keeper::manual, .takes_any_prefix = true};
    append_with_references(query.content, text, content);
    if (recognise(query)) found.push_back(std::move(query));
  }
}

}  // namespace

FoundQueries find_in_page(std::string_view text) {
  FoundQueries found;
  const std::string lower = lowered(text);
  add_scripts(text, lower, found);
  add_examples(text, lower, found);
  std::ranges::stable_sort(found, {}, &FoundQuery::start);
  return found;
}

}  // namespace sparqlens::sources
