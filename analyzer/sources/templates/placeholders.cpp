#include "analyzer/sources/templates/placeholders.h"

#include <algorithm>
#include <optional>

#include "analyzer/sources/templates/tags.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

using Kind = Placeholder::Kind;
using Place = Placeholder::Place;

/// Follows the strings, IRIs and comments of SPARQL, which the quotes within a tag must not upset.
class Scanner {
 public:
  explicit Scanner(const EmbeddedText& content) : text_(content.text()), holes_(content.holes()) {}

  std::vector<Placeholder> scan() {
    while (at_ < text_.size()) {
      if (take_placeholder(Place::bare)) continue;
      switch (text_[at_]) {
        case '#': read_comment(); break;
        case '<': read_iri(); break;
        case '"':
        case '\'': read_string(); break;
        case '\\': skip_escape(); break;
        default: ++at_;
      }
    }
    return std::move(found_);
  }

 private:
  /// The first of the host's holes that does not lie behind.
  const Span* next_hole() const {
    const auto next = std::ranges::lower_bound(holes_, at_, {}, &Span::begin);
    return next == holes_.end() ? nullptr : &*next;
  }

  bool take_placeholder(Place place) {
    const Span* hole = next_hole();
    std::optional<Placeholder> found;
    if (hole != nullptr && hole->begin == at_) {
      const std::string_view name = part_of(text_, *hole);
      const bool is_unnamed = name == "{}" || name.starts_with("{:") || name.starts_with("{!") ||
                              (name[0] == '%' && name.find_first_of("($[") == npos);
      found = {is_unnamed ? Kind::next_value : Kind::value, *hole, place};
    } else if (contains("{$%<@", text_[at_])) {
      found = read_tag(text_.substr(0, hole != nullptr ? hole->begin : npos), at_, place);
    }
    if (!found) return false;
    // Go's `{{end}}` is a variable's name in other languages.
    if (open_sections_ > 0 && trimmed(part_of(text_, found->span), "{}- ") == "end" &&
        part_of(text_, found->span).starts_with("{{") && in_go_section_) {
      found->kind = Kind::section_end;
    }
    if ((place == Place::iri || place == Place::string) && !found->is_value()) {
      found->kind = Kind::next_value;
    }
    if (found->opens_section()) {
      ++open_sections_;
      in_go_section_ = text_[at_ + 1] == '{' && !contains("#^", text_[at_ + 2]);
    }
    if (found->kind == Kind::section_end) --open_sections_;
    found_.push_back(*found);
    at_ = found->span.end;
    return true;
  }

  void skip_escape() {
    ++at_;
    if (const Span* hole = next_hole(); hole == nullptr || hole->begin != at_) ++at_;
  }

  void read_comment() {
    while (at_ < text_.size() && text_[at_] != '\n' && text_[at_] != '\r') {
      if (!take_placeholder(Place::comment)) ++at_;
    }
  }

  void read_iri() {
    const std::size_t start = ++at_;
    const std::size_t known = found_.size();
    while (at_ < text_.size()) {
      if ((text_[at_] != '<' || text_.substr(at_).starts_with("<%=")) &&
          take_placeholder(Place::iri))
        continue;
      if (!is_iri_byte(text_[at_]) && text_[at_] != '\\') break;
      ++at_;
    }
    if (at_ < text_.size() && text_[at_] == '>') return;
    // It was a comparison.
    found_.resize(known);
    at_ = start;
  }

  void read_string() {
    const std::string_view rest = text_.substr(at_);
    const bool is_long = rest.size() >= 3 && rest[1] == rest[0] && rest[2] == rest[0];
    const std::string_view quotes = rest.substr(0, is_long ? 3 : 1);
    for (at_ += quotes.size(); at_ < text_.size();) {
      if (take_placeholder(Place::string)) continue;
      if (text_.substr(at_).starts_with(quotes) || (!is_long && text_[at_] == '\n')) break;
      if (text_[at_] == '\\') {
        skip_escape();
      } else {
        ++at_;
      }
    }
    at_ += quotes.size();
  }

  std::string_view text_;
  std::vector<Span> holes_;
  std::size_t at_ = 0;
  int open_sections_ = 0;
  bool in_go_section_ = false;
  std::vector<Placeholder> found_;
};

}  // namespace

std::vector<Placeholder> find_placeholders(const EmbeddedText& text) {
  return Scanner(text).scan();
}

std::string masked(std::string_view text, const std::vector<Placeholder>& placeholders) {
  std::string plain(text);
  for (const Placeholder& each : placeholders) {
    const auto begin = plain.begin() + each.span.begin, end = plain.begin() + each.span.end;
    std::fill(begin, end, each.is_value() ? hole_mask : ' ');
    // A keyword may follow at once, as in `${prefixes}SELECT`.
    if (each.place == Place::bare && end - begin > 1 && end != plain.end() && is_letter(*end)) {
      *(end - 1) = ' ';
    }
  }
  return plain;
}

}  // namespace sparqlens::sources
