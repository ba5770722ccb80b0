#include "analyzer/sources/programs/code_lexer.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "analyzer/sources/programs/markup.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Kind = CodeToken::Kind;

/// Strings within the interpolations of strings.
constexpr int most_nested_strings = 16;
/// Each is looked for to the end of the text.
constexpr int most_missing_labels = 50;

class Lexer {
 public:
  Lexer(const Code& code, std::size_t at)
      : code_(code), text_(code.text), language_(code.language), at_(at), markup_(code.text) {
    // An excerpt has no page around it.
    if (at == 0 && language_.has(Language::within_page) && end_of_page() < text_.size())
      at_ = end_of_page();
  }

  std::size_t offset() const { return at_; }

  std::optional<CodeToken> next() {
    CodeToken token{.starts_line = skip_gap()};
    if (at_ >= text_.size()) return std::nullopt;
    const std::size_t begin = at_;
    if (begin < hidden_before_) token.edition = rules::Edition::second;
    while (at_ < text_.size() && is_in_name(text_[at_])) ++at_;
    if (const std::optional<StringLiteral> literal = literal_after(begin)) {
      take(*literal, token);
    } else if (at_ > begin) {
      token.kind = Kind::word;
    } else if (!skip_regex()) {
      if (language_.has(Language::markup) && code_.depth == 0) markup_.take(at_, follows_operand());
      at_ += size_of_mark();
    }
    at_ = std::min(at_, text_.size());
    token.span = span_of(begin, at_);
    last_ = token;
    return token;
  }

 private:
  std::string_view rest() const { return text_.substr(at_); }

  bool is_in_name(char c) const {
    return is_word_character(c) || c == '$' || static_cast<unsigned char>(c) >= 0x80U ||
           contains(language_.name_marks, c);
  }

  std::size_t size_of_mark() const {
    const std::string_view pair = rest().substr(0, 2);
    const bool is_pair = is_one_of(pair, {"++", "==", "<-", ":=", "+="}) ||
                         is_among(pair, language_.adding) || pair == language_.joining ||
                         pair == language_.selecting ||
                         (pair[0] == '\\' && language_.has(Language::command_words));
    return is_pair ? 2 : 1;
  }

  std::size_t end_of_page() const {
    for (std::size_t at = at_; (at = text_.find("<?", at)) != npos; at += 2) {
      if (is_among(text_.substr(at + 2, 3), "php")) return at + 5;
      if (text_.substr(at).starts_with("<?=")) return at + 3;
    }
    return text_.size();
  }

  bool opens_line_comment() const {
    // Within an interpolation, `#` belongs to a format or to an operator of the shell.
    if (text_[at_] == '#' && (code_.depth > 0 || (language_.has(Language::command_words) &&
                                                  at_ > 0 && !is_space(text_[at_ - 1])))) {
      return false;
    }
    return (text_[at_] == '#' && contains(language_.line_comments, '#')) ||
           (rest().starts_with("//") && contains(language_.line_comments, "//"));
  }

  void skip_markup_text() {
    const std::size_t begin = std::exchange(at_, markup_.end_of_text(at_));
    const std::string_view text = part_of(text_, span_of(begin, at_));
    if (at_ < hidden_before_) return;
    // Edition 1 took these to open a comment or a string.
    if (contains(text, "//")) hidden_before_ = text_.find('\n', begin + text.rfind("//"));
    if (contains(text, "/*")) hidden_before_ = text_.find("*/", at_);
    if (std::ranges::count(text, '`') % 2 == 1) hidden_before_ = npos;
  }

  /// White space and comments. Tells whether a line ends in them.
  bool skip_gap() {
    skip_markup_text();
    bool ends_line = false;
    while (at_ < text_.size()) {
      if (text_[at_] == '\n' && after_documents_ > at_) {
        at_ = after_documents_;
      } else if (is_space(text_[at_])) {
        ends_line |= text_[at_++] == '\n';
      } else if (rest().starts_with("\\\n") || rest().starts_with("\\\r\n")) {
        at_ = text_.find('\n', at_) + 1;
      } else if (opens_line_comment()) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (!language_.comment_open.empty() && rest().starts_with(language_.comment_open) &&
                 (language_.comment_close[0] != '\n' || at_ == 0 || text_[at_ - 1] == '\n')) {
        const std::size_t end = text_.find(language_.comment_close, at_ + 2);
        at_ = end == npos ? text_.size() : end + language_.comment_close.size();
      } else if (language_.has(Language::within_page) && rest().starts_with("?>")) {
        at_ = end_of_page();
      } else {
        break;
      }
    }
    return ends_line;
  }

  /// The string that opens here, after the letters from `begin` on.
  std::optional<StringLiteral> literal_after(std::size_t begin) {
    if (at_ >= text_.size() || !contains("\"'`#%<", text_[at_])) return std::nullopt;
    std::string_view letters = part_of(text_, span_of(begin, at_));
    for (const StringPrefix& prefix : language_.prefixes) {
      if (same_ignoring_case(letters, prefix.written)) letters = prefix.meant;
    }
    for (const StringForm& form : language_.strings) {
      if (std::optional<StringLiteral> literal = literal_of(form, letters)) return literal;
    }
    return std::nullopt;
  }

  std::optional<StringLiteral> literal_of(const StringForm& form, std::string_view letters) {
    const bool opens = letters.empty() && rest().starts_with(form.open);
    switch (form.ends) {
      case StringForm::Ends::label: return opens ? here_document(form) : std::nullopt;
      case StringForm::Ends::any_mark:
        if (!opens || (form.open.size() == 1 && !may_open_operand())) return std::nullopt;
        return read_literal(code_, at_ + form.open.size(), form);
      case StringForm::Ends::hashes:
        return letters == form.open ? read_literal(code_, at_, form) : std::nullopt;
      default: break;
    }
    const std::string_view own = form.open.substr(0, form.open.size() - form.close.size());
    const bool fits = own == "*" ? !letters.empty() : same_ignoring_case(own, letters);
    return fits ? read_literal(code_, at_, form) : std::nullopt;
  }

  std::optional<StringLiteral> here_document(const StringForm& form) {
    if (missing_labels_ >= most_missing_labels) return std::nullopt;
    // Those of one line follow one another.
    const std::size_t lines = after_documents_ > at_ ? text_.find('\n', after_documents_) + 1 : 0;
    const auto literal = read_here_document(code_, at_ + form.open.size(), form, lines);
    if (!literal) return std::nullopt;
    if (literal->is_closed) after_documents_ = literal->end_of_label;
    missing_labels_ += literal->is_closed ? 0 : 1;
    return literal->is_closed ? literal : std::nullopt;
  }

  void take(const StringLiteral& literal, CodeToken& token) {
    const std::size_t quote = std::exchange(at_, literal.end);
    if (literal.is_closed) {
      token.kind = Kind::string;
      token.literal = literal;
    } else if (!literal.form->has(StringForm::many_lines) && code_.depth == 0 &&
               quote >= read_twice_) {
      // A stray apostrophe opens nothing.
      read_twice_ = std::exchange(at_, quote + 1);
    }
  }

  bool follows_operand() const {
    const std::string_view last = part_of(text_, last_.span);
    return last_.kind == Kind::word
               ? !is_among(last, "return typeof case in of if unless when and or not default")
               : last_.kind == Kind::string || is_among(last, ") ] }");
  }

  /// Where a call needs no brackets, `split /a/` has an argument and `a / b` divides.
  bool may_open_operand() const {
    return !follows_operand() ||
           (language_.has(Language::indented_blocks) && last_.kind == Kind::word &&
            last_.span.end < at_ && rest().size() > 1 && !is_space(rest()[1]));
  }

  bool skip_regex() {
    if (!language_.has(Language::regex_literals) || text_[at_] != '/' || at_ < no_regex_before_ ||
        !may_open_operand() || part_of(text_, last_.span) == "<") {
      return false;
    }
    bool in_class = false;
    std::size_t end = at_ + 1;
    for (; end < text_.size() && text_[end] != '\n'; end += text_[end] == '\\' ? 2 : 1) {
      if (text_[end] == '/' && !in_class) {
        at_ = end + 1;
        return true;
      }
      in_class = text_[end] == '[' || (in_class && text_[end] != ']');
    }
    no_regex_before_ = end;
    return false;
  }

  const Code& code_;
  std::string_view text_;
  const Language& language_;
  std::size_t at_;
  JsxElements markup_;
  CodeToken last_;
  /// The end of a line that was searched in vain.
  std::size_t no_regex_before_ = 0;
  /// The end of the last string that was not closed. No text is read a third time.
  std::size_t read_twice_ = 0;
  /// The end of the last here-document that has opened.
  std::size_t after_documents_ = 0;
  int missing_labels_ = 0;
  std::size_t hidden_before_ = 0;
};

}  // namespace

std::vector<CodeToken> lex_code(const Code& code) {
  std::vector<CodeToken> tokens;
  std::vector<std::uint32_t> open;
  const auto first_of = [&](std::uint32_t index) { return code.text[tokens[index].span.begin]; };
  Lexer lexer(code, 0);
  while (std::optional<CodeToken> token = lexer.next()) {
    const auto index = static_cast<std::uint32_t>(tokens.size());
    token->partner = index;
    token->starts_line &= open.empty() || first_of(open.back()) == '{';
    tokens.push_back(*token);
    if (token->kind != Kind::mark) continue;
    if (contains("([{", first_of(index))) {
      open.push_back(index);
    } else if (contains(")]}", first_of(index)) && !open.empty()) {
      tokens[open.back()].partner = index;
      open.pop_back();
    }
  }
  return tokens;
}

std::size_t end_of_brackets(const Code& code, std::size_t open) {
  if (code.depth >= most_nested_strings) return open + 1;
  const char opener = code.text[open], closer = opener == '{' ? '}' : opener == '(' ? ')' : ']';
  const Code nested{code.text, code.language, code.depth + 1};
  Lexer inside(nested, open + 1);
  for (int depth = 1; depth > 0;) {
    const std::optional<CodeToken> token = inside.next();
    if (!token) break;
    const char first = token->kind == Kind::mark ? code.text[token->span.begin] : ' ';
    depth += first == opener ? 1 : first == closer ? -1 : 0;
  }
  return inside.offset();
}

}  // namespace sparqlens::sources
