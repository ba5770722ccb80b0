#include <algorithm>
#include <charconv>
#include <cstring>
#include <pugixml.hpp>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::sources {
namespace {

/// An element that lies deeper within a query is a hole.
constexpr int deepest_within_query = 12;
constexpr std::size_t longest_reference = 40;

/// What `&name;` stands for; empty for an entity of the document's own.
std::string referenced(std::string_view name) {
  constexpr std::pair<std::string_view, char> predefined[] = {
      {"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"nbsp", ' '}};
  for (const auto& [known, character] : predefined) {
    if (name == known) return {character};
  }
  std::string value;
  if (!name.starts_with('#')) return value;
  const bool is_hex = name.starts_with("#x");
  std::uint32_t code = 0;
  std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code,
                  is_hex ? 16 : 10);
  append_code_point(value, code);
  return value;
}

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

bool is_text(pugi::xml_node node) {
  return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata;
}

bool has_own_text(pugi::xml_node element) {
  return std::ranges::any_of(element.children(), [](pugi::xml_node child) {
    return is_text(child) ? !trimmed(child.value()).empty()
                          : std::string_view(child.name()).ends_with(":text");
  });
}

/// pugixml parses a copy in place and decodes nothing, so its pointers give the file's offsets.
class XmlFinder : public pugi::xml_tree_walker {
 public:
  explicit XmlFinder(std::string_view text) : text_(text), buffer_(text) {}

  FoundQueries find() {
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer_inplace(
        buffer_.data(), buffer_.size() + 1,
        pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_fragment, pugi::encoding_utf8);
    document.traverse(*this);
    const bool takes_any_prefix =
        all_lack_prefixes(found_) || contains(text_, "shacl#") || contains(text_, "spinrdf.org");
    for (FoundQuery& query : found_) query.takes_any_prefix |= takes_any_prefix;
    const std::size_t fault = std::min(static_cast<std::size_t>(result.offset), text_.size());
    if (!result && seems_to_hold_query(text_.substr(fault))) {
      found_.push_back({.start = span_of(fault, fault).begin,
                        .fault = "it is not XML: " + lowered(result.description())});
    }
    std::ranges::stable_sort(found_, {}, &FoundQuery::start);
    return std::move(found_);
  }

 private:
  bool for_each(pugi::xml_node& node) override {
    if (depth() <= query_depth_) query_depth_ = no_query;
    if (node.type() != pugi::node_element || query_depth_ != no_query) return true;
    for (const pugi::xml_attribute attribute : node.attributes()) read_attribute(attribute);
    if (!has_own_text(node)) return true;
    FoundQuery query{.start = place_of(node.name()).begin - 1, .keeper = Keeper::program};
    add_children(node, 0, query.content);
    if (!may_hold_query(query.content.text()) || !recognise(query)) return true;
    found_.push_back(std::move(query));
    query_depth_ = depth();
    return true;
  }

  /// Of a name or a value that is not empty.
  Span place_of(const char* part) const {
    const auto begin = static_cast<std::size_t>(part - buffer_.data());
    return span_of(begin, begin + std::strlen(part));
  }

  void add_text(Span part, Quoting quoting, EmbeddedText& out) const {
    const std::string_view text = text_.substr(0, part.end);
    for (std::size_t at = part.begin; at < text.size();) {
      const std::size_t mark = std::min(text.find('&', at), text.size());
      out.copy(text, span_of(at, mark), quoting);
      if (mark == text.size()) break;
      const std::size_t size = text.substr(mark, longest_reference).find(';') + 1;
      at = mark + std::max<std::size_t>(size, 1);
      const Span reference = span_of(mark, at);
      const std::string value = size == 0 ? "&" : referenced(text.substr(mark + 1, size - 2));
      if (value.empty()) {
        out.add_hole(part_of(text, reference), reference);
      } else {
        out.add_decoded(value, reference, quoting);
      }
    }
  }

  /// It may be a query, or in XSLT an expression that makes one.
  void read_attribute(pugi::xml_attribute attribute) {
    if (!may_hold_query(attribute.value())) return;
    const Span value = place_of(attribute.value());
    FoundQuery query{.start = value.begin - 1, .keeper = Keeper::program};
    add_text(value, {text_[query.start], Quoting::entities}, query.content);
    if (recognise(query)) {
      found_.push_back(std::move(query));
    } else if (std::string_view(attribute.name()) == "select") {
      add_nested(find_in_program(query.content.text(), *language_called("xpath")), query.content,
                 found_);
    }
  }

  void add_children(pugi::xml_node parent, int depth, EmbeddedText& out) const {
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() == pugi::node_element) {
        add_element(child, depth + 1, out);
      } else if (*child.value() == 0) {
        continue;
      } else if (child.type() == pugi::node_cdata) {
        out.copy(text_, place_of(child.value()), {']', 0});
      } else {
        add_text(place_of(child.value()), {0, Quoting::entities}, out);
      }
    }
  }

  /// One without content stands for a value. Any other may be kept or dropped, which the tags of a
  /// template say.
  void add_element(pugi::xml_node element, int depth, EmbeddedText& out) const {
    const std::string_view name = local_name(element);
    const Span place = place_of(element.name());
    if (is_among(name, "variable param sort comment message")) return;
    if (is_among(name, "br")) return out.add_foreign("\n", place);
    if (!element.first_child() || depth > deepest_within_query ||
        is_among(name, "call-template apply-templates")) {
      const std::string_view value = element.attribute("select").value();
      if (!is_among(name, "text when otherwise"))
        out.add_hole(value.empty() ? "{}" : '{' + std::string(value) + '}', place);
      return;
    }
    if (is_among(name, "text")) return add_children(element, depth, out);
    if (is_among(name, "when otherwise")) {
      if (is_among(local_name(element.previous_sibling(element.name())), "when") ||
          name == "otherwise") {
        out.add_foreign("{% else %}", place);
      }
      return add_children(element, depth, out);
    }
    out.add_foreign("{% if it %}", place);
    add_children(element, depth, out);
    out.add_foreign("{% endif %}", place);
  }

  static constexpr int no_query = -1;

  std::string_view text_;
  std::string buffer_;
  FoundQueries found_;
  /// Of the element whose text was the last query, for as long as the walk is within it.
  int query_depth_ = no_query;
};

}  // namespace

FoundQueries find_in_xml(std::string_view text) { return XmlFinder(text).find(); }

}  // namespace sparqlens::sources
