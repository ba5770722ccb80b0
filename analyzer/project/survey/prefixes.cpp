#include <algorithm>
#include <map>
#include <optional>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::project {
namespace {

/// Fewer queries that lack a prefix may be one mistake and its copy.
constexpr std::size_t least_queries = 3;

bool is_in_prefix_name(char c) { return is_word_character(c) || c == '-'; }

/// The name that is given to the IRI which follows: `PREFIX ex: <`, `"ex": "`, `'ex' => '`, `ex =
/// "`,
/// `("ex", "`, `xmlns:ex="` and `EX = Namespace("`.
std::optional<std::string> name_before(std::string_view before) {
  const auto cut_off = [&](const auto& belongs) {
    const std::string_view whole = before;
    while (!before.empty() && belongs(before.back())) before.remove_suffix(1);
    return whole.substr(before.size());
  };
  const auto is_mark = [](char c) { return contains(" \t\"'<>:=,(\\", c); };
  std::string_view marks = cut_off(is_mark);
  const bool is_made = contains(marks, '(');
  if (is_made) {
    cut_off([](char c) { return is_word_character(c) || c == '.'; });
    marks = cut_off(is_mark);
  }
  if (marks.find_first_of(":=,") == npos) return std::nullopt;
  const std::string_view name = cut_off(is_in_prefix_name);
  if (is_among(name, "prefix") && marks.starts_with(' ') && contains(marks, ':')) return "";
  if (name.empty()) return std::nullopt;
  // A constant is written in capitals.
  return contains(marks, '=') && std::ranges::none_of(name, is_lower) ? lowered(name)
                                                                      : std::string(name);
}

/// Calls `visit` with each name and IRI, and whether it is declared as SPARQL and Turtle do.
template <class Visit>
void for_each_declaration(std::string_view text, const Visit& visit) {
  constexpr std::size_t longest = 400;
  for (std::size_t at = 0; (at = text.find_first_of("<\"' =", at)) != npos;) {
    const char opener = text[at++];
    const std::string_view rest = text.substr(at, longest);
    if (opener != '<' && !rest.starts_with("http") && !rest.starts_with("urn:")) continue;
    const std::string_view iri(rest.begin(), std::ranges::find_if(rest, [](char c) {
                                 return !is_iri_byte(c) || c == '\'';
                               }));
    if (!has_scheme(iri)) continue;
    const std::string_view before = text.substr(0, at).substr(at - std::min(at, longest));
    const std::optional<std::string> name = name_before(before);
    if (!name) continue;
    const std::string_view head = trimmed(before.substr(0, before.rfind(':') - name->size()));
    const bool is_formal = opener == '<' && rest.substr(iri.size()).starts_with('>') &&
                           lowered(head).ends_with("prefix");
    if (is_formal || contains("/#_:", iri.back())) visit(*name, iri, is_formal);
  }
}

}  // namespace

std::set<std::string> guess_supplied(std::span<const PrefixUse> queries) {
  constexpr std::size_t most_declaring_per_lacking = 10;
  struct Count {
    /// Of those that lack it, `bare` ones declare no prefix at all.
    std::size_t declaring = 0, lacking = 0, bare = 0, presumed = 0;
  };
  std::map<std::string, Count> counts;
  std::size_t whole = 0, wanting = 0;
  for (const PrefixUse& query : queries) {
    for (const std::string& name : query.declared) ++counts[name].declaring;
    for (const std::string& name : query.presumed) ++counts[name].presumed;
    for (const std::string& name : query.lacking) {
      ++counts[name].lacking;
      counts[name].bare += query.declared.empty() ? 1 : 0;
    }
    whole += query.lacking.empty() && !query.declared.empty() ? 1 : 0;
    wanting += query.lacking.empty() ? 0 : 1;
  }
  std::set<std::string> evident;
  for (const auto& [name, count] : counts) {
    const bool is_often_lacking = count.lacking >= least_queries &&
                                  count.lacking * most_declaring_per_lacking >= count.declaring;
    if (is_often_lacking || (count.bare > 0 && count.bare + count.presumed >= least_queries) ||
        (count.bare > count.declaring && wanting > whole)) {
      evident.insert(name);
    }
  }
  // A store predeclares these together.
  const std::set<std::string> usual{"rdf", "rdfs", "xsd", "owl"};
  if (std::ranges::any_of(usual, [&](const std::string& name) { return evident.contains(name); }))
    evident.insert(usual.begin(), usual.end());
  // Whatever supplies one prefix to a query may supply its others.
  std::set<std::string> supplied;
  for (const PrefixUse& query : queries) {
    const auto is_evident = [&](const std::string& name) { return evident.contains(name); };
    if (std::ranges::any_of(query.lacking, is_evident))
      supplied.insert(query.lacking.begin(), query.lacking.end());
  }
  return supplied;
}

bool is_declared_by_name(std::string_view name, ProjectFiles files) {
  constexpr std::size_t longest_call = 30;
  return std::ranges::any_of(files, [&](const ProjectFile& file) {
    if (!sources::is_program_name(file.name)) return false;
    const std::string text = file.text();
    for (const char quote : {'"', '\''}) {
      const std::string argument = std::string{'(', quote}.append(name) + quote + ',';
      for (std::size_t at = 0; (at = text.find(argument, at)) != npos; ++at) {
        const std::size_t size = std::min(at, longest_call);
        const std::string call = lowered(text.substr(at - size, size));
        if (call.ends_with("prefix") || call.ends_with("namespace") || call.ends_with("bind"))
          return true;
      }
    }
    return false;
  });
}

std::vector<Prefix> guess_prefixes(const std::set<std::string>& names, ProjectFiles files) {
  if (names.empty()) return {};
  // By name and IRI: the formal declarations, which count first, and those in maps.
  std::map<std::string, std::map<std::string, std::pair<std::size_t, std::size_t>>> counts;
  for (const ProjectFile& file : files) {
    for_each_declaration(file.text(),
                         [&](const std::string& name, std::string_view iri, bool is_formal) {
                           if (!names.contains(name)) return;
                           auto& [formal, in_maps] = counts[name][std::string(iri)];
                           ++(is_formal ? formal : in_maps);
                         });
  }
  std::vector<Prefix> prefixes;
  prefixes.reserve(counts.size());
  for (const auto& [name, iris] : counts) {
    const auto count = [](const auto& entry) { return entry.second; };
    prefixes.push_back({name, std::ranges::max_element(iris, {}, count)->first});
  }
  return prefixes;
}

}  // namespace sparqlens::project
