#include "analyzer/sources/programs/markup.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::sources {

/// A cast and a list of type parameters have none.
bool JsxElements::has_end_tag(std::size_t name) {
  if (!end_tags_) {
    end_tags_.emplace();
    for (std::size_t at = 0; (at = text_.find("</", at)) != npos; at += 2) {
      const std::string_view word = first_word(text_.substr(at + 2));
      if (!word.empty() || text_.substr(at).starts_with("</>")) end_tags_->insert(word);
    }
  }
  const std::string_view word = first_word(text_.substr(name));
  return (!word.empty() || text_.substr(name).starts_with('>')) && end_tags_->contains(word);
}

void JsxElements::take(std::size_t at, bool follows_operand) {
  const char mark = text_[at];
  if (mark == '<' && part() == Part::text) {
    open_.push_back(text_.substr(at).starts_with("</") ? Part::end_tag : Part::tag);
  } else if (mark == '<' && part() == Part::code && !follows_operand && has_end_tag(at + 1)) {
    open_.push_back(Part::tag);
  } else if (open_.empty()) {
    return;
  } else if (mark == '{') {
    open_.push_back(Part::code);
  } else if (mark == '>' && part() == Part::tag && text_[at - 1] != '/') {
    open_.back() = Part::text;
  } else if (mark == '>' && part() == Part::end_tag) {
    open_.resize(open_.size() - 2);
  } else if ((mark == '>' && part() == Part::tag) || (mark == '}' && part() == Part::code)) {
    open_.pop_back();
  }
}

std::size_t JsxElements::end_of_text(std::size_t at) {
  if (part() != Part::text) return at;
  for (; at < text_.size() && !contains("<{", text_[at]); ++at) {
    // An element that was misread must not swallow the statements that follow it.
    const std::string_view word = text_[at] == '\n' ? first_word(text_.substr(at + 1)) : "";
    if (!is_one_of(word, {"export", "const", "let", "var", "function", "class"})) continue;
    open_.clear();
    break;
  }
  return at;
}

}  // namespace sparqlens::sources
