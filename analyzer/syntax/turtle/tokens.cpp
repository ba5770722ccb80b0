#include "analyzer/syntax/turtle/tokens.h"

#include <algorithm>
#include <utility>

#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr grammar::Keyword directives[] = {
    {"PREFIX", PREFIX}, {"BASE", BASE}, {"VERSION", VERSION}, {"GRAPH", GRAPH}};

bool is_quote(char c) { return c == '"' || c == '\''; }

/// The one or three quotes that a text begins with.
std::string opening_quotes(std::string_view text) {
  const std::string tripled(3, text[0]);
  return text.starts_with(tripled) ? tripled : tripled.substr(2);
}

}  // namespace

TurtleTokens::TurtleTokens(std::string_view text, TurtleReader::Source source,
                           const TurtleOptions& options)
    : source_(std::move(source)),
      lenient_(options.lenient),
      max_token_bytes_(options.max_token_bytes),
      window_(text),
      terminals_(text) {}

void TurtleTokens::next(TurtleToken& token) {
  if (!pass_blanks()) {
    token = {END, {}, {offset_ + at_, offset_ + at_, last_line_}, true};
    return;
  }
  Match found = match();
  while (wants_more_ && window_.size() - at_ <= max_token_bytes_ && refill()) found = match();
  token.symbol = found.symbol;
  token.text = window_.substr(at_, found.end - at_);
  token.place = {offset_ + at_, 0, line_};
  token.starts_line = line_ != last_line_;
  token.oversized = (wants_more_ && source_) || token.text.size() > max_token_bytes_;
  if (token.oversized) {
    token.symbol = UNKNOWN;
    token.text = {};
    pass_oversized();
  } else if (token.is(STRING) || token.is(UNKNOWN)) {
    pass(found.end);
  } else {
    // No other token holds a line end.
    at_ = found.end;
    after_return_ = false;
  }
  token.place.end = offset_ + at_;
  last_line_ = line_;
}

bool TurtleTokens::refill() {
  if (!source_) return false;
  buffer_.erase(0, at_);
  offset_ += std::exchange(at_, 0);
  // Doubling keeps a long token from being matched over and over.
  const std::size_t wanted = 2 * buffer_.size() + 1;
  while (source_ && buffer_.size() < wanted) {
    if (!source_(buffer_)) source_ = nullptr;
  }
  window_ = buffer_;
  terminals_ = Terminals(window_);
  return true;
}

void TurtleTokens::pass(std::size_t end) {
  bool after_return = after_return_;
  for (const char c : window_.substr(at_, end - at_)) {
    if (c == '\r' || (c == '\n' && !after_return)) ++line_;
    after_return = c == '\r';
  }
  after_return_ = after_return;
  at_ = end;
}

bool TurtleTokens::pass_blanks() {
  if (offset_ + at_ == 0) {
    while (window_.size() < byte_order_mark.size() && refill()) continue;
    if (window_.starts_with(byte_order_mark)) at_ = byte_order_mark.size();
  }
  for (; at_ < window_.size() && window_[at_] == ' '; ++at_) after_return_ = false;
  for (bool in_comment = false;; pass(at_ + 1)) {
    while (at_ == window_.size()) {
      if (!refill()) return false;
    }
    const char c = window_[at_];
    in_comment = (in_comment || c == '#') && c != '\n' && c != '\r';
    if (!in_comment && c != ' ' && c != '\n' && c != '\t' && c != '\r') return true;
  }
}

Match TurtleTokens::match() {
  wants_more_ = false;
  const char first = window_[at_];
  // For SPARQL, `()` and `[]` are tokens, with any number of comments in them.
  if (first == '(' || first == '[') return {first == '(' ? LPAREN : LBRACKET, at_ + 1};
  Match found = terminals_.match(at_);
  if (found.symbol == UNKNOWN) {
    found = is_quote(first) ? damaged() : word();
  } else if (found.symbol == LESS || found.symbol == LESS_EQUAL) {
    found = damaged();
  }
  wants_more_ |= terminals_.ran_out();
  return found;
}

Match TurtleTokens::word() const {
  const std::size_t end = std::max(terminals_.word_end(at_), at_ + 1);
  const std::string_view text = window_.substr(at_, end - at_);
  if (text == "a") return {IS_A, end};
  if (text == "true" || text == "false") return {BOOLEAN, end};
  for (const grammar::Keyword& directive : directives) {
    if (same_ignoring_case(text, directive.text)) return {directive.symbol, end};
  }
  return {UNKNOWN, end};
}

Match TurtleTokens::damaged() {
  const std::string_view rest = window_.substr(at_);
  const bool is_iri = rest[0] == '<';
  const std::string closer = is_iri ? ">" : opening_quotes(rest);
  for (std::size_t at = closer.size(); at < rest.size(); ++at) {
    const char c = rest[at];
    if (closer.size() == 1 && (c == '\n' || c == '\r' || (is_iri && c == '<')))
      return {UNKNOWN, at_ + at};
    if (rest.substr(at).starts_with(closer))
      return {!lenient_ ? UNKNOWN : is_iri ? IRIREF : STRING, at_ + at + closer.size()};
    if (c == '\\' && !is_iri && at + 1 < rest.size() && !is_space(rest[at + 1])) ++at;
  }
  wants_more_ = true;
  return {UNKNOWN, window_.size()};
}

/// To the end of a string, or else to the next space.
void TurtleTokens::pass_oversized() {
  const std::string closer = is_quote(window_[at_]) ? opening_quotes(window_.substr(at_)) : "";
  pass(at_ + closer.size());
  for (bool escaped = false;; pass(at_ + 1)) {
    while (window_.size() - at_ < 3 && refill()) continue;
    if (at_ == window_.size()) return;
    const char c = window_[at_];
    if (closer.empty() ? is_space(c) : closer.size() == 1 && (c == '\n' || c == '\r')) return;
    if (!closer.empty() && !escaped && window_.substr(at_).starts_with(closer))
      return pass(at_ + closer.size());
    escaped = c == '\\' && !escaped;
  }
}

}  // namespace sparqlens::syntax
