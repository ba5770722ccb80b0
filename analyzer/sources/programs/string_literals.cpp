#include "analyzer/sources/programs/string_literals.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "analyzer/sources/programs/code_lexer.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::sources {
namespace {

using Ends = StringForm::Ends;

constexpr std::uint32_t with_dollars = StringForm::dollar_holes | StringForm::name_holes;
constexpr std::string_view opening_brackets = "([{<", closing_brackets = ")]}>";

/// The escapes that only programs have: `\xe9`, `\u{1F600}` and `\101`. Gives the length, or 0.
std::size_t append_numbered(std::string& value, std::string_view escape) {
  const bool is_braced = escape.starts_with("\\u{") || escape.starts_with("\\U{");
  const bool is_hex = is_braced || escape.starts_with("\\x");
  const std::size_t start = is_braced ? 3 : is_hex ? 2 : 1;
  const std::string_view digits = escape.substr(start, is_braced ? 8 : is_hex ? 2 : 3);
  std::uint32_t code = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hex ? 16 : 8);
  const auto size = static_cast<std::size_t>(end - escape.data());
  if (error != std::errc() || (is_braced && !escape.substr(size).starts_with('}'))) return 0;
  append_code_point(value, code);
  return size + (is_braced ? 1 : 0);
}

/// What the backslash at the start of the text stands for. Gives the length of the escape.
std::size_t decode_escape(std::string& value, std::string_view rest, const StringForm& form,
                          char quote) {
  const char next = rest.size() > 1 ? rest[1] : '\0';
  const std::size_t bracket = closing_brackets.find(quote);
  const bool is_own = next != 0 && (next == quote || next == '\\' ||
                                    (bracket != npos && next == opening_brackets[bracket]) ||
                                    (next == '$' && form.has(with_dollars)) ||
                                    (next == '`' && form.has(StringForm::command_holes)));
  if (!form.has(StringForm::quote_escapes) || form.has(StringForm::command_holes)) {
    if (rest.starts_with("\\\r\n")) return 3;
    if (next == '\n') return 2;
  }
  const bool is_kept = form.has(StringForm::quote_escapes) ||
                       (form.has(StringForm::escapes) && next == '/') ||
                       (form.has(StringForm::strict_escapes) && contains("\"'b", next));
  std::size_t size = is_own || is_kept ? 0 : append_numbered(value, rest);
  if (size == 0 && !is_own && !is_kept) size = append_escape(value, rest);
  if (size > 1) return size;
  const bool is_space = next == 's' && form.has(StringForm::space_escape);
  const bool is_dropped = is_own || is_space || (next != 0 && form.has(StringForm::loose_escapes));
  value = is_space ? ' ' : is_dropped ? next : '\\';
  return is_dropped ? 2 : 1;
}

Quoting quoting_of(const StringLiteral& literal) {
  const StringForm& form = *literal.form;
  unsigned traits = 0;
  // Where `$$` is a dollar sign, a backslash cannot escape that, nor always the quote.
  if (form.has(StringForm::escapes | StringForm::quote_escapes) &&
      !form.has(StringForm::doubled_dollars)) {
    traits |= Quoting::backslashes;
  }
  if (!form.has(StringForm::many_lines)) traits |= Quoting::one_line;
  if (form.has(StringForm::brace_holes)) traits |= Quoting::doubles_braces;
  if (form.has(with_dollars | StringForm::hash_holes)) traits |= Quoting::interpolates;
  return {literal.quote, static_cast<std::uint8_t>(traits)};
}

/// Goes through a string's body one character, escape or hole at a time.
class BodyReader {
 public:
  /// Without `out`, it only finds the way.
  BodyReader(const Code& code, const StringLiteral& literal, EmbeddedText* out)
      : at(literal.body.begin),
        code_(code),
        form_(*literal.form),
        quoting_(quoting_of(literal)),
        out_(out) {}

  std::string_view rest() const { return code_.text.substr(at); }

  void step() {
    const char c = rest()[0];
    const bool is_doubled = rest().substr(1).starts_with(c) &&
                            ((contains("{}", c) && form_.has(StringForm::brace_holes)) ||
                             (c == '$' && form_.has(StringForm::doubled_dollars)) ||
                             (c == quoting_.quote && form_.has(StringForm::doubled_quotes)));
    const bool escapes = c == '\\' && !(form_.has(StringForm::brace_holes) &&
                                        rest().substr(1, 1).find_first_of("{}") != npos);
    if (is_doubled) {
      add_decoded({&c, 1}, 2);
    } else if (escapes && form_.has(StringForm::escapes | StringForm::quote_escapes)) {
      std::string value;
      const std::size_t size = decode_escape(value, rest(), form_, quoting_.quote);
      add_decoded(value, size);
    } else if (escapes && form_.has(StringForm::raw_escapes)) {
      copy(rest().starts_with("\\\r\n") ? 3 : 2);
    } else if (const std::size_t end = end_of_hole(); end > at) {
      add_hole(span_of(at, end));
    } else {
      copy(1);
    }
  }

  std::size_t at;

 private:
  /// Where none opens, `at`.
  std::size_t end_of_hole() const {
    const std::string_view text = rest();
    if (!contains("{$#`", text[0])) return at;
    if ((text[0] == '{' && form_.has(StringForm::brace_holes)) ||
        (text.starts_with("{$") && form_.has(StringForm::member_holes))) {
      return end_of_brackets(code_, at);
    }
    if ((text.starts_with("${") && form_.has(StringForm::dollar_holes)) ||
        (text.starts_with("#{") && form_.has(StringForm::hash_holes)) ||
        (text.starts_with("$(") && form_.has(StringForm::command_holes))) {
      return end_of_brackets(code_, at + 1);
    }
    if (text[0] == '`' && form_.has(StringForm::command_holes)) return at + (text.find('`', 1) + 1);
    return text[0] == '$' && form_.has(StringForm::name_holes) ? end_of_name() : at;
  }

  std::size_t end_of_name() const {
    const std::string_view name = first_word(rest().substr(1));
    if (name.empty()) return at;
    if (is_digit(name[0])) return form_.has(StringForm::command_holes) ? at + 2 : at;
    const std::size_t end = at + 1 + name.size();
    if (!form_.has(StringForm::member_holes)) return end;
    const std::string_view after = code_.text.substr(end);
    if (after.starts_with('[')) return end_of_brackets(code_, end);
    const std::string_view member = after.starts_with("->") ? first_word(after.substr(2)) : "";
    return member.empty() ? end : end + 2 + member.size();
  }

  void add_hole(Span span) {
    const std::string_view source = part_of(code_.text, span);
    // Kotlin's raw strings have no other way to write it.
    if (source == "${'$'}" || source == "${\"$\"}") return add_decoded("$", source.size());
    if (out_ != nullptr) out_->add_hole(source, span);
    at = span.end;
  }

  void add_decoded(std::string_view value, std::size_t size) {
    if (out_ != nullptr) out_->add_decoded(value, span_of(at, at + size), quoting_);
    at += size;
  }

  void copy(std::size_t size) {
    const std::size_t end = std::min(at + size, code_.text.size());
    if (out_ != nullptr) out_->copy(code_.text, span_of(at, end), quoting_);
    at = end;
  }

  const Code& code_;
  const StringForm& form_;
  Quoting quoting_;
  EmbeddedText* out_;
};

struct Delimiters {
  /// Of the opener, from its first quote or mark on.
  std::size_t size = 0;
  std::string close;
  /// The bracket that nests within.
  char nests = 0;
};

std::optional<Delimiters> delimiters_at(std::string_view text, const StringForm& form) {
  const std::string close(form.close);
  if (form.ends == Ends::hashes) {
    const std::size_t hashes = text.find_first_not_of('#');
    if (hashes == npos || text[hashes] != '"') return std::nullopt;
    return Delimiters{hashes + 1, close + std::string(hashes, '#')};
  }
  if (text.empty()) return std::nullopt;
  if (form.ends == Ends::any_mark) {
    const std::size_t bracket = opening_brackets.find(text[0]);
    if (bracket != npos) return Delimiters{1, {closing_brackets[bracket]}, text[0]};
    return contains("|!/^~\"'", text[0]) ? std::optional(Delimiters{1, {text[0]}}) : std::nullopt;
  }
  if (!text.starts_with(close)) return std::nullopt;
  if (form.ends == Ends::character && !text.substr(1).starts_with('\\') &&
      !text.substr(1 + first_character(text.substr(1)).length).starts_with(close)) {
    return std::nullopt;
  }
  if (form.ends == Ends::dashes) {
    const std::size_t end = text.find_first_not_of('-', 1);
    const std::size_t bracket = end == npos ? npos : opening_brackets.substr(0, 3).find(text[end]);
    if (bracket != npos)
      return Delimiters{end + 1, closing_brackets[bracket] + std::string(end - 1, '-') + close};
  }
  return Delimiters{close.size(), close};
}

/// Scala's `stripMargin` and Kotlin's `trimMargin`. The text shows it, wherever the call may stand.
EmbeddedText without_margins(const EmbeddedText& content) {
  const std::string text = content.without_holes('x');
  const auto bar_in_line = [&](std::size_t line) {
    const std::size_t first = text.find_first_not_of(" \t", line);
    return first != npos && text[first] == '|' ? first : npos;
  };
  const std::size_t second = bar_in_line(text.find('\n') + 1);
  if (bar_in_line(0) == npos && (second == npos || text[second + 1] == '|')) return content;
  EmbeddedText made;
  for (std::size_t line = 0; line < text.size();) {
    const std::size_t bar = bar_in_line(line);
    const std::size_t end = std::min(text.find('\n', line), text.size() - 1) + 1;
    // A new line would lack the margin.
    made.copy(content.text(), span_of(bar == npos ? line : bar + 1, end), {0, Quoting::one_line});
    line = end;
  }
  made.pass_through(content);
  return made;
}

}  // namespace

std::optional<StringLiteral> read_literal(const Code& code, std::size_t at,
                                          const StringForm& form) {
  const std::optional<Delimiters> marks = delimiters_at(code.text.substr(at), form);
  if (!marks) return std::nullopt;
  const std::string& close = marks->close;
  StringLiteral literal{&form, span_of(at + marks->size, at + marks->size),
                        form.ends == Ends::dashes ? close.back() : close[0]};
  BodyReader reader(code, literal, nullptr);
  for (int open = 0; !reader.rest().empty(); reader.step()) {
    const std::string_view rest = reader.rest();
    if (rest[0] == '\n' && !form.has(StringForm::many_lines)) break;
    if (marks->nests != 0 && rest[0] == marks->nests) ++open;
    if (!rest.starts_with(close)) continue;
    const bool goes_on = form.has(StringForm::doubled_quotes | StringForm::last_quotes_close) &&
                         rest.substr(1).starts_with(close);
    literal.is_closed = !goes_on && open-- == 0;
    if (literal.is_closed) break;
  }
  literal.body = span_of(literal.body.begin, reader.at);
  literal.end = span_of(0, reader.at + (literal.is_closed ? close.size() : 0)).end;
  return literal;
}

std::optional<StringLiteral> read_here_document(const Code& code, std::size_t at,
                                                const StringForm& form, std::size_t lines) {
  const std::string_view text = code.text;
  const bool is_in_line = code.language.has(Language::within_page);
  if (at < text.size() && contains("~-", text[at])) ++at;
  // Elsewhere `list << name` adds to a list.
  if (is_in_line || code.language.has(Language::command_words))
    at = std::min(text.find_first_not_of(" \t", at), text.size());
  const char quote = at < text.size() && contains("'\"\\", text[at]) ? text[at++] : '\0';
  const std::string_view label = first_word(text.substr(at));
  at += label.size();
  const bool is_quoted = quote != 0 && quote != '\\';
  if (label.empty() || is_digit(label[0]) || (is_quoted && !text.substr(at++).starts_with(quote)) ||
      (!form.close.empty() && (quote == 0 || !contains(form.close, quote)))) {
    return std::nullopt;
  }
  StringLiteral literal{.form = &form, .end = span_of(0, at).end};
  if (lines == 0) lines = text.find('\n', at) + 1;
  for (std::size_t line = lines; line != 0; line = text.find('\n', line) + 1) {
    const std::size_t first = text.find_first_not_of(" \t", line);
    if (first == npos || first_word(text.substr(first)) != label) continue;
    const std::size_t end = first + label.size();
    if (!is_in_line && end < text.size() && !contains("\r\n", text[end])) continue;
    literal.body = span_of(lines, line);
    literal.end_of_label = span_of(0, end).end;
    literal.is_closed = true;
    break;
  }
  return literal;
}

void append_literal(EmbeddedText& out, const Code& code, const StringLiteral& literal) {
  const bool has_margins = literal.form->has(StringForm::margins);
  const Code body{code.text.substr(0, literal.body.end), code.language};
  EmbeddedText value;
  for (BodyReader reader(body, literal, &value); !reader.rest().empty();) reader.step();
  out.append(has_margins ? without_margins(value) : value);
}

void append_escaped(EmbeddedText& out, std::string_view text, Span content, Quoting quoting) {
  text = text.substr(0, content.end);
  for (std::size_t at = content.begin; at < text.size();) {
    const std::size_t escape = std::min(text.find('\\', at), text.size());
    out.copy(text, span_of(at, escape), quoting);
    if (escape == text.size()) break;
    std::string value;
    at = escape + decode_escape(value, text.substr(escape), {}, quoting.quote);
    out.add_decoded(value, span_of(escape, at), quoting);
  }
}

}  // namespace sparqlens::sources
