#include "analyzer/sources/several_queries.h"

#include <algorithm>
#include <map>
#include <utility>

#include "analyzer/sources/recognition.h"
#include "analyzer/sources/templates/placeholders.h"
#include "analyzer/syntax/parser/mismatch.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

constexpr std::string_view query_forms = "select ask construct describe";
constexpr std::string_view update_forms = "insert delete with load clear drop create";

/// A comment at the end of a query's last line stays with it.
std::size_t end_of_line(std::string_view text, std::size_t from, std::size_t next_token) {
  const std::size_t end = text.substr(0, next_token).find('\n', from);
  return end == npos ? from : end + 1;
}

/// Reads one query or update, and gives where it ends. Leaves the tokens at the next one.
std::size_t read_one(std::string_view text, Tokens& tokens) {
  skip_prologue(tokens);
  const Token form = tokens.take();
  const bool is_update = form.is(update_forms);
  Token last = form;
  bool is_whole = false;
  for (int depth = 0; !tokens.at_end() && (is_update || form.is(query_forms));) {
    if (depth == 0 && is_whole && tokens.peek().is("; prefix base select ask construct describe")) {
      Tokens next = tokens;
      const bool is_parted = next.take_if(";");
      Tokens body = next;
      skip_prologue(body);
      if (body.peek().is(query_forms) ||
          (body.peek().is(update_forms) && !(is_update && is_parted))) {
        const std::size_t end = is_parted
                                    ? tokens.peek().span.begin
                                    : end_of_line(text, last.span.end, next.peek().span.begin);
        tokens = next;
        return end;
      }
      tokens = body;
    }
    last = tokens.take();
    depth += last.is("{") ? 1 : last.is("}") ? -1 : 0;
    is_whole |= last.is("}") || form.is("describe");
  }
  while (!tokens.at_end()) tokens.take();
  return text.size();
}

std::vector<Span> find_parts(std::string_view text) {
  std::vector<Span> parts;
  std::size_t begin = 0;
  for (Tokens tokens(text); !tokens.at_end();) {
    const std::size_t end = read_one(text, tokens);
    parts.push_back(span_of(begin, end));
    begin = end + (text.substr(end).starts_with(';') ? 1 : 0);
  }
  return parts;
}

/// A bank of queries, as Go's knakk/sparql reads it, has a line `# tag: name` above each.
std::vector<Span> find_tagged_parts(std::string_view text) {
  std::vector<Span> parts;
  std::size_t begin = 0;
  for (std::size_t at = 0; (at = text.find("\n# tag:", at)) != npos;) {
    Tokens before(part_of(text, span_of(begin, ++at)));
    skip_prologue(before);
    if (!before.at_end()) parts.push_back(span_of(std::exchange(begin, at), at));
  }
  if (!parts.empty()) parts.push_back(span_of(begin, text.size()));
  return parts;
}

void note_prefixes(std::string_view text, std::map<std::string, std::string>& prefixes) {
  for (Tokens tokens(text); tokens.take_if("prefix");) {
    const std::string_view name = tokens.take().text;
    const Token iri = tokens.take();
    if (!name.ends_with(':') || !iri.is_iri() || contains(iri.text, hole_mask)) continue;
    prefixes[std::string(name.substr(0, name.size() - 1))] = trimmed(iri.text, "<>");
  }
}

}  // namespace

void add_each_query(FoundQuery found, FoundQueries& into) {
  const std::string& text = found.content.text();
  std::vector<Span> parts;
  std::string plain;
  if (syntax::find_mismatch(text)) {
    const std::vector<Placeholder> placeholders = find_placeholders(found.content);
    plain = masked(text, placeholders);
    // The branches of a section may each be a query, or a part of the same one.
    if (std::ranges::none_of(placeholders, &Placeholder::opens_section)) parts = find_parts(plain);
    if (std::vector<Span> tagged = find_tagged_parts(plain); tagged.size() > parts.size()) {
      parts = std::move(tagged);
      found.edition_of_findings = rules::Edition::second;
    }
  }
  if (parts.size() < 2) return into.push_back(std::move(found));

  const EmbeddedText all = std::exchange(found.content, {});
  std::map<std::string, std::string> declared;
  for (const Span part : parts) {
    FoundQuery& query = into.emplace_back(found);
    query.content = all.slice(part);
    const std::uint32_t first = Tokens(part_of(plain, part)).peek().span.begin;
    query.start = query.content.in_host({first, first}).begin;
    for (Tokens tokens(part_of(plain, part)); !tokens.at_end();) {
      const std::string_view word = tokens.take().text;
      const auto prefix = contains(word, ':')
                              ? declared.find(std::string(word.substr(0, word.find(':'))))
                              : declared.end();
      if (prefix != declared.end()) query.prefixes.push_back({prefix->first, prefix->second});
    }
    note_prefixes(part_of(plain, part), declared);
  }
}

}  // namespace sparqlens::sources
