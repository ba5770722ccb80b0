#include "analyzer/sources/embedded_text.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

/// What has no escape that is right in each language with such a string.
bool cannot_be_written(Quoting quoting, std::string_view text) {
  const std::size_t bracket = std::string_view(")]}>").find(quoting.quote);
  if (bracket != npos && (contains(text, quoting.quote) || contains(text, "([{<"[bracket])))
    return true;
  return quoting.has(Quoting::interpolates) &&
         (contains(text, '`') || contains(text, "#{") || contains(text, "#@") ||
          (contains(text, '\\') && !quoting.has(Quoting::backslashes)));
}

std::string with_entities(std::string_view text, char quote) {
  std::string out;
  for (const char c : text) {
    const bool is_reserved =
        contains("<>&", c) || (quote != 0 && (c == quote || c == '\n' || c == '\r'));
    if (!is_reserved) {
      out += c;
    } else {
      out += c == '<'   ? "&lt;"
             : c == '>' ? "&gt;"
             : c == '&' ? "&amp;"
                        : "&#" + std::to_string(c) + ';';
    }
  }
  return out;
}

std::optional<std::string> written_in(Quoting quoting, std::string_view text) {
  if (quoting.has(Quoting::entities)) return with_entities(text, quoting.quote);
  if (cannot_be_written(quoting, text)) return std::nullopt;
  const bool escapes = quoting.has(Quoting::backslashes);
  const std::string_view declaration = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  // Where no line can end, a declaration is as well followed by a space.
  const bool ends_in_space =
      quoting.has(Quoting::one_line) && !escapes && contains(text.substr(declaration.size()), '\n');
  std::string out;
  for (const char c : ends_in_space ? declaration : text) {
    if (quoting.has(Quoting::words_only) && !is_word_character(c)) return std::nullopt;
    const bool breaks_line = (c == '\n' || c == '\r') && quoting.has(Quoting::one_line);
    if (breaks_line || c == quoting.quote || (c == '\\' && escapes) ||
        (c == '$' && quoting.has(Quoting::interpolates))) {
      if (!escapes) return std::nullopt;
      out += '\\';
    }
    if (((c == '{' || c == '}') && quoting.has(Quoting::doubles_braces)) ||
        (c == '%' && quoting.has(Quoting::doubles_percent))) {
      out += c;
    }
    out += breaks_line                                  ? (c == '\n' ? 'n' : 'r')
           : c == '\n' && quoting.has(Quoting::returns) ? '\r'
                                                        : c;
  }
  return ends_in_space ? out + ' ' : out;
}

}  // namespace

EmbeddedText EmbeddedText::whole(std::string_view host) {
  EmbeddedText made;
  made.text_ = host;
  return made;
}

EmbeddedText::Origin EmbeddedText::origin(std::size_t offset) const {
  return origins_.empty() ? Origin{span_of(offset, offset + 1)} : origins_[offset];
}

void EmbeddedText::add(std::string_view text, Origin origin) {
  if (!origins_.empty() && origin.span.begin < origins_.back().span.begin)
    origin.span = {origins_.back().span.end, origins_.back().span.end};
  text_ += text;
  origins_.resize(text_.size(), origin);
}

void EmbeddedText::copy(std::string_view host, Span part, Quoting quoting) {
  text_ += part_of(host, part);
  for (std::uint32_t at = part.begin; at < part.end; ++at) {
    origins_.push_back({{at, at + 1}, {quoting}});
  }
}

void EmbeddedText::add_decoded(std::string_view text, Span escape, Quoting quoting) {
  add(text, {escape, {quoting}});
}

void EmbeddedText::add_foreign(std::string_view text, Span place) {
  add(text, {place, {}, Kind::foreign});
}

void EmbeddedText::add_hole(std::string_view name, Span place) {
  add(name.substr(0, 1), {place, {}, Kind::hole_start});
  add(name.substr(1), {place, {}, Kind::hole_rest});
}

void EmbeddedText::append(const EmbeddedText& other) {
  const std::uint32_t end = origins_.empty() ? 0 : origins_.back().span.end;
  const std::uint32_t last = origins_.empty() ? 0 : origins_.back().span.begin;
  text_ += other.text_;
  for (Origin origin : other.origins_) {
    if (origin.span.begin < last) {
      origin.span = {end, end};
      if (origin.kind == Kind::spelt) origin.kind = Kind::foreign;
    }
    origins_.push_back(origin);
  }
}

void EmbeddedText::pass_through(const EmbeddedText& host) {
  if (host.origins_.empty()) return;
  for (Origin& own : origins_) {
    if (own.kind == Kind::spelt) {
      const Origin& outer = host.origins_[own.span.begin];
      own.kind = outer.kind;
      auto* unused = std::find(own.quotings.begin(), own.quotings.end(), Quoting{});
      for (const Quoting quoting : outer.quotings) {
        if (quoting == Quoting{}) break;
        if (unused != own.quotings.end()) {
          *unused++ = quoting;
        } else if (own.kind == Kind::spelt) {
          own.kind = Kind::foreign;
        }
      }
    }
    own.span = host.in_host(own.span);
  }
}

EmbeddedText EmbeddedText::slice(Span part) const {
  EmbeddedText made;
  made.copy(text_, part);
  made.pass_through(*this);
  return made;
}

std::vector<Span> EmbeddedText::holes() const {
  std::vector<Span> spans;
  for (std::size_t at = 0; at < origins_.size(); ++at) {
    if (origins_[at].kind == Kind::hole_start) spans.push_back(span_of(at, at + 1));
    if (origins_[at].kind == Kind::hole_rest && !spans.empty() && spans.back().end == at) {
      ++spans.back().end;
    }
  }
  return spans;
}

std::vector<Span> EmbeddedText::foreign_parts() const {
  std::vector<Span> spans;
  for (std::size_t at = 0; at < origins_.size(); ++at) {
    if (origins_[at].kind == Kind::spelt) continue;
    if (spans.empty() || spans.back().end != at) spans.push_back(span_of(at, at));
    ++spans.back().end;
  }
  return spans;
}

std::string EmbeddedText::without_holes(char filler) const {
  std::string text = text_;
  for (const Span hole : holes()) std::fill(&text[hole.begin], &text[hole.end], filler);
  return text;
}

Span EmbeddedText::in_host(Span span) const {
  if (origins_.empty()) return span;
  if (span.begin >= origins_.size()) return {origins_.back().span.end, origins_.back().span.end};
  const std::uint32_t begin = origins_[span.begin].span.begin;
  if (span.end <= span.begin) return {begin, begin};
  const Origin& last = origins_[std::min<std::size_t>(span.end, origins_.size()) - 1];
  return {begin, std::max(begin, last.span.end)};
}

std::optional<std::uint32_t> EmbeddedText::offset_of(std::uint32_t host_offset) const {
  if (origins_.empty()) {
    return host_offset <= text_.size() ? std::optional(host_offset) : std::nullopt;
  }
  const auto next = std::ranges::partition_point(
      origins_, [&](const Origin& each) { return each.span.end <= host_offset; });
  const bool is_inside = next != origins_.end() && next->span.begin <= host_offset;
  const bool is_behind = next != origins_.begin() && (next - 1)->span.end == host_offset;
  if (!is_inside && !is_behind) return std::nullopt;
  return static_cast<std::uint32_t>(next - origins_.begin());
}

std::optional<std::string> EmbeddedText::escaped(Span span, std::string_view replacement) const {
  std::optional<std::string> out(replacement);
  if (origins_.empty()) return out;
  const Origin first = origin(std::min<std::size_t>(span.begin, origins_.size() - 1));
  if (first.kind != Kind::spelt || span.end > origins_.size()) return std::nullopt;
  for (std::size_t at = span.begin + 1; at < span.end; ++at) {
    const Origin& next = origins_[at];
    if (next.kind != Kind::spelt || next.quotings != first.quotings ||
        next.span.begin > origins_[at - 1].span.end) {
      return std::nullopt;
    }
  }
  for (const Quoting quoting : first.quotings) {
    if (out && quoting != Quoting{}) out = written_in(quoting, *out);
  }
  return out;
}

}  // namespace sparqlens::sources
