#include "analyzer/text/lexemes.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens {
namespace {

bool is_in_word(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte >= 0x80U || is_alphanumeric(c) ||
         std::string_view("_-:%@?$\\").find(c) != std::string_view::npos;
}

std::string_view opening_quotes(std::string_view string) {
  const bool is_long = string.size() >= 3 && string[1] == string[0] && string[2] == string[0];
  return string.substr(0, is_long ? 3 : 1);
}

}  // namespace

std::optional<Lexeme> Lexemes::next() {
  const std::size_t begin = text_.find_first_not_of(" \t\r\n", at_);
  if (begin == std::string_view::npos) return std::nullopt;
  at_ = begin;
  const Lexeme::Kind kind = advance();
  at_ = std::min(at_, text_.size());
  return Lexeme{kind, span_of(begin, at_)};
}

Lexeme::Kind Lexemes::advance() {
  const char first = text_[at_];
  if (first == '#') {
    at_ = find_line_end(text_, at_);
    return Lexeme::Kind::comment;
  }
  if (first == '"' || first == '\'') {
    skip_string();
    return Lexeme::Kind::string;
  }
  if (first == '<') {
    const std::size_t end = text_.find_first_of("<>\"{}|^` \t\r\n", at_ + 1);
    if (end != std::string_view::npos && text_[end] == '>') {
      at_ = end + 1;
      return Lexeme::Kind::iri;
    }
  }
  if (is_in_word(first)) {
    skip_word();
    return Lexeme::Kind::word;
  }
  ++at_;
  return Lexeme::Kind::mark;
}

void Lexemes::skip_string() {
  const std::string_view quotes = opening_quotes(text_.substr(at_));
  for (at_ += quotes.size(); at_ < text_.size(); at_ += text_[at_] == '\\' ? 2 : 1) {
    if (text_.substr(at_).starts_with(quotes)) {
      at_ += quotes.size();
      return;
    }
    if (quotes.size() == 1 && (text_[at_] == '\n' || text_[at_] == '\r')) return;
  }
}

void Lexemes::skip_word() {
  const auto goes_on = [&](std::size_t at) { return at < text_.size() && is_in_word(text_[at]); };
  while (goes_on(at_) || (at_ < text_.size() && text_[at_] == '.' && goes_on(at_ + 1))) {
    at_ += text_[at_] == '\\' ? 2 : 1;
  }
}

Span string_body(std::string_view text, Span string) {
  const std::string_view source = part_of(text, string);
  const std::string_view quotes = opening_quotes(source);
  const auto size = static_cast<std::uint32_t>(quotes.size());
  const bool closed = source.size() >= 2 * quotes.size() && source.ends_with(quotes);
  return {string.begin + size, string.end - (closed ? size : 0)};
}

}  // namespace sparqlens
