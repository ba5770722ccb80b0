#include "analyzer/sources/programs/query_builder.h"

#include <algorithm>
#include <string>
#include <vector>

#include "analyzer/sources/programs/additions.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

/// How far ahead, in tokens, the query's variable is followed.
constexpr std::size_t farthest_clause = 600;

bool is_keyword(std::string_view word) {
  return !word.empty() && std::ranges::all_of(word, is_upper);
}

/// One link of the chain: `.WHERE` with its template, or `.LIMIT` with its arguments.
struct Link {
  std::string_view name;
  Span place;
  std::optional<EmbeddedText> text;
};

class Builder {
 public:
  explicit Builder(StringExpressions& program) : program_(program), tokens_(program.tokens()) {}

  std::optional<EmbeddedText> read(std::size_t first) {
    const std::size_t end = read_links(first);
    const std::string_view form = links_.front().name;
    const Link* head = &links_.front();
    std::string opening(form);
    if (!head->text && links_.size() > 1) {
      head = &links_[1];
      if (!is_among(head->name, "distinct reduced all data where")) return std::nullopt;
      opening.append(" ").append(head->name == "ALL" ? "*" : head->name);
    }
    if (!head->text && head->name != "ALL") return std::nullopt;
    is_open_ = is_extended(first, end);
    place_ = links_.front().place;
    write(opening + ' ');
    if (is_among(form, "insert delete")) {
      write_update(*head);
    } else {
      write_query(*head);
    }
    return std::move(text_);
  }

 private:
  std::string_view source(std::size_t index) const { return program_.source(index); }

  /// Gives the token after the chain.
  std::size_t read_links(std::size_t index) {
    while (true) {
      Link& link = links_.emplace_back(Link{source(index), tokens_[index].span, {}});
      if (source(++index).starts_with('`') && tokens_[index].kind == CodeToken::Kind::string) {
        link.text = program_.take_string(index++);
      } else if (source(index) == "(") {
        index = tokens_[index].partner + std::size_t{1};
      }
      if (source(index) != "." || !is_keyword(source(index + 1))) return index;
      ++index;
    }
  }

  /// Whether more clauses may come, as in `query = query.WHERE`.
  bool is_extended(std::size_t first, std::size_t end) const {
    if (source(end) == "." && is_among(source(end + 1), "execute build")) return false;
    const std::optional<Target> target = target_of(program_, first);
    if (!target) return !has("WHERE") && links_.front().name != "ASK";
    for (std::size_t at = end; at < std::min(end + farthest_clause, tokens_.size()); ++at) {
      const bool is_handed_on = is_among(source(at - 1), ", (") && !is_among(source(at + 1), ".");
      if (source(at) == source(target->name) &&
          (is_handed_on || (source(at + 1) == "." && is_keyword(source(at + 2))))) {
        return true;
      }
    }
    return false;
  }

  bool has(std::string_view name) const {
    return std::ranges::find(links_, name, &Link::name) != links_.end();
  }

  void write(std::string_view words) { text_.add_foreign(words, place_); }

  void write_hole() {
    write(" ");
    text_.add_hole("{}", place_);
    write(" ");
  }

  void write_text(const Link& link) {
    if (!link.text) return write_hole();
    text_.append(*link.text);
    const auto size = static_cast<std::uint32_t>(text_.text().size());
    place_ = text_.in_host({size, size});
    write("\n");
  }

  void write_group(const Link& link) {
    write("{");
    write_text(link);
    write("} ");
  }

  /// Of the links after the head, and of the head too if that is a pattern.
  void write_where(const Link& head, bool has_pattern) {
    write("WHERE {");
    if (has_pattern) write_text(head);
    for (const Link& link : links_) {
      if (link.name == "WHERE" && &link != &head) write_text(link);
    }
    if (is_open_) add_open_end(text_, place_.end);
    write("}\n");
  }

  void write_update(const Link& head) {
    write_group(head);
    if (head.name == "DATA" || head.name == "WHERE") return;
    for (const Link& link : links_) {
      if (link.name != "INSERT" || &link == &head || head.name != "DELETE") continue;
      write("INSERT ");
      write_group(link);
      break;
    }
    write_where(head, false);
  }

  void write_query(const Link& head) {
    const std::string_view form = links_.front().name;
    if (head.name == "WHERE") return write_group(head);
    if (form == "CONSTRUCT") {
      write_group(head);
    } else if (form != "ASK" && head.name != "ALL") {
      write_text(head);
    }
    if (has("FROM")) {
      write(" FROM");
      write_hole();
    }
    if (has("NAMED") || (has("FROM") && is_open_)) {
      write("FROM NAMED");
      write_hole();
    }
    if (form != "DESCRIBE" || has("WHERE") || is_open_) write_where(head, form == "ASK");
    // The keys and counts are values of the program.
    if (is_open_ || has("GROUP") || has("HAVING") || has("ORDER")) return write_hole();
    for (const std::string_view clause : {"LIMIT", "OFFSET"}) {
      if (!has(clause)) continue;
      write(clause);
      write_hole();
    }
  }

  StringExpressions& program_;
  const std::vector<CodeToken>& tokens_;
  std::vector<Link> links_;
  bool is_open_ = false;
  EmbeddedText text_;
  /// Where the words stand that the program does not spell.
  Span place_;
};

}  // namespace

std::optional<EmbeddedText> read_built_query(StringExpressions& program, std::size_t index) {
  const std::string_view word = program.source(index);
  if (!is_keyword(word) || !is_among(word, "select ask construct describe insert delete"))
    return std::nullopt;
  return Builder(program).read(index);
}

}  // namespace sparqlens::sources
