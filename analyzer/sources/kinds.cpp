#include "analyzer/sources/kinds.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/rdf.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/several_queries.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::sources {
namespace {

using rules::Edition;

struct Host {
  std::string_view extensions;
  FoundQueries (*find)(std::string_view text);
  /// It can label a text as SPARQL, which then need not look like it.
  bool has_labels = false;
  Edition edition = Edition::first;
};

/// Those of programs are in programs/languages.cpp.
constexpr Host hosts[] = {
    {"md markdown mdx rmd qmd", find_in_markdown, true},
    {"ipynb", find_in_notebook, true},
    {"json jsonld", find_in_json},
    {"yaml yml", find_in_yaml},
    {"xml xsl xslt xpl rdf owl", find_in_xml, false, Edition::second},
    {"html htm vue svelte", find_in_page, false, Edition::second},
};

constexpr std::string_view query_extensions = "rq sparql ru";
constexpr std::string_view shapes_extensions = "ttl trig shacl";
constexpr std::string_view other_rdf_extensions = "nt nq n3";
/// A file of these may be a template of anything, so its text must show it to be a query.
constexpr std::string_view template_extensions =
    "mustache hbs handlebars j2 jinja jinja2 njk liquid tpl tmpl template";
constexpr std::string_view later_template_extensions = "ftl ftlh erb ejs twig";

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
         (text.size() > longest_average_line * (std::max(count('\n'), count('\r')) + 4) &&
          text.size() > longest_average_word * count(' '));
}

FoundQueries find_whole(const std::string& path, std::string_view text) {
  FoundQueries found;
  FoundQuery query{EmbeddedText::whole(text)};
  if ((has_extension(path, template_extensions) ||
       has_extension(path, later_template_extensions)) &&
      !is_query_name(std::string_view(path).substr(0, path.rfind('.')))) {
    if (!recognise(query)) return found;
    query.keeper = Keeper::data;
  }
  found.push_back(std::move(query));
  return found;
}

/// Rack's `config.ru` is Ruby.
bool is_rackup(std::string_view path, std::string_view text) {
  if (!has_extension(path, "ru") || starts_like_query(text)) return false;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token word = tokens.take();
    if (word.is("{")) break;
    if (word.is("run require require_relative use")) return true;
  }
  return false;
}

FoundQueries find_in_host(const std::string& path, std::string_view text) {
  if (!may_hold_queries(path, text)) return {};
  if (const Host* host = host_of(path)) return host->find(text);
  return find_in_program(text, *language_named(extension_of(path)));
}

/// The hosts' readers know only LF, which has the same offsets.
FoundQueries find_among_returns(const std::string& path, std::string_view text) {
  EmbeddedText lines;
  constexpr Quoting quoting{0, Quoting::returns};
  for (std::size_t at = 0; at < text.size(); ++at)
    lines.add_decoded(text[at] == '\r' ? "\n" : text.substr(at, 1), span_of(at, at + 1), quoting);
  FoundQueries found;
  add_nested(find_in_host(path, lines.text()), lines, found);
  if (edition_that_reads(path) != Edition::first) return found;
  // Edition 1 saw one long line.
  const FoundQueries seen = find_in_host(path, text);
  for (FoundQuery& query : found) {
    if (!std::ranges::binary_search(seen, query.start, {}, &FoundQuery::start))
      query.edition = Edition::second;
  }
  return found;
}

FoundQueries find_texts(const std::string& path, std::string_view text, bool every_place) {
  FoundQueries found;
  if (is_rackup(path, text)) {
    add_nested(find_in_program(text, *language_named("rb")), EmbeddedText::whole(text), found,
               Edition::second);
    return found;
  }
  // Until its kind was known, a file of any name could be a query.
  if (!is_host_name(path) ||
      (edition_that_reads(path) != Edition::first && looks_like_query(EmbeddedText::whole(text)))) {
    return find_whole(path, text);
  }
  if (is_turtle_name(path)) return find_in_rdf(text, path, every_place);
  const bool has_only_returns = contains(text, '\r') && !contains(text, '\n');
  return has_only_returns ? find_among_returns(path, text) : find_in_host(path, text);
}

}  // namespace

bool is_turtle_name(std::string_view path) {
  return has_extension(path, shapes_extensions) || has_extension(path, other_rdf_extensions);
}

bool is_query_name(std::string_view path) { return has_extension(path, query_extensions); }

bool is_program_name(std::string_view path) {
  return language_named(extension_of(path)) != nullptr;
}

bool is_host_name(std::string_view path) {
  return is_turtle_name(path) || host_of(path) != nullptr || is_program_name(path);
}

bool is_always_read(std::string_view path) {
  return is_query_name(path) || has_extension(path, shapes_extensions);
}

std::optional<Edition> edition_that_reads(std::string_view path) {
  if (const Host* host = host_of(path)) return host->edition;
  if (const Language* language = language_named(extension_of(path))) return language->edition;
  if (has_extension(path, "n3") || has_extension(path, later_template_extensions))
    return Edition::second;
  if (is_query_name(path) || is_turtle_name(path) || has_extension(path, template_extensions))
    return Edition::first;
  return std::nullopt;
}

std::string_view extension_for(std::string_view language) {
  constexpr std::pair<std::string_view, std::string_view> others[] = {
      {"turtle", "ttl"}, {"trig", "trig"}, {"jsonc", "json"}};
  for (const auto& [name, extension] : others) {
    if (name == language) return extension;
  }
  if (const Language* program = language_called(language)) return first_word(program->extensions);
  const Host* host = host_of('.' + std::string(language));
  return host != nullptr ? first_word(host->extensions) : "";
}

bool is_worth_reading(std::string_view path, std::string_view bytes) {
  if (is_always_read(path) || detect_encoding(bytes).encoding != Encoding::utf8) {
    return true;
  }
  constexpr std::size_t sample = 8000;
  if (contains(bytes.substr(0, sample), '\0')) return false;
  if (edition_that_reads(path) && !may_hold_queries(path, bytes)) return false;
  return !is_program_name(path) || !is_minified(path, bytes);
}

FoundQueries find_queries(const std::string& path, std::string_view text, bool every_place) {
  FoundQueries found;
  for (FoundQuery& query : find_texts(path, text, every_place)) {
    add_each_query(std::move(query), found);
  }
  return found;
}

}  // namespace sparqlens::sources
