#include <md4c.h>

#include <functional>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/syntax/parser/mismatch.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

struct Fence {
  std::string language;
  /// The lines of its content, without their ends and the marks of the blocks around it.
  std::vector<Span> lines;
};

struct Fences {
  std::string_view text;
  std::vector<Fence> all;
  bool is_open = false;
};

int enter_block(MD_BLOCKTYPE type, void* detail, void* data) {
  auto& fences = *static_cast<Fences*>(data);
  fences.is_open = type == MD_BLOCK_CODE;
  if (!fences.is_open) return 0;
  const MD_ATTRIBUTE& label = static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang;
  // R Markdown and Pandoc write `{r}` and `{.sparql}`.
  fences.all.push_back({std::string(first_word(trimmed({label.text, label.size}, "{.")))});
  return 0;
}

int leave_block(MD_BLOCKTYPE /*type*/, void* /*detail*/, void* data) {
  static_cast<Fences*>(data)->is_open = false;
  return 0;
}

int pass_span(MD_SPANTYPE /*type*/, void* /*detail*/, void* /*data*/) { return 0; }

int take_text(MD_TEXTTYPE /*type*/, const MD_CHAR* piece, MD_SIZE size, void* data) {
  auto& fences = *static_cast<Fences*>(data);
  // Line ends and indentation come from md4c's own memory.
  const char* const file = fences.text.data();
  if (!fences.is_open || size == 0 || std::less<>()(piece, file) ||
      !std::less<>()(piece, file + fences.text.size())) {
    return 0;
  }
  const auto begin = static_cast<std::size_t>(piece - file);
  fences.all.back().lines.push_back(span_of(begin, begin + size));
  return 0;
}

std::vector<Fence> find_fences(std::string_view text) {
  // With these flags, a fence is seen within an admonition and right after a tag of HTML.
  const MD_PARSER parser{.flags = MD_FLAG_NOINDENTEDCODEBLOCKS | MD_FLAG_NOHTML,
                         .enter_block = enter_block,
                         .leave_block = leave_block,
                         .enter_span = pass_span,
                         .leave_span = pass_span,
                         .text = take_text};
  Fences fences{text};
  md_parse(text.data(), static_cast<MD_SIZE>(text.size()), &parser, &fences);
  return std::move(fences.all);
}

EmbeddedText content_of(std::string_view text, const Fence& fence) {
  // A new line would lack the marks of a quotation or a list around the fence.
  const std::uint32_t first = fence.lines.front().begin;
  const bool is_nested = first > 0 && text[first - 1] != '\n';
  const Quoting quoting = is_nested ? Quoting{0, Quoting::one_line} : Quoting{};
  EmbeddedText content;
  std::size_t done = 0;
  for (Span line : fence.lines) {
    while (line.begin > done && contains(" \t", text[line.begin - 1])) --line.begin;
    if (text.substr(line.end).starts_with('\r')) ++line.end;
    if (text.substr(line.end).starts_with('\n')) ++line.end;
    content.copy(text, line, quoting);
    done = line.end;
  }
  return content;
}

/// Makes a query of an excerpt that is a graph pattern, with a hole for all that it leaves out.
/// False if there is nothing but comments and prefixes.
bool complete_excerpt(EmbeddedText& content) {
  const std::string& text = content.text();
  Tokens tokens(text);
  skip_prologue(tokens);
  if (tokens.at_end()) return false;
  const std::uint32_t begin = tokens.peek().span.begin;
  const Span end = content.in_host(span_of(text.size(), text.size()));
  const bool has_braces = tokens.peek().is("where");
  EmbeddedText whole = content.slice({0, begin});
  whole.add_foreign(has_braces ? "ASK " : "ASK {", content.in_host({begin, begin}));
  whole.append(content.slice(span_of(begin, text.size())));
  whole.add_foreign(has_braces ? "\n" : "\n}", end);
  if (syntax::find_mismatch(whole.text())) return true;
  whole.add_hole("{}", end);
  content = std::move(whole);
  return true;
}

}  // namespace

FoundQueries find_in_markdown(std::string_view text) {
  FoundQueries found;
  for (const Fence& fence : find_fences(text)) {
    if (fence.lines.empty()) continue;
    const bool is_sparql = is_among(fence.language, "sparql rq");
    const Span all{fence.lines.front().begin, fence.lines.back().end};
    if (!is_sparql && !may_hold_query(part_of(text, all))) continue;
    const Language* language = language_called(fence.language);
    const std::size_t opening_line = text.substr(0, all.begin).find_last_not_of(" \t>");
    FoundQuery query{content_of(text, fence), span_of(opening_line, opening_line).begin};
    // Queries are often fenced as shell or as Ruby, for the colours.
    if (language != nullptr &&
        (language->edition == rules::Edition::first || !looks_like_query(query.content))) {
      add_nested(find_in_program(query.content.text(), *language), query.content, found,
                 language->edition);
    } else if (is_sparql ? looks_like_query(query.content) || complete_excerpt(query.content)
                         : recognise(query)) {
      found.push_back(std::move(query));
    }
  }
  for (FoundQuery& query : found) {
    query.takes_arguments |= query.keeper == Keeper::program;
    query.keeper = Keeper::manual;
    query.takes_any_prefix = true;
  }
  return found;
}

}  // namespace sparqlens::sources
