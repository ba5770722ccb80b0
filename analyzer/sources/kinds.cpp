#include "analyzer/sources/kinds.h"

#include <algorithm>
#include <iterator>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/languages.h"
#include "analyzer/sources/hosts/rdf.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/several_queries.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::sources {
namespace {

struct Host {
  std::string_view extensions;
  FoundQueries (*find)(std::string_view text);
  /// It can label a text as SPARQL, which then need not look like it.
  bool has_labels = false;
};

/// Those of programs are in hosts/languages.cpp.
constexpr Host hosts[] = {
    {"md markdown mdx rmd qmd", find_in_markdown, true},
    {"ipynb", find_in_notebook, true},
    {"json jsonld", find_in_json},
    {"yaml yml", find_in_yaml},
};

constexpr std::string_view query_extensions = "rq sparql ru";
constexpr std::string_view shapes_extensions = "ttl trig shacl";
constexpr std::string_view other_rdf_extensions = "nt nq";
/// A file of these may be a template of anything, so its text must show it to be a query.
constexpr std::string_view template_extensions =
    "mustache hbs handlebars j2 jinja jinja2 njk liquid tpl tmpl template";

std::string extension_of(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  return dot == npos ? "" : lowered(path.substr(dot + 1));
}

bool has_extension(std::string_view path, std::string_view extensions) {
  return is_among(extension_of(path), extensions);
}

const Host* host_of(std::string_view path) {
  const auto* found = std::ranges::find_if(
      hosts, [&](const Host& host) { return has_extension(path, host.extensions); });
  return found == std::end(hosts) ? nullptr : found;
}

bool may_hold_queries(std::string_view path, std::string_view text) {
  const Host* host = host_of(path);
  return may_hold_query(text) ||
         (host != nullptr && host->has_labels &&
          (contains(text, "sparql") || contains(text, "SPARQL") || contains(text, "`rq")));
}

/// A bundle is nearly all long lines, and few of its characters are spaces.
bool is_minified(std::string_view path, std::string_view text) {
  constexpr std::size_t longest_average_line = 500;
  constexpr std::size_t longest_average_word = 12;
  const auto count = [&](char c) { return static_cast<std::size_t>(std::ranges::count(text, c)); };
  return contains(path.substr(path.rfind('/') + 1), ".min.") ||
         (text.size() > longest_average_line * (count('\n') + 4) &&
          text.size() > longest_average_word * count(' '));
}

FoundQueries find_whole(const std::string& path, std::string_view text) {
  FoundQueries found;
  FoundQuery query{EmbeddedText::whole(text)};
  if (has_extension(path, template_extensions) &&
      !is_query_name(std::string_view(path).substr(0, path.rfind('.')))) {
    if (!looks_like_query(query.content)) return found;
    query.keeper = Keeper::data;
  }
  found.push_back(std::move(query));
  return found;
}

FoundQueries find_texts(const std::string& path, std::string_view text, bool every_place) {
  if (is_turtle_name(path)) return find_in_rdf(text, path, every_place);
  if (!is_host_name(path)) return find_whole(path, text);
  if (!may_hold_queries(path, text)) return {};
  if (const Host* host = host_of(path)) return host->find(text);
  return find_in_program(text, *language_named(extension_of(path)));
}

}  // namespace

bool is_turtle_name(std::string_view path) {
  return has_extension(path, shapes_extensions) || has_extension(path, other_rdf_extensions);
}

bool is_query_name(std::string_view path) { return has_extension(path, query_extensions); }

bool is_host_name(std::string_view path) {
  return is_turtle_name(path) || host_of(path) != nullptr ||
         language_named(extension_of(path)) != nullptr;
}

bool can_hold_queries(std::string_view path, bool every_place) {
  return is_query_name(path) || has_extension(path, shapes_extensions) ||
         (every_place && (is_host_name(path) || has_extension(path, template_extensions)));
}

bool is_worth_reading(std::string_view path, std::string_view bytes) {
  if (can_hold_queries(path, false) || detect_encoding(bytes).encoding != Encoding::utf8) {
    return true;
  }
  constexpr std::size_t sample = 8000;
  if (contains(bytes.substr(0, sample), '\0')) return false;
  if (can_hold_queries(path, true) && !may_hold_queries(path, bytes)) return false;
  return language_named(extension_of(path)) == nullptr || !is_minified(path, bytes);
}

FoundQueries find_queries(const std::string& path, std::string_view text, bool every_place) {
  FoundQueries found;
  for (FoundQuery& query : find_texts(path, text, every_place)) {
    add_each_query(std::move(query), found);
  }
  return found;
}

}  // namespace sparqlens::sources
